import { cached } from '../../collections.ts';
import { listSome } from '../../lists.ts';
import { compareIdentities, identifiersOf, identityOf } from '../../scenario/identity.ts';
import type { TickerChoice } from '../../scenario/import-memory.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { IdIndex, tickerKey } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { TickerMatch } from './choices.ts';
import { identifier, type Identification, type Security } from './identify.ts';

/** A ticker in the files that is not in the market. */
export interface UnknownTicker {
  ticker: string;
  /** The security's, where a file gives it. */
  name?: string;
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
  /** An asset that may be the same, such as its listing on another exchange or one with its name. */
  suggestion?: string;
  /** The asset whose ticker it has, but which it is not, or may not be. */
  namesake?: string;
}

export type Resolution = { asset: string } | 'keep' | 'isCash';

function asChoice(match: TickerMatch): TickerChoice {
  if (match.action === 'match') return match;
  return { ticker: match.ticker, action: match.action === 'isCash' ? 'isCash' : 'keep' };
}

/** Finds the market's asset for each security in the files, and keeps account of those that it cannot find. */
export class Tickers {
  private readonly index: IdIndex;
  private readonly ids: Set<string>;
  private identify: (security: Security) => Identification;
  private readonly matches: Map<string, TickerChoice>;
  /** Those that were to be counted as cash or left out. */
  private readonly outdated: Set<string>;
  /** The assets that files call otherwise than the market does, by what they call them. */
  private readonly found = new Map<string, Identification>();
  private readonly decided = new Map<Identification, TickerChoice | undefined>();
  private readonly strangers = new Map<string, UnknownTicker>();

  constructor({ market: { assets }, importMemory }: Scenario, matches: TickerMatch[] = []) {
    this.ids = new Set(assets.map(({ id }) => id));
    this.index = new IdIndex(this.ids);
    this.identify = identifier(assets, []);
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

  /** Decided or not; namesakes of assets first, and then the largest holdings. */
  get unknown(): UnknownTicker[] {
    const size = ({ held, value = 0 }: UnknownTicker): number => (held ? 1 + Math.abs(value) : 0);
    return [...this.strangers.values()].sort(
      (one, other) => Number(!one.namesake) - Number(!other.namesake) || size(other) - size(one),
    );
  }

  get undecided(): string[] {
    return this.unknown.filter(({ isTarget, choice }) => isTarget && !choice).map(({ ticker }) => ticker);
  }

  /** Those that are held, have an asset's ticker, and await the user's word. */
  get namesakes(): string[] {
    return this.unknown.filter(({ held, namesake, choice }) => held && namesake && !choice).map(({ ticker }) => ticker);
  }

  /** Shows it the lines that it will be asked about, so that it can tell apart those that share a ticker. */
  survey(assets: Asset[], securities: Security[]): void {
    this.identify = identifier(assets, securities);
  }

  /** The market's id for a security or, outside the market, one that no other security has. */
  idOf(security: Security): string {
    return this.identify(security).id;
  }

  has(ticker: string): boolean {
    return this.index.find(ticker) !== undefined;
  }

  /** `holding` is given for a position in an account, a benchmark or a model. */
  resolve(
    security: Security,
    file: string,
    holding?: { value?: number; weight?: number; isTarget: boolean },
  ): Resolution {
    const identified = this.identify(security);
    const { id: ticker, by, suggestion, namesake } = identified;
    if (by) {
      if (ticker !== security.asset) this.found.set(security.asset, identified);
      return { asset: ticker };
    }
    const key = tickerKey(ticker);
    const { name } = security;
    const stranger = this.strangers.get(key) ?? { ticker, name, files: [], held: false, suggestion, namesake };
    this.strangers.set(key, stranger);
    if (!stranger.files.includes(file)) stranger.files.push(file);
    stranger.held ||= holding !== undefined;
    if (holding?.isTarget) stranger.isTarget = true;
    else if (holding?.value !== undefined) stranger.value = (stranger.value ?? 0) + holding.value;
    if (holding && (holding.value ?? holding.weight) === undefined) stranger.unvalued = true;
    const match = cached(this.decided, identified, () => this.choiceFor(key, security));
    if (match) stranger.choice = match;
    return match?.action === 'match' ? { asset: match.asset } : (match?.action ?? 'keep');
  }

  private choiceFor(key: string, security: Security): TickerChoice | undefined {
    const choice = this.matches.get(key);
    if (choice?.action !== 'match') return choice;
    const [earlier, now] = [choice, security].map((each) => identityOf({ ...each, id: choice.ticker }));
    if (compareIdentities(earlier, now) === 'different') return undefined;
    this.matches.set(key, { ...identifiersOf(security), ...choice });
    return choice;
  }

  /** Whether the user has said that a line which only shares its ticker with an asset is that asset. */
  isConfirmed(security: Security): boolean {
    const { id, namesake } = this.identify(security);
    const choice = this.matches.get(tickerKey(id));
    return choice?.action === 'match' && choice.asset === namesake;
  }

  /** The asset for a row of details or figures, if it has one. */
  assetOf(security: Security | string, file: string): string | undefined {
    const resolution = this.resolve(typeof security === 'string' ? { asset: security } : security, file);
    return typeof resolution === 'string' ? undefined : resolution.asset;
  }

  /** Says what became of every ticker that is not spelt as the market spells it. */
  remark({ warnings, notes }: Remarks): void {
    const actionOf = ({ choice }: UnknownTicker): string => choice?.action ?? 'keep';
    const isOutdated = ({ ticker }: UnknownTicker): boolean => this.outdated.has(tickerKey(ticker));
    const list = (test: (stranger: UnknownTicker) => boolean): string =>
      listSome(this.unknown.filter(test).map(({ ticker }) => ticker));
    const foundBy = (test: (by: Identification['by']) => boolean): string[] =>
      [...this.found].filter(([, { by }]) => test(by)).map(([ticker, { id }]) => `${ticker} as ${id}`);
    const guessed = foundBy((by) => by === 'name');
    const alike = this.unknown.flatMap(({ ticker, held, suggestion, namesake, choice }) =>
      held && suggestion && !namesake && !choice ? [`${ticker} may be ${suggestion}`] : [],
    );
    const respelt = [
      ...foundBy((by) => by !== 'name'),
      ...this.unknown.flatMap(({ ticker, choice }) =>
        choice?.action === 'match' ? `${ticker} as ${choice.asset}` : [],
      ),
    ];
    const cash = list((stranger) => stranger.held && actionOf(stranger) === 'isCash');
    const kept = list((stranger) => stranger.held && actionOf(stranger) === 'keep' && !isOutdated(stranger));
    const overruled = list((stranger) => stranger.held && isOutdated(stranger));
    const unused = list((stranger) => !stranger.held && actionOf(stranger) !== 'match');
    if (respelt.length > 0) notes.push(`Matched ${listSome(respelt)}.`);
    if (guessed.length > 0) warnings.push(`Matched by name alone: ${listSome(guessed)}.`);
    if (alike.length > 0) warnings.push(`${listSome(alike)}. Until you confirm a match, it stays outside the market.`);
    if (cash) notes.push(`Counted as cash, which may be spent: ${cash}.`);
    if (kept) notes.push(`Outside the market, so owned but never traded: ${kept}.`);
    if (overruled)
      warnings.push(`Nothing sells these, so they stay as other holdings and pay for no buys: ${overruled}.`);
    if (unused) warnings.push(`Not in the market, so their rows were not used: ${unused}.`);
  }
}
