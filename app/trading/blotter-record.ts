// A scenario keeps a blotter for each run whose orders were changed or filled, so that Undo and saving need nothing new.
import type { RunSummary } from '../run/run.ts';
import type { Account, Blotter, OrderChanges, Scenario } from '../scenario/scenario.ts';

export type RunIdentity = Pick<RunSummary, 'id' | 'startedAt'>;

/** An id alone could be another run's, once the scenario has gone to another computer or a backup is restored. */
function runKey({ id, startedAt }: RunIdentity): string {
  return `${id}@${startedAt}`;
}

export function hasChanges({ orders = [], skippedAccounts = [] }: OrderChanges = {}): boolean {
  return orders.length + skippedAccounts.length > 0;
}

export function blotterOf({ blotters }: Pick<Scenario, 'blotters'>, run: RunIdentity): Blotter | undefined {
  return blotters?.find((blotter) => blotter.run === runKey(run));
}

/** The accounts of `then` that have had fills since, of any run. An old record no longer says which, so it means all. */
export function filledSince(then: Scenario, now: Scenario): Account[] {
  const earlier = new Map(then.blotters?.map(({ run, fills }) => [run, fills]));
  const ids = new Set<string>();
  for (const { run, fills } of now.blotters ?? []) {
    const known = earlier.get(run);
    if (fills?.accounts.length === 0 && !known) return then.accounts;
    const digests = new Map(known?.accounts.map(({ id, filled }) => [id, filled]));
    for (const { id, filled } of fills?.accounts ?? []) if (filled !== (digests.get(id) ?? '')) ids.add(id);
  }
  return then.accounts.filter(({ id }) => ids.has(id));
}

/** The run's blotter goes last, and one that says nothing is left out. */
export function withBlotter(scenario: Scenario, run: RunIdentity, patch: Omit<Blotter, 'run'>): Scenario {
  const { blotters = [], ...rest } = scenario;
  const { changes, fills } = { ...blotterOf(scenario, run), ...patch };
  const own = { ...(hasChanges(changes) && { changes }), ...(fills && { fills }) };
  const others = blotters.filter((blotter) => blotter.run !== runKey(run));
  const all = own.changes || own.fills ? [...others, { run: runKey(run), ...own }] : others;
  return all.length > 0 ? { ...rest, blotters: all } : rest;
}

/** A quantity of 0 skips the order, and none restores what was proposed. */
export function withQuantity(changes: OrderChanges, account: string, asset: string, quantity?: number): OrderChanges {
  const others = (changes.orders ?? []).filter((order) => order.account !== account || order.asset !== asset);
  return { ...changes, orders: quantity === undefined ? others : [...others, { account, asset, quantity }] };
}
