import { z } from 'zod';
import { orderChangesSchema, tradingSchema } from '../scenario/scenario.ts';
import type { Block, BlockPart } from '../trading/blocks.ts';
import type { Breach } from '../trading/breach.ts';
import type { TradedPosition } from '../trading/positions.ts';
import type { TradingSummary } from '../trading/summary.ts';
import type { AccountTrades } from '../trading/trade-list.ts';
import { method } from './method.ts';
import type { ScenarioSummary } from './scenarios.ts';

export type AccountLine = Omit<AccountTrades, 'trades' | 'weights' | 'measures' | 'breaches'> & { orderCount: number };
export type BlockLine = Omit<Block, 'parts'>;

/** A trade list without its single orders, which come for one account or one block at a time. */
export interface TradesOverview {
  summary: TradingSummary;
  accounts: AccountLine[];
  blocks: BlockLine[];
  breaches: Breach[];
}

/** The rules and the manager's changes come with each call, because neither needs a new run. */
export const tradesSchema = z.strictObject({
  runId: z.int(),
  rules: tradingSchema,
  changes: orderChangesSchema.optional(),
});
export type TradesRequest = z.infer<typeof tradesSchema>;

export const tradeMethods = {
  'trades.overview': method(tradesSchema).returns<TradesOverview>(),
  'trades.account': method(tradesSchema.extend({ account: z.string() })).returns<TradedPosition[]>(),
  'trades.block': method(tradesSchema.extend({ asset: z.string() })).returns<BlockPart[]>(),
  /** A new scenario whose holdings are the rounded result. */
  'trades.rollForward': method(tradesSchema.extend({ name: z.string().min(1) })).returns<ScenarioSummary>(),
};
