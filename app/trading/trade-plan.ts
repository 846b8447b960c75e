import type { Run } from '../run/run.ts';
import type { OrderChanges, TradingRules } from '../scenario/scenario.ts';
import { buildBlocks, type Block } from './blocks.ts';
import { hasChanges } from './blotter-record.ts';
import type { RoundingHost } from './rounding/round-firm.ts';
import { resolveRules } from './rounding/rules.ts';
import { summariseTrading, type TradingSummary } from './summary.ts';
import { changeTradeList, proposeTrades, type Proposal, type TradeList } from './trade-list.ts';

/** All that the trading desk gets from a run, with the manager's changes. */
export interface TradePlan {
  list: TradeList;
  /** The orders before any change. */
  proposed: TradeList;
  blocks: Block[];
  summary: TradingSummary;
}

/** Each is kept with the JSON of what it was made from. */
const proposals = new WeakMap<Run['allocation'], { key: string; proposal: Proposal }>();
const plans = new WeakMap<Proposal, { key: string; plan: TradePlan }>();

async function proposalFor(run: Run, rules: TradingRules, host?: RoundingHost): Promise<Proposal> {
  const key = JSON.stringify(resolveRules(rules));
  const known = proposals.get(run.allocation);
  if (known?.key === key) return known.proposal;
  const proposal = await proposeTrades(run, rules, host);
  proposals.set(run.allocation, { key, proposal });
  return proposal;
}

/** The last one made for a run is kept, so that a view, a preview and an export show the very same orders. */
export async function planTrades(
  run: Run,
  rules: TradingRules,
  host?: RoundingHost,
  changes: OrderChanges = {},
): Promise<TradePlan> {
  const proposal = await proposalFor(run, rules, host);
  const key = JSON.stringify(changes);
  const known = plans.get(proposal);
  if (known?.key === key) return known.plan;
  const list = hasChanges(changes) ? changeTradeList(run.model, proposal, changes) : proposal.list;
  const blocks = buildBlocks(run.model.assets, list);
  const plan = { list, proposed: proposal.list, blocks, summary: summariseTrading(run, list, blocks) };
  plans.set(proposal, { key, plan });
  return plan;
}
