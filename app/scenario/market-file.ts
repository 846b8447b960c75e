import { z } from 'zod';
import { matrixSchema } from '../linalg/matrix-file.ts';
import { idSchema } from '../parsing/id.ts';
import { costSchemas } from '../terms/costs.ts';
import { RESTRICTIONS } from '../terms/restrictions.ts';
import { estimateOptionsSchema } from './estimate-options.ts';
import { FREQUENCIES } from './history.ts';

/** What identifies a security in a statement, besides its ticker. */
export const identifierSchemas = {
  exchange: z.string().optional(),
  isin: z.string().optional(),
  cusip: z.string().optional(),
  sedol: z.string().optional(),
  wkn: z.string().optional(),
};

export const assetSchema = z.strictObject({
  id: idSchema,
  name: z.string().optional(),
  price: z.number().positive().optional(),
  ...costSchemas,
  /** Currency traded on a typical day. */
  tradedValue: z.number().nonnegative().optional(),
  /** Shares in a tradable lot. */
  lotSize: z.int().positive().optional(),
  /** Of `price`, where that is not the last day of the estimate's window. */
  priceDate: z.iso.date().optional(),
  /** For every account. */
  restriction: z.enum(RESTRICTIONS).optional(),
  tags: z.record(z.string(), z.string()).optional(),
  scores: z.record(z.string(), z.number()).optional(),
  /** Why the estimator set `restriction`. One that the user set has none. */
  restrictionReason: z.string().optional(),
  ...identifierSchemas,
});

const ids = z.array(idSchema).optional();

/** Where a market's figures came from, in the words that reports print. */
const estimationSchema = z.strictObject({
  sources: z.array(z.string()).optional(),
  window: z
    .strictObject({
      from: z.iso.date(),
      to: z.iso.date(),
      frequency: z.enum(FREQUENCIES),
      observations: z.int().nonnegative(),
    })
    .optional(),
  returns: z.string().optional(),
  covariance: z.string().optional(),
  impact: z.string().optional(),
  /** What was left out, assumed or repaired, and what looked wrong in the data. */
  notes: z.array(z.string()).optional(),
  /** The assets whose figures the user typed or imported. A new estimate leaves those figures alone. */
  supplied: z.strictObject({ returns: ids, covariance: ids, impact: ids }).optional(),
  /** The assets that the estimate froze, each with the restriction that it returns to once it trades again. */
  frozen: z.array(z.strictObject({ asset: idSchema, earlier: z.enum(RESTRICTIONS).optional() })).optional(),
  /** The spread and commission that assets were given. */
  cost: z.string().optional(),
  /** The choices that were made; the others had their defaults. */
  options: estimateOptionsSchema.optional(),
  /** The content hash of the stored history, from which the application can estimate again. */
  history: z.string().optional(),
});

/** A block of `B` in currency moves its asset's price by `coefficient × B^exponent`. */
const blockImpactSchema = z.strictObject({
  exponent: z.number().positive().max(1),
  coefficients: z.array(z.number().nonnegative()),
});

export const marketSchema = z.strictObject({
  assets: z.array(assetSchema).min(1),
  expectedReturns: z.array(z.number()),
  covariance: matrixSchema,
  impact: matrixSchema,
  blockImpact: blockImpactSchema.optional(),
  estimation: estimationSchema.optional(),
});

export type Asset = z.infer<typeof assetSchema>;
export type BlockImpact = z.infer<typeof blockImpactSchema>;
export type Estimation = z.infer<typeof estimationSchema>;
export type Market = z.infer<typeof marketSchema>;
