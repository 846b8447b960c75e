import { z } from 'zod';
import type { AccountMarks } from '../analysis/wording.ts';
import { readingOptionsSchema } from '../import/datasets/options.ts';
import type { Remarks } from '../import/datasets/remarks.ts';
import type { Obstacle } from '../import/preview.ts';
import { uploadSchema } from '../parsing/files.ts';
import { orderChangesSchema, tradingSchema } from '../scenario/scenario.ts';
import type { Block, BlockPart } from '../trading/blocks.ts';
import type { Breach } from '../trading/breach.ts';
import type { FillPreview } from '../trading/fill-preview.ts';
import type { OrderTable } from '../trading/order-table.ts';
import type { TradedPosition } from '../trading/positions.ts';
import type { TradingSummary } from '../trading/summary.ts';
import type { AccountTrades } from '../trading/trade-list.ts';
import { method } from './method.ts';
import type { ScenarioSummary } from './scenarios.ts';

export type AccountLine = Omit<AccountTrades, 'trades' | 'weights' | 'measures' | 'breaches'> &
  AccountMarks & {
    orderCount: number;
    /** The deposit or withdrawal that `cashBefore` includes. */
    cashFlow: number;
  };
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

const fillsSchema = tradesSchema.extend({
  /** Of executions. Without one, the open orders are filled as proposed. */
  file: uploadSchema.optional(),
  options: readingOptionsSchema.optional(),
  /** Of fills that have no date of their own. By default the scenario's date, or else today. */
  date: z.iso.date().optional(),
  /** Passes over the file's accounts, as for a master account, and shares every execution pro rata. */
  asBlocks: z.boolean().optional(),
  /** The executions are new, even those that look recorded already. */
  allNew: z.boolean().optional(),
  /** Records the other fills although some cannot be. */
  leaveOut: z.boolean().optional(),
});
export type FillsRequest = z.infer<typeof fillsSchema>;

export type FillsReply =
  | { obstacle: Obstacle }
  | {
      obstacle?: undefined;
      preview: FillPreview;
      remarks: Remarks;
      date: string;
      /** The file names accounts, and none of its executions reached one. */ hasUnknownAccounts: boolean;
    };

export const tradeMethods = {
  'trades.overview': method(tradesSchema).returns<TradesOverview>(),
  'trades.account': method(tradesSchema.extend({ account: z.string() })).returns<TradedPosition[]>(),
  'trades.block': method(tradesSchema.extend({ asset: z.string() })).returns<BlockPart[]>(),
  'trades.orders': method(tradesSchema).returns<OrderTable>(),
  /** These two work on the run's scenario as it was last saved. */
  'trades.previewFills': method(fillsSchema).returns<FillsReply>(),
  'trades.recordFills': method(fillsSchema).returns<ScenarioSummary>(),
  /** A new scenario whose holdings are the rounded result. */
  'trades.rollForward': method(tradesSchema.extend({ name: z.string().min(1) })).returns<ScenarioSummary>(),
};
