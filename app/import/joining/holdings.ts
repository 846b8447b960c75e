import { sum } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatMoney, formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { Portfolio, Position, Positions } from '../datasets/dataset.ts';
import { baseName } from '../histories/file-id.ts';
import type { Join, Sourced } from './join.ts';

/** A position that stays in the account. It is cash where it has no asset. */
interface Line extends Pick<Position, 'shares' | 'weight'> {
  ticker: string;
  asset?: string;
  /** In the scenario's currency, as the file has it and at the market's price. */
  stated?: number;
  priced?: number;
}

/** A file's value this close to shares times the market's price differs only by the hour at which each was taken. */
const PRICE_TOLERANCE = 0.05;

function rateOf(join: Join, currency: string | undefined, rates: Positions['rates']): number {
  if (currency === undefined || currency === join.currency.toUpperCase()) return 1;
  const implied = (rates?.[currency] ?? NaN) / (rates?.[join.currency.toUpperCase()] ?? NaN);
  const rate = join.choices.rates?.[currency] ?? (implied > 0 ? implied : join.rates.get(currency));
  join.rates.set(currency, rate);
  return rate ?? 1;
}

function linesOf(
  join: Join,
  { positions }: Portfolio,
  { file, rates }: Sourced<Positions>,
  prices: Map<string, number | undefined>,
): Line[] {
  return positions.flatMap(({ asset: ticker, shares, value, weight, currency, cash }) => {
    if (!shares && !value && !weight) return [];
    const stated = value === undefined ? undefined : value * rateOf(join, currency, rates);
    const resolution = cash ? 'cash' : join.tickers.resolve(ticker, file, { value: stated, weight });
    if (resolution === 'omit') return [];
    const asset = resolution === 'cash' ? undefined : resolution.asset;
    const price = prices.get(asset ?? '');
    return [{ ticker, asset, shares, weight, stated, priced: shares && price ? shares * price : undefined }];
  });
}

/**
 * Shares at the market's prices keep the share counts of trade lists exact. Where those prices are far from the
 * file's, its own values are the truer picture of the account, and `stale` gains the assets at odds.
 */
function valuesOf(lines: Line[], file: string, stale: Set<string>): number[] {
  const apart = lines.filter(
    ({ stated, priced }) => stated && priced && Math.abs(priced / stated - 1) > PRICE_TOLERANCE,
  );
  for (const { ticker } of apart) stale.add(ticker);
  const unpriced = lines
    .filter(({ stated, priced, weight }) => (stated ?? priced ?? weight) === undefined)
    .map(({ ticker }) => ticker);
  if (unpriced.length > 0) {
    throw new InputError(
      `${file} gives shares of ${listSome(unpriced)}, but there is no price to value them at. Add prices or a column of values, or leave them out.`,
    );
  }
  return lines.map(({ stated, priced }) => (apart.length > 0 ? (stated ?? priced) : (priced ?? stated)) ?? 0);
}

function weightsOf(lines: Line[], values: number[], total: number): Record<string, number> {
  const weights = new Map<string, number>();
  lines.forEach(({ asset, weight }, at) => {
    if (asset !== undefined) weights.set(asset, (weights.get(asset) ?? 0) + (weight ?? values[at] / total));
  });
  return Object.fromEntries(weights);
}

/** A statement with its cash says what the account is worth. A bare list may leave the cash unsaid. */
function keepsBudget(join: Join, account: Account, lines: Line[], total: number): boolean {
  const given = join.given.budget.has(account.id);
  if (lines.every(({ weight }) => weight !== undefined)) return true;
  if (join.isNew(account.id) && !given) return false;
  if (join.choices.budgets) return join.choices.budgets === 'keep';
  return given || (lines.every(({ asset }) => asset !== undefined) && total <= account.budget);
}

function pricesOf({ market }: Join): Map<string, number | undefined> {
  return new Map(market.assets.map(({ id, price }) => [id, price]));
}

/** Each account in the file gets these holdings in place of its own. `done` are those that other files have filled. */
export function joinHoldings(join: Join, dataset: Sourced<Positions>, done: Map<string, string>): void {
  const { file, portfolios } = dataset;
  const prices = pricesOf(join);
  const stale = new Set<string>();
  const overdrawn: string[] = [];
  const resolved = portfolios.map((portfolio) => linesOf(join, portfolio, dataset, prices));
  portfolios.forEach(({ account: name = baseName(file), alias }, at) => {
    const lines = resolved[at];
    const byAlias = join.findAccount(alias);
    const account = join.openAccount(name, byAlias && !done.has(byAlias.id) ? alias : undefined);
    if (done.has(account.id))
      throw new InputError(
        `Both ${done.get(account.id)} and ${file} give the holdings of ${account.id}. Remove one, or choose another account for it.`,
      );
    done.set(account.id, file);
    const values = valuesOf(lines, file, stale);
    const total = sum(values);
    const keeps = keepsBudget(join, account, lines, total);
    if (!keeps && total <= 0)
      throw new InputError(
        `${file}: ${account.id} is worth ${formatMoney(total, join.currency)}. Add its cash, or give it a budget in a file of accounts.`,
      );
    if (!keeps) join.given.budget.add(account.id);
    const budget = keeps ? account.budget : total;
    if (total > 1.005 * budget) overdrawn.push(`${formatPercent(total / budget, 1)} in ${account.id}`);
    join.put({ ...account, budget, holdings: weightsOf(lines, values, budget) });
  });
  const { warnings } = join.remarks;
  if (overdrawn.length > 0) warnings.push(`Holdings are worth more than the budget: ${listSome(overdrawn)}.`);
  if (stale.size > 0)
    warnings.push(
      `${file} values ${listSome([...stale])} at other prices than the market has. Its values were used, so share counts in trade lists will be off until you import current prices.`,
    );
  join.changes.push(`Holdings of ${formatCount(portfolios.length, 'account')}, from ${file}.`);
}

/** A benchmark that names no account is every account's. */
export function joinBenchmarks(join: Join, dataset: Sourced<Positions>): void {
  const { file, portfolios } = dataset;
  const prices = pricesOf(join);
  const strangers: string[] = [];
  let count = 0;
  for (const portfolio of portfolios) {
    const named = join.findAccount(portfolio.account, portfolio.alias);
    if (portfolio.account !== undefined && !named) strangers.push(portfolio.account);
    const lines = linesOf(join, portfolio, dataset, prices);
    const values = valuesOf(lines, file, new Set());
    const benchmark = weightsOf(lines, values, sum(values) || 1);
    const total = sum(Object.values(benchmark));
    const followers = portfolio.account === undefined ? join.accounts : named ? [named] : [];
    if (followers.length > 0 && Math.abs(total - 1) > 0.005)
      join.remarks.warnings.push(
        `${file}: the benchmark's assets in this market add up to ${formatPercent(total, 1)}; the rest counts as cash.`,
      );
    for (const account of followers) join.put({ ...account, benchmark });
    count += followers.length;
  }
  if (strangers.length > 0)
    join.remarks.warnings.push(`${file} has benchmarks for accounts that this scenario lacks: ${listSome(strangers)}.`);
  if (count === 0)
    throw new InputError(`No account follows the benchmark in ${file}. Add the accounts first, or choose one for it.`);
  join.changes.push(`A benchmark for ${formatCount(count, 'account')}, from ${file}.`);
}
