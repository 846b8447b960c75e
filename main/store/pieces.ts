import { createHash } from 'node:crypto';
import type { ScenarioChanges, ScenarioHeader } from '../../app/api/scenarios.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';

/** A market or an account, ready to be stored once however many scenarios and runs hold it. */
interface Piece {
  json: string;
  /** Of `json`. */
  hash: string;
  /** Of only what decides the weights and their prices, in any order of keys. */
  digest: string;
}

export interface MarketPiece extends Piece {
  assetCount: number;
  /** The stored price history that the market was estimated from. */
  history: string | null;
}

export interface AccountPiece extends Piece {
  budget: number;
}

export interface ScenarioPieces {
  header: ScenarioHeader;
  market: MarketPiece;
  accounts: AccountPiece[];
}

/** `ScenarioChanges` as the store takes them. */
export interface ChangedPieces {
  header?: ScenarioHeader;
  market?: MarketPiece;
  accounts?: (AccountPiece | number)[];
}

export function sha256(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** JSON with sorted keys. */
function canonical(value: unknown): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) {
    return typeof value[0] === 'object' ? `[${value.map(canonical).join(',')}]` : JSON.stringify(value);
  }
  const record = value as Record<string, unknown>;
  const keys = Object.keys(record).filter((key) => record[key] !== undefined);
  const fields = keys.sort().map((key) => `${JSON.stringify(key)}:${canonical(record[key])}`);
  return `{${fields.join(',')}}`;
}

function piece(whole: object, decisive: object): Piece {
  const json = JSON.stringify(whole);
  return { json, hash: sha256(json), digest: sha256(canonical(decisive)) };
}

function marketPiece(market: Market): MarketPiece {
  const assets = market.assets.map((asset) => ({ ...asset, name: undefined }));
  return {
    ...piece(market, { ...market, assets, estimation: undefined }),
    assetCount: assets.length,
    history: market.estimation?.history ?? null,
  };
}

function accountPiece(account: Account): AccountPiece {
  return { ...piece(account, { ...account, mandate: undefined, model: undefined }), budget: account.budget };
}

/** A scenario as the store takes it. This is the costly half of saving, so call it in the worker. */
export function toPieces({ market, accounts, ...header }: Scenario): ScenarioPieces {
  return { header, market: marketPiece(market), accounts: accounts.map(accountPiece) };
}

export function toChangedPieces({ header, market, accounts }: ScenarioChanges): ChangedPieces {
  return {
    header,
    market: market && marketPiece(market),
    accounts: accounts?.map((item) => (typeof item === 'number' ? item : accountPiece(item))),
  };
}

const LABELS = { name: undefined, description: undefined, currency: undefined };

/** Equal for two scenarios that differ only in labels, mandates, models, trading rules and blotters. */
export function fingerprint(header: ScenarioHeader, marketDigest: string, accountDigests: string[]): string {
  const decisive = {
    ...header,
    ...LABELS,
    importMemory: undefined,
    mandates: undefined,
    models: undefined,
    trading: undefined,
    blotters: undefined,
  };
  return sha256(canonical([decisive, marketDigest, accountDigests]));
}

export function scenarioFingerprint(scenario: Scenario): string {
  const { header, market, accounts } = toPieces(scenario);
  const accountDigests = accounts.map((account) => account.digest);
  return fingerprint(header, market.digest, accountDigests);
}
