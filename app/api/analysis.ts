import { z } from 'zod';
import type { AccountDetail } from '../analysis/account-detail.ts';
import type { AssetDetail } from '../analysis/asset-detail.ts';
import type { BindingSummary } from '../analysis/binding.ts';
import { GRID_MEASURES, GRID_ORDERS, type AllocationGrid } from '../analysis/grid.ts';
import type { PooledAllocation } from '../analysis/holdings.ts';
import type { ModeComparison } from '../analysis/modes.ts';
import type { RunOverview } from '../analysis/overview.ts';
import type { SelectionEffect } from '../analysis/selection-effect.ts';
import type { TradeOff } from '../analysis/trade-off.ts';
import { method } from './method.ts';

const ofRun = z.strictObject({ runId: z.int() });
const place = z.int().nonnegative();

export const analysisMethods = {
  'analysis.overview': method(ofRun).returns<RunOverview>(),
  /** `accounts` holds only the costliest few thousand of `accountLimitCount`. */
  'analysis.binding': method(ofRun).returns<BindingSummary & { accountLimitCount: number }>(),
  'analysis.modes': method(ofRun).returns<ModeComparison>(),
  'analysis.selection': method(ofRun).returns<SelectionEffect>(),
  'analysis.tradeOff': method(ofRun).returns<TradeOff>(),
  'analysis.allocation': method(ofRun).returns<PooledAllocation>(),
  'analysis.grid': method(
    ofRun.extend({
      measure: z.enum(GRID_MEASURES).optional(),
      order: z.enum(GRID_ORDERS).optional(),
      tag: z.string().optional(),
      band: z.strictObject({ from: place, to: place }).optional(),
      page: place.optional(),
    }),
  ).returns<AllocationGrid>(),
  'analysis.account': method(ofRun.extend({ account: z.string() })).returns<AccountDetail>(),
  'analysis.asset': method(ofRun.extend({ asset: z.string() })).returns<AssetDetail>(),
};
