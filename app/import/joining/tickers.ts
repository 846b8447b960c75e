import { listSome } from '../../lists.ts';
import type { TickerChoice } from '../../scenario/import-memory.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { IdIndex, nameKey, tickerKey } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { TickerMatch } from './choices.ts';

/** A ticker in the files that is not in the market. */
export interface UnknownTicker {
  ticker: string;
  files: string[];
  /** Some account, benchmark or model holds it. */
  held: boolean;
  /** A benchmark or a model does, so that the user must say what becomes of it. */
  isTarget?: true;
  /** What the user has said of it, now or at an earlier import. */
  choice?: TickerChoice;
  /** What the accounts hold of it, where the files give values. */
  value?: number;
  /** Some line gives only its shares, so that its value is not known. */
  unvalued?: true;
  /** An asset that may be the same, such as its listing on another exchange. */
  suggestion?: string;
}

export type Resolution = { asset: string } | 'keep' | 'isCash';

function asChoice(match: TickerMatch): TickerChoice {
  if (match.action === 'match') return match;
  return { ticker: match.ticker, action: match.action === 'isCash' ? 'isCash' : 'keep' };
}

function rootOf(id: string): string {
  return tickerKey(id)
    .replace(/^[A-Z]+:|^\^/, '')
    .split(/[.:]/)[0];
}

/** Finds the market's asset for each ticker in the files, and keeps account of those that it cannot find. */
export class Tickers {
  private readonly index: IdIndex;
  private readonly ids: Set<string>;
  private readonly suggestions: Map<string, string>;
  private readonly matches: Map<string, TickerChoice>;
  /** Those that were to be counted as cash or left out. */
  private readonly outdated: Set<string>;
  private readonly found = new Map<string, Resolution>();
  private readonly strangers = new Map<string, UnknownTicker>();

  constructor({ market: { assets }, importMemory }: Scenario, matches: TickerMatch[] = []) {
    this.ids = new Set(assets.map(({ id }) => id));
    this.index = new IdIndex(this.ids);
    this.suggestions = new Map(
      assets.flatMap(({ id, name }) => [[rootOf(id), id] as const, [nameKey(name ?? ''), id] as const]),
    );
    const choices = [...(importMemory?.tickers ?? []), ...matches.map(asChoice)];
    const valid = choices.filter((choice) => choice.action !== 'match' || this.ids.has(choice.asset));
    this.matches = new Map(valid.map((choice) => [tickerKey(choice.ticker), choice]));
    const outdated = matches.filter(({ action }) => action === 'cash' || action === 'omit');
    this.outdated = new Set(outdated.map(({ ticker }) => tickerKey(ticker)));
  }

  /** Every choice so far, for the next import. */
  get remembered(): TickerChoice[] {
    return [...this.matches.values()];
  }

  /** Decided or not; the largest holdings first. */
  get unknown(): UnknownTicker[] {
    const size = ({ held, value = 0 }: UnknownTicker): number => (held ? 1 + Math.abs(value) : 0);
    return [...this.strangers.values()].sort((one, other) => size(other) - size(one));
  }

  get undecided(): string[] {
    return this.unknown.filter(({ isTarget, choice }) => isTarget && !choice).map(({ ticker }) => ticker);
  }

  has(ticker: string): boolean {
    return this.index.find(ticker) !== undefined;
  }

  /** `holding` is given for a position in an account, a benchmark or a model. */
  resolve(ticker: string, file: string, holding?: { value?: number; weight?: number; isTarget: boolean }): Resolution {
    const known = this.found.get(ticker);
    if (known) return known;
    const asset = this.index.find(ticker);
    if (asset !== undefined) {
      this.found.set(ticker, { asset });
      return { asset };
    }
    const key = tickerKey(ticker);
    const stranger = this.strangers.get(key) ?? { ticker, files: [], held: false, suggestion: this.suggest(ticker) };
    this.strangers.set(key, stranger);
    if (!stranger.files.includes(file)) stranger.files.push(file);
    stranger.held ||= holding !== undefined;
    if (holding?.isTarget) stranger.isTarget = true;
    else if (holding?.value !== undefined) stranger.value = (stranger.value ?? 0) + holding.value;
    if (holding && (holding.value ?? holding.weight) === undefined) stranger.unvalued = true;
    const match = this.matches.get(key);
    if (match) stranger.choice = match;
    return match?.action === 'match' ? { asset: match.asset } : (match?.action ?? 'keep');
  }

  /** The asset for a row of details or figures, if it has one. */
  assetOf(ticker: string, file: string): string | undefined {
    const resolution = this.resolve(ticker, file);
    return typeof resolution === 'string' ? undefined : resolution.asset;
  }

  private suggest(ticker: string): string | undefined {
    return this.suggestions.get(rootOf(ticker)) ?? this.suggestions.get(nameKey(ticker));
  }

  /** Says what became of every ticker that is not spelt as the market spells it. */
  remark({ warnings, notes }: Remarks): void {
    const actionOf = ({ choice }: UnknownTicker): string => choice?.action ?? 'keep';
    const isOutdated = ({ ticker }: UnknownTicker): boolean => this.outdated.has(tickerKey(ticker));
    const list = (test: (stranger: UnknownTicker) => boolean): string =>
      listSome(this.unknown.filter(test).map(({ ticker }) => ticker));
    const respelt = [
      ...[...this.found].flatMap(([ticker, to]) =>
        typeof to !== 'string' && to.asset !== ticker ? [`${ticker} as ${to.asset}`] : [],
      ),
      ...[...this.matches.values()].flatMap((match) =>
        match.action === 'match' && this.strangers.has(tickerKey(match.ticker))
          ? [`${match.ticker} as ${match.asset}`]
          : [],
      ),
    ];
    const cash = list((stranger) => stranger.held && actionOf(stranger) === 'isCash');
    const kept = list((stranger) => stranger.held && actionOf(stranger) === 'keep' && !isOutdated(stranger));
    const overruled = list((stranger) => stranger.held && isOutdated(stranger));
    const unused = list((stranger) => !stranger.held && actionOf(stranger) !== 'match');
    if (respelt.length > 0) notes.push(`Matched ${listSome(respelt)}.`);
    if (cash) notes.push(`Counted as cash, which may be spent: ${cash}.`);
    if (kept) notes.push(`Outside the market, so owned but never traded: ${kept}.`);
    if (overruled)
      warnings.push(`Nothing sells these, so they stay as other holdings and pay for no buys: ${overruled}.`);
    if (unused) warnings.push(`Not in the market, so their rows were not used: ${unused}.`);
  }
}
