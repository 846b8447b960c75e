import { ownEntry } from '../../collections.ts';
import { formatCount, formatNumber } from '../../format.ts';
import { listAll } from '../../lists.ts';
import { isHypothetical, pricesOf, type Prices } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { FlowCheck } from './flows.ts';
import type { Join, Received } from './join.ts';

/** A position, or without `asset` the cash, that the files give otherwise than we expected. */
export interface Difference {
  account: string;
  asset?: string;
  /** In shares or, for cash, in currency. */
  expected: number;
  found: number;
  /** What the difference is worth. */
  value: number;
}

/** An account's holdings in the files. */
export interface StatementCheck extends Pick<Received, 'asOf' | 'objection' | 'needsCash'> {
  account: string;
  /** `converted` had no shares to compare with, and `hypothetical` has none now. */
  status: 'agrees' | 'differs' | 'new' | 'converted' | 'hypothetical' | 'skipped';
  earlierAsOf?: string;
}

export interface Reconciliation {
  headline: string;
  statements: StatementCheck[];
  /** The largest first, and no more than `MOST_DIFFERENCES` of the `differenceCount`. */
  differences: Difference[];
  differenceCount: number;
  /** Accounts with shares that the files leave out. */
  missing: string[];
  flows: FlowCheck[];
}

const MOST_DIFFERENCES = 5_000;
/** Differences below these are the rounding of a file. */
const ROUNDING = { shares: 1e-6, cash: 0.005 };

/** A flow that has arrived was expected. */
function differencesOf(before: Account, after: Account, prices: Prices): Difference[] {
  const account = after.id;
  const held = ({ positions, otherHoldings = [] }: Account, asset: string): number =>
    ownEntry<number>(positions, asset) ?? otherHoldings.find(({ id }) => id === asset)?.shares ?? 0;
  const others = [before, after].flatMap(({ otherHoldings = [] }) => otherHoldings);
  const otherPrices = new Map(others.map(({ id, shares, value }) => [id, shares ? value / shares : 0]));
  const assets = new Set([...Object.keys({ ...before.positions, ...after.positions }), ...otherPrices.keys()]);
  const differences: Difference[] = [];
  for (const asset of assets) {
    const [expected, found] = [held(before, asset), held(after, asset)];
    const value = (found - expected) * (prices.get(asset) ?? otherPrices.get(asset) ?? 0);
    if (Math.abs(found - expected) > ROUNDING.shares) differences.push({ account, asset, expected, found, value });
  }
  const expected = (before.cash ?? 0) + (before.cashFlow ?? 0) - (after.cashFlow ?? 0);
  const found = after.cash ?? 0;
  if (Math.abs(found - expected) > ROUNDING.cash)
    differences.push({ account, expected, found, value: found - expected });
  return differences;
}

const STATUS_WORDS: Record<StatementCheck['status'], [one: string, many: string]> = {
  agrees: ['matches what we expected', 'match what we expected'],
  differs: ['differs from what we expected', 'differ from what we expected'],
  new: ['is new', 'are new'],
  converted: ['gets its first shares', 'get their first shares'],
  hypothetical: ['is hypothetical', 'are hypothetical'],
  skipped: ['is skipped', 'are skipped'],
};

/** "28 accounts match what we expected, 2 differ and 1 is missing from the files." */
function headlineOf(statements: StatementCheck[], missing: number): string {
  const groups = Object.entries(STATUS_WORDS).map(([status, words]) => ({
    count: statements.filter((statement) => statement.status === status).length,
    words,
  }));
  const present = [...groups, { count: missing, words: ['is missing from the files', 'are missing from the files'] }];
  const parts = present
    .filter(({ count }) => count > 0)
    .map(({ count, words }, at) => {
      const verb = words[Number(count > 1)];
      return at === 0
        ? `${formatCount(count, 'account')} ${verb}`
        : `${formatNumber(count)} ${verb.replace(/ from what.*/, '')}`;
    });
  return `${listAll(parts)}.`;
}

/** How the holdings in the files compare with those that the scenario had; undefined if the files have none. */
export function reconcile(join: Join): Reconciliation | undefined {
  if (join.received.size === 0) return undefined;
  const prices = pricesOf(join.market);
  const differences: Difference[][] = [];
  const statusOf = (account: Account, { expected, isSkipped }: Received): StatementCheck['status'] => {
    if (isSkipped) return 'skipped';
    if (isHypothetical(account)) return 'hypothetical';
    if (isHypothetical(expected)) return join.isNew(account.id) ? 'new' : 'converted';
    const found = differencesOf(expected, account, prices);
    differences.push(found);
    return found.length > 0 ? 'differs' : 'agrees';
  };
  const statements = join.accounts.flatMap((account): StatementCheck[] => {
    const received = join.received.get(account.id);
    if (!received) return [];
    const { asOf, objection, needsCash, expected } = received;
    const status = statusOf(account, received);
    return [{ account: account.id, status, asOf, earlierAsOf: expected.asOf, objection, needsCash }];
  });
  const missing = missingAccounts(join).map(({ id }) => id);
  const all = differences.flat().sort((one, other) => Math.abs(other.value) - Math.abs(one.value));
  return {
    headline: headlineOf(statements, missing.length),
    statements,
    differences: all.slice(0, MOST_DIFFERENCES),
    differenceCount: all.length,
    missing,
    flows: [...join.received.values()].flatMap(({ flow }) => flow ?? []),
  };
}

export function missingAccounts({ accounts, received }: Join): Account[] {
  return received.size === 0 ? [] : accounts.filter((account) => !isHypothetical(account) && !received.has(account.id));
}
