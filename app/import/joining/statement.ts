// What one account's lines in a file make of it.
import { groupBy, sumOf } from '../../collections.ts';
import { isHypothetical, otherValue, pricesOf, revaluedAccount } from '../../scenario/positions.ts';
import type { Account, OtherHolding } from '../../scenario/scenario.ts';
import { tickerKey } from '../datasets/ids.ts';
import type { Join } from './join.ts';
import { totalsByAsset, valueOf, type Line } from './lines.ts';

export interface Statement {
  file: string;
  lines: Line[];
  /** What the user gave, for a file without a line of cash. */
  cash?: number;
}

/** The lines that keep an account from holding shares, since shares are never worked out from a value or a weight. */
export function linesWithoutShares(lines: Line[]): Line[] {
  return lines.filter(
    ({ asset, shares, value }) => shares === undefined && (asset !== undefined || value === undefined),
  );
}

function cashOf({ lines, cash = 0 }: Statement): number {
  const stated = lines.filter(({ isCash }) => isCash);
  return stated.length === 0 ? cash : sumOf(stated, ({ value = 0 }) => value);
}

/** A holding that the file gives only in shares has its price in the history, or else the one that it last had. */
function otherHoldingsOf(join: Join, lines: Line[], account: Account, worth: number): OtherHolding[] {
  const earlier = new Map(account.otherHoldings?.map((holding) => [tickerKey(holding.id), holding]));
  const outside = lines.filter(({ asset, isCash }) => asset === undefined && !isCash);
  return [...groupBy(outside, ({ ticker }) => tickerKey(ticker))].map(([key, group]) => {
    const known = earlier.get(key);
    const price = join.lastPrices.get(key) ?? (known?.shares ? known.value / known.shares : 0);
    const name = group[0].name ?? known?.name;
    return {
      id: group[0].ticker,
      ...(name && { name }),
      ...group[0].identifiers,
      ...(group.every(({ shares }) => shares !== undefined) && { shares: sumOf(group, ({ shares = 0 }) => shares) }),
      value: sumOf(group, ({ value, weight, shares = 0 }) => value ?? (weight ? weight * worth : shares * price)),
    };
  });
}

/** The account without what a statement replaces. */
function emptied(account: Account): Account {
  const copy = { ...account };
  for (const key of ['positions', 'cash', 'otherHoldings', 'holdings', 'asOf'] as const)
    Reflect.deleteProperty(copy, key);
  return copy;
}

function withOthers(account: Account, otherHoldings: OtherHolding[]): Account {
  return otherHoldings.length > 0 ? { ...account, otherHoldings } : account;
}

export function withShares(join: Join, account: Account, statement: Statement): Account {
  const { lines } = statement;
  const positions = totalsByAsset(lines, ({ shares = 0 }) => shares);
  const held = { ...emptied(account), positions, cash: cashOf(statement), holdings: {} };
  return revaluedAccount(withOthers(held, otherHoldingsOf(join, lines, account, 0)), pricesOf(join.market));
}

/** Whether the account's worth comes from a budget, and not from the file's values. */
export function keepsBudget(join: Join, account: Account, lines: Line[]): boolean {
  if (lines.some(({ weight }) => weight !== undefined)) return true;
  const isGiven = join.givenBudgets.has(account.id);
  if (!isGiven && (join.isNew(account.id) || !isHypothetical(account))) return false;
  return join.choices.budgets ? join.choices.budgets === 'keep' : isGiven;
}

/** A hypothetical account. Its budget leaves out the other holdings, so that they pay for nothing. */
export function withWeights(join: Join, account: Account, statement: Statement): Account {
  const { lines, file } = statement;
  const worth = join.givenBudgets.get(account.id) ?? account.budget + otherValue(account);
  const otherHoldings = otherHoldingsOf(join, lines, account, worth);
  const amountOf = (line: Line): number =>
    line.weight === undefined ? valueOf(join, line, file) : line.weight * worth;
  const budget = keepsBudget(join, account, lines)
    ? worth - sumOf(otherHoldings, ({ value }) => value)
    : cashOf(statement) + sumOf(lines, (line) => (line.asset === undefined ? 0 : amountOf(line)));
  const holdings = totalsByAsset(lines, (line) =>
    line.weight !== undefined && budget === worth ? line.weight : amountOf(line) / budget,
  );
  return withOthers({ ...emptied(account), budget, holdings }, otherHoldings);
}
