// Shares and the market's price must be on the same side of a split. Files may bring either across first.
import { cached, median, ownEntry, sumOf } from '../../collections.ts';
import { formatNumber } from '../../format.ts';
import { quoteOf } from '../../market/refresh/keep-prices.ts';
import { FEW_RETURNS } from '../../market/returns/few-returns.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { OpenSplit } from '../../scenario/import-memory.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { Account, Scenario } from '../../scenario/scenario.ts';
import { DAY } from '../../time.ts';
import { isoOfTime } from '../cells/dates.ts';
import { matchAccounts, nameDecisions } from './account-names.ts';
import type { JoinChoices } from './choices.ts';
import { labelsOf } from './holdings.ts';
import type { Sourced } from './join.ts';
import { countRatio, fitsRatio, priceSign, showsSplit, wasTraded, type Count, type PriceSign } from './split-signs.ts';
import { securitiesIn } from './identify.ts';
import { Tickers } from './tickers.ts';

export interface LikelySplit {
  asset: string;
  /** New shares for each old one. */
  ratio: number;
  /** Of the first price after it. Absent while the market's price is from before, which applying it divides. */
  date?: string;
  inPrices: boolean;
  inShares: boolean;
  /** Undefined until the user says. Prices and shares that agree need no answer. */
  apply?: boolean;
  /** The shares and the price were split earlier, and only the history is left to repair. */
  wasApplied?: true;
  /** The accounts whose shares in the scenario are from before it, and those whose shares in the files are. */
  behind: string[];
  behindInFiles: string[];
  /** Those that the files bring across it. */
  ahead: string[];
}

export interface SplitFindings {
  splits: LikelySplit[];
  /** Those that are not applied, for the next import to know of. */
  open: OpenSplit[];
}

/** "2-for-1", "3-for-2" or "1-for-10". */
export function describeRatio(ratio: number): string {
  const old = ratio < 1 && ratio !== 2 / 3 ? 1 / ratio : ([1, 2, 3, 4].find((n) => Number.isInteger(n * ratio)) ?? 1);
  return `${formatNumber(old * ratio)}-for-${formatNumber(old)}`;
}

/** By asset, for the accounts that had shares of it. */
function countsIn(datasets: Sourced[], start: Scenario, choices: JoinChoices): Map<string, Count[]> {
  const counts = new Map<string, Count[]>();
  const tickers = new Tickers(start, choices.matches);
  tickers.survey(start.market.assets, securitiesIn(datasets));
  const accounts = new Map(start.accounts.map((account) => [account.id, account]));
  for (const dataset of datasets) {
    if (dataset.kind !== 'holdings') continue;
    const portfolios = labelsOf(dataset);
    matchAccounts(portfolios, start.accounts, nameDecisions(start, choices)).forEach(({ id, resembles }, at) => {
      const account = accounts.get(id ?? resembles ?? '');
      const { positions, asOf: stated } = portfolios[at];
      const asOf = choices.asOf ?? stated;
      if (!account?.positions || (asOf && account.asOf && asOf < account.asOf)) return;
      const cash = positions.filter((position) => position.cash);
      const cashChange = cash.length > 0 ? sumOf(cash, ({ value = 0 }) => value) - (account.cash ?? 0) : undefined;
      for (const position of positions) {
        const { shares: after, value, currency } = position;
        const asset = position.cash ? undefined : tickers.assetOf(position, dataset.file);
        const before = ownEntry<number>(account.positions, asset ?? '');
        if (asset === undefined || !before || !after) continue;
        const price =
          value && (currency ?? start.currency) === (start.currency ?? currency) ? value / after : undefined;
        cached(counts, asset, () => []).push({ account: account.id, before, after, price, asOf, cashChange });
      }
    });
  }
  return counts;
}

interface Evidence {
  asset: Asset;
  counts: Count[];
  sign?: PriceSign;
  open?: OpenSplit;
  /** The date of a new price in these files. */
  pricedOn?: string;
}

/** The ratio that share counts show while the prices show none, unless trades explain it better. */
function ratioInShares({ asset: { price = NaN }, counts, pricedOn }: Evidence): number | undefined {
  const ratio = countRatio(counts);
  if (ratio === undefined) return undefined;
  const filePrice = median(counts.flatMap((count) => count.price ?? []));
  if (filePrice > 0) return showsSplit(price / filePrice, ratio) ? ratio : undefined;
  const isPricedSince = pricedOn !== undefined && !counts.some(({ asOf }) => asOf && asOf > pricedOn);
  return isPricedSince || wasTraded(counts, price) ? undefined : ratio;
}

