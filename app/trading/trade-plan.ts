import type { Run } from '../run/run.ts';
import type { TradingRules } from '../scenario/scenario.ts';
import type { ReportProgress } from '../progress.ts';
import { buildBlocks, type Block } from './blocks.ts';
import { resolveRules } from './rounding/rules.ts';
import { summariseTrading, type TradingSummary } from './summary.ts';
import { buildTradeList, type TradeList } from './trade-list.ts';

/** All that the trading desk gets from a run. */
export interface TradePlan {
  list: TradeList;
  blocks: Block[];
  summary: TradingSummary;
}

const latest = new WeakMap<Run['allocation'], TradePlan>();

/** The last one made for a run is kept, so that a view, a preview and an export show the very same orders. */
export async function planTrades(run: Run, rules: TradingRules, onProgress?: ReportProgress): Promise<TradePlan> {
  const resolved = resolveRules(rules);
  const known = latest.get(run.allocation);
  if (known && JSON.stringify(known.list.rules) === JSON.stringify(resolved)) return known;
  const list = await buildTradeList(run, resolved, onProgress);
  const blocks = buildBlocks(run.model.assets, list);
  const plan = { list, blocks, summary: summariseTrading(run, list, blocks) };
  latest.set(run.allocation, plan);
  return plan;
}
