import { groupBy } from '../collections.ts';
import { cashOf, isHypothetical, pricesOf, type Prices } from '../scenario/positions.ts';
import type { Account, RecordedFills, Scenario } from '../scenario/scenario.ts';
import { applyFills, latestDate, settleFlow, withoutFlow, type Fill } from './apply-fills.ts';
import { blotterOf, withBlotter, type RunIdentity } from './blotter-record.ts';
import { chooseFills, type ChosenFills, type FillSource } from './choose-fills.ts';
import { digestOfChanges, leastCashOf, openOrders, skippedAccounts, type AccountOrders } from './open-orders.ts';
import { digestsOf } from './restated-executions.ts';
import type { TradePlan } from './trade-plan.ts';

/**
 * What became of a pending deposit or withdrawal: it moved into cash, the cash had it already, the fills did not raise
 * it, or it is not the one that the orders were made for.
 */
export type FlowFate = 'settled' | 'inCash' | 'short' | 'other';

/** An account that a recording touches. */
export interface FilledAccount {
  orders: AccountOrders;
  before: Account;
  after: Account;
  fills: Fill[];
  flow?: FlowFate;
}

export interface Recording extends ChosenFills {
  /** The very scenario that was given, if there is nothing to record. */
  scenario: Scenario;
  orders: AccountOrders[];
  accounts: FilledAccount[];
}

/** Older runs keep only the date and rules of their fills, since every later run stores a copy of these records. */
const RUNS_REMEMBERED = 6;

/** Whether the cash has moved by about the flow since the run, as it does when an import already contains it. */
function hasArrived(solved: Account, before: Account, flow: number): boolean {
  return Math.abs(cashOf(before) - cashOf(solved) - flow) <= 0.01 * Math.abs(flow);
}

function withFlow(
  filled: FilledAccount,
  earlier: RecordedFills['accounts'][number] | undefined,
  prices: Prices,
  leastCash: number,
): FilledAccount {
  const { orders, before, after } = filled;
  const { cashFlow = 0 } = before;
  if (cashFlow === 0 || before.setAside || orders.solved.setAside) return filled;
  if (earlier?.settled || cashFlow !== orders.solved.cashFlow) return { ...filled, flow: 'other' };
  if (!earlier?.filled && hasArrived(orders.solved, before, cashFlow)) {
    return { ...filled, after: withoutFlow(after), flow: 'inCash' };
  }
  const settled = settleFlow(after, prices, leastCash);
  return { ...filled, after: settled, flow: settled === after ? 'short' : 'settled' };
}

/** The custodian may not have moved the money yet, which the next holdings will show. */
function withFlowsRemembered(scenario: Scenario, accounts: FilledAccount[]): Scenario {
  const settled = accounts.flatMap(({ before, flow }) =>
    flow === 'settled' && !isHypothetical(before) ? [{ account: before.id, amount: before.cashFlow ?? 0 }] : [],
  );
  if (settled.length === 0) return scenario;
  const flows = new Map([...(scenario.importMemory?.flows ?? []), ...settled].map((flow) => [flow.account, flow]));
  return { ...scenario, importMemory: { ...scenario.importMemory, flows: [...flows.values()] } };
}

function withOldFillsForgotten(scenario: Scenario): Scenario {
  const { blotters = [] } = scenario;
  const old = new Set(blotters.filter(({ fills }) => fills).slice(0, -RUNS_REMEMBERED));
  const forgetting = blotters.map((each) =>
    old.has(each) && each.fills ? { ...each, fills: { ...each.fills, accounts: [], executions: [] } } : each,
  );
  return { ...scenario, blotters: forgetting };
}

/**
 * Puts fills of a run's orders into `current`, which is the run's scenario as it now stands. Whatever cannot be
 * recorded is left out and described in `problems` or `repeats`: the caller decides whether the rest goes ahead.
 */
export function recordFills(
  current: Scenario,
  run: { scenario: Scenario; summary: RunIdentity },
  plan: Pick<TradePlan, 'list' | 'proposed'>,
  source: FillSource,
): Recording {
  const { list } = plan;
  const recorded = blotterOf(current, run.summary)?.fills;
  const orders = openOrders(run.scenario, plan, current, recorded);
  const chosen = chooseFills(source, orders, { solved: run.scenario, current, rules: list.rules, recorded });
  const [prices, skipped] = [pricesOf(current.market), skippedAccounts(list)];
  const byAccount = groupBy(chosen.fills, ({ account }) => account);
  const records = new Map(recorded?.accounts.map((record) => [record.id, record]));

  const accounts = orders.flatMap((own, v): FilledAccount[] => {
    const { solved, current: before } = own;
    const fills = byAccount.get(solved.id) ?? [];
    // An account that needs no order still gets its deposit, or pays its withdrawal from cash.
    const needsNone = own.orders.length === 0 && !own.isReplaced && !skipped.has(solved.id);
    if (!before || (fills.length === 0 && !(needsNone && solved.cashFlow))) return [];
    const filled = { orders: own, before, fills, after: applyFills(before, fills, prices) };
    const done = withFlow(filled, records.get(solved.id), prices, leastCashOf(solved, list.accounts[v]));
    return done.after !== before || done.flow === 'short' ? [done] : [];
  });
  const changed = accounts.filter(({ before, after }) => after !== before);
  const isEmpty = source.executions ? chosen.fills.length === 0 : changed.length === 0;
  if (isEmpty) return { ...chosen, scenario: current, orders, accounts: [] };

  for (const { orders: own, after, flow } of changed) {
    const { id } = own.solved;
    const settled = records.get(id)?.settled || flow === 'settled' || flow === 'inCash';
    records.set(id, { id, filled: digestOfChanges(own.watched, own.solved, after), ...(settled && { settled }) });
  }
  const date = latestDate(...new Set(chosen.fills.map((fill) => fill.date))) ?? source.date;
  const fills = {
    date: latestDate(date, recorded?.date) ?? date,
    rules: list.rules,
    accounts: [...records.values()],
    executions: [...(recorded?.executions ?? []), ...digestsOf(chosen.used)],
  };
  const afters = new Map(changed.map(({ before, after }) => [before, after]));
  const moved = {
    ...withFlowsRemembered(current, changed),
    ...(current.asOf && { asOf: latestDate(current.asOf, date) }),
    accounts: current.accounts.map((account) => afters.get(account) ?? account),
  };
  const scenario = withOldFillsForgotten(withBlotter(moved, run.summary, { fills, changes: list.changes }));
  return { ...chosen, scenario, orders, accounts };
}
