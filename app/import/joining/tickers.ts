import { listSome } from '../../lists.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { IdIndex, nameKey, tickerKey } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { TickerMatch } from './choices.ts';

/** A ticker in the files that is not in the market. */
export interface UnknownTicker {
  ticker: string;
  files: string[];
  /** Some account or benchmark holds it, so that the user must say what becomes of it. */
  held: boolean;
  /** What the accounts hold of it, where the files give values. */
  value?: number;
  /** Some line gives only its shares, so that there is no amount to count as cash. */
  unvalued?: true;
  /** An asset that may be the same, such as its listing on another exchange. */
  suggestion?: string;
}

export type Resolution = { asset: string } | 'cash' | 'omit';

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
  private readonly matches: Map<string, TickerMatch>;
  private readonly found = new Map<string, Resolution>();
  private readonly strangers = new Map<string, UnknownTicker>();

  constructor(assets: Asset[], matches: TickerMatch[] = []) {
    this.ids = new Set(assets.map(({ id }) => id));
    this.index = new IdIndex(this.ids);
    this.suggestions = new Map(
      assets.flatMap(({ id, name }) => [[rootOf(id), id] as const, [nameKey(name ?? ''), id] as const]),
    );
    this.matches = new Map(matches.map((match) => [tickerKey(match.ticker), match]));
  }

  /** Decided or not; the largest holdings first. */
  get unknown(): UnknownTicker[] {
    const size = ({ held, value = 0 }: UnknownTicker): number => (held ? 1 + Math.abs(value) : 0);
    return [...this.strangers.values()].sort((one, other) => size(other) - size(one));
  }

  get undecided(): string[] {
    return this.unknown
      .filter(({ ticker, held }) => held && !this.matches.has(tickerKey(ticker)))
      .map(({ ticker }) => ticker);
  }

  has(ticker: string): boolean {
    return this.index.find(ticker) !== undefined;
  }

  /** `holding` is given for a position in an account or benchmark. An undecided ticker is left out for now. */
  resolve(ticker: string, file: string, holding?: { value?: number; weight?: number }): Resolution {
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
    if (holding?.value !== undefined) stranger.value = (stranger.value ?? 0) + holding.value;
    if (holding && (holding.value ?? holding.weight) === undefined) stranger.unvalued = true;
    const match = this.matches.get(key);
    if (match?.action === 'match') return this.ids.has(match.asset) ? { asset: match.asset } : 'omit';
    return match?.action ?? 'omit';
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
    const actionOf = ({ ticker }: UnknownTicker): string | undefined => this.matches.get(tickerKey(ticker))?.action;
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
    const sold = list((stranger) => stranger.held && actionOf(stranger) === 'cash');
    const omitted = list((stranger) => stranger.held && actionOf(stranger) === 'omit');
    const unused = list((stranger) => !stranger.held && actionOf(stranger) !== 'match');
    if (respelt.length > 0) notes.push(`Matched ${listSome(respelt)}.`);
    if (sold) warnings.push(`Counted as cash, so you must sell them yourself: ${sold}.`);
    if (omitted) warnings.push(`Left out of the accounts and their totals: ${omitted}.`);
    if (unused) warnings.push(`Not in the market, so their rows were not used: ${unused}.`);
  }
}
