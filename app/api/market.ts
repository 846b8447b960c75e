import { z } from 'zod';
import { matrixFault, matrixSchema } from '../linalg/matrix-file.ts';
import { idSchema } from '../parsing/id.ts';
import { estimateOptionsSchema } from '../scenario/estimate-options.ts';
import type { MarketHistory } from '../scenario/history.ts';
import { assetSchema } from '../scenario/market-file.ts';
import type { PriceSeries } from '../market/quality/price-series.ts';
import type { QualityReport } from '../market/quality/report.ts';
import { method } from './method.ts';

export interface HistorySummary extends Pick<MarketHistory, 'kind' | 'frequency' | 'sources'> {
  first: string;
  last: string;
  ids: string[];
  hasVolumes: boolean;
}

/** `history` is the hash in a market's `estimation`. */
const stored = z.strictObject({ history: z.string().max(200) });
const inWindow = stored.extend({ from: z.iso.date().optional(), to: z.iso.date().optional() });
/** The user's own covariance, which takes the place of the estimated one for the assets that it has. */
const suppliedSchema = z
  .strictObject({ ids: z.array(idSchema), matrix: matrixSchema })
  .refine(({ ids, matrix }) => !matrixFault(matrix, ids.length), 'The matrix needs a row and a column for each id.');

export const marketMethods = {
  /** Null if this installation does not hold the history, as when the scenario came from another. */
  'market.history': method(stored).returns<HistorySummary | null>(),
  /**
   * Gives the market as JSON, which reaches the window far quicker than a matrix does as arrays. It changes nothing:
   * the window puts the market into its scenario, as an edit that can be undone.
   */
  'market.estimate': method(
    stored.extend({ options: estimateOptionsSchema, known: z.array(assetSchema), supplied: suppliedSchema.optional() }),
  ).returns<string>(),
  'market.quality': method(inWindow).returns<QualityReport>(),
  'market.prices': method(inWindow.extend({ asset: idSchema })).returns<PriceSeries>(),
};