/** Whether a file's shares are from before the split: by its price, or else its date, or else their not changing. */
function isBehind(count: Count, { ratio, date }: Pick<LikelySplit, 'ratio' | 'date'>, newPrice: number): boolean {
  if (fitsRatio(count, ratio)) return false;
  if (count.price) return showsSplit(count.price / newPrice, ratio);
  return count.after === count.before || Boolean(count.asOf && date && count.asOf < date);
}

/** An account with shares of an asset. `asOf` is from its last import, since a fill moves the account's own date. */
type Holder = Pick<Account, 'id' | 'asOf'>;

function splitOf(evidence: Evidence, holders: Holder[], choices: JoinChoices): LikelySplit | undefined {
  const { asset, counts, sign, open } = evidence;
  const fitMost = (ratio: number): boolean =>
    2 * counts.filter((count) => fitsRatio(count, ratio)).length > counts.length;
  const priced = sign ?? (open?.date && fitMost(open.ratio) ? open : undefined);
  const ratio = priced?.ratio ?? ratioInShares(evidence);
  if (ratio === undefined || (holders.length === 0 && !sign?.hasJump)) return undefined;
  const date = priced?.date;
  const split = { asset: asset.id, ratio, date, inPrices: priced !== undefined };
  if (sign?.wasApplied)
    return { ...split, inShares: true, apply: true, wasApplied: true, behind: [], behindInFiles: [], ahead: [] };

  const crossed = new Set(open?.ratio === ratio ? open.accounts : []);
  const ahead = counts.filter((count) => fitsRatio(count, ratio)).map(({ account }) => account);
  const newPrice = (asset.price ?? NaN) / (priced && !sign ? 1 : ratio);
  const waiting = counts.filter((count) => !crossed.has(count.account));
  const behindInFiles = waiting.filter((count) => isBehind(count, split, newPrice)).map(({ account }) => account);
  const inFiles = new Set([...ahead, ...behindInFiles]);
  const isSince = ({ id, asOf }: Holder): boolean => !inFiles.has(id) && Boolean(asOf && date && asOf >= date);
  const behind = holders.filter((account) => !crossed.has(account.id) && !isSince(account)).map(({ id }) => id);
  const inShares = fitMost(ratio) || crossed.size > 0;
  const said = choices.splits?.find((choice) => choice.asset === asset.id)?.apply;
  const apply = said ?? (split.inPrices && inShares ? true : undefined);
  return { ...split, inShares, apply, behind, behindInFiles, ahead };
}

/** What stays open of an asset's split. One side's sign lapses once the other side has come and shown none. */
function stillOpen({ open, counts, pricedOn }: Evidence, split: LikelySplit | undefined): OpenSplit[] {
  if (split) {
    const { asset, ratio, date, apply, ahead } = split;
    const accounts = [...new Set([...(open?.ratio === ratio ? open.accounts : []), ...ahead])];
    return apply ? [] : [{ asset, ratio, ...(date && { date }), accounts }];
  }
  if (!open) return [];
  const { date } = open;
  const hasLapsed = date ? counts.some(({ asOf }) => !asOf || asOf >= date) : pricedOn !== undefined;
  return hasLapsed ? [] : [open];
}

/** The splits that new prices and holdings suggest. `history` has the new prices, if the files bring any. */
export function findSplits(
  start: Scenario,
  history: MarketHistory | undefined,
  datasets: Sourced[],
  choices: JoinChoices,
): SplitFindings {
  const { market, accounts, importMemory } = start;
  const counts = countsIn(datasets, start, choices);
  const columns = new Map(history?.assets.map((asset) => [asset.id, asset]));
  const importDates = new Map(importMemory?.statements?.map(({ account, asOf }) => [account, asOf]));
  const findings: SplitFindings = { splits: [], open: [] };
  for (const asset of market.assets) {
    const { price, date } = quoteOf(asset, market) ?? {};
    const column = columns.get(asset.id);
    const last = column && history?.dates[column.values.findLastIndex((value) => !Number.isNaN(value))];
    // A price of unknown date can only be set against a few recent ones.
    const since = date ?? (history && history.dates.length < FEW_RETURNS ? dayBefore(history.dates[0]) : undefined);
    const evidence: Evidence = {
      asset,
      counts: counts.get(asset.id) ?? [],
      sign: history && column && price && since ? priceSign(history, column, { price, date: since }) : undefined,
      open: importMemory?.splits?.find((open) => open.asset === asset.id),
      pricedOn: last && last > (date ?? '') ? last : undefined,
    };
    const holders = accounts
      .filter(({ positions }) => ownEntry(positions, asset.id))
      .map(({ id }) => ({ id, asOf: importDates.get(id) }));
    const split = splitOf(evidence, holders, choices);
    if (split) findings.splits.push(split);
    findings.open.push(...stillOpen(evidence, split));
  }
  return findings;
}

function dayBefore(date: string): string {
  return isoOfTime(Date.parse(date) - DAY);
}
