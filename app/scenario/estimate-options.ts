import { z } from 'zod';
import { idSchema } from '../parsing/id.ts';

export const RETURN_ESTIMATORS = ['historical', 'shrunk', 'capm', 'black-litterman'] as const;
export const COVARIANCE_ESTIMATORS = ['sample', 'ledoit-wolf', 'exponential', 'factor'] as const;

/** `asset` will return `expectedReturn` a year or, with `versus`, that much more than another asset. */
const viewSchema = z.strictObject({
  asset: idSchema,
  versus: idSchema.optional(),
  expectedReturn: z.number(),
  /** Alone, a view moves the estimate this share of the way from the prior to itself. */
  confidence: z.number().positive().max(1),
});

/** One date of one asset or, with `until`, a stretch of dates. */
const observationSchema = z.strictObject({ asset: idSchema, date: z.iso.date(), until: z.iso.date().optional() });

/** How to turn a history into a market. Rates are fractions a year. */
export const estimateOptionsSchema = z.strictObject({
  from: z.iso.date().optional(),
  to: z.iso.date().optional(),
  /** Keeps only this many assets, those with the largest traded value. */
  mostTraded: z.int().positive().optional(),
  excludedAssets: z.array(idSchema).optional(),
  /** Bad prints: each is treated as missing, which removes the return into it and the return out of it. */
  excludedPrices: z.array(observationSchema).optional(),
  /** Lasting jumps, such as a split that the prices were not adjusted for: only that date's return is removed. */
  excludedReturns: z.array(observationSchema).optional(),

  returns: z.enum(RETURN_ESTIMATORS).optional(),
  /** How far true expected returns are believed to lie from their average, as a standard deviation. */
  dispersion: z.number().positive().max(1).optional(),
  riskFreeRate: z.number().min(-1).max(1).optional(),
  marketPremium: z.number().min(-1).max(1).optional(),
  /** The series that betas are measured against, which may be an excluded asset; otherwise the assets' average. */
  marketIndex: idSchema.optional(),
  views: z.array(viewSchema).max(500).optional(),

  covariance: z.enum(COVARIANCE_ESTIMATORS).optional(),
  factors: z.int().positive().max(100).optional(),
  /** In years. */
  halfLife: z.number().min(0.01).optional(),

  /** The share of a day's traded value at which linear impact costs what the square-root law says. */
  participation: z.number().positive().max(1).optional(),
  /** The square-root law's constant: trading a whole day's value costs this many daily standard deviations. */
  impactCoefficient: z.number().nonnegative().max(100).optional(),
  /** From 0, where a trade moves only its own asset, to 1, where it moves the others by their correlation. */
  crossImpact: z.number().min(0).max(1).optional(),
  /** Currency a day, for assets without volumes. */
  assumedTradedValue: z.number().min(1).optional(),
});

export type ReturnEstimator = (typeof RETURN_ESTIMATORS)[number];
export type CovarianceEstimator = (typeof COVARIANCE_ESTIMATORS)[number];
export type View = z.infer<typeof viewSchema>;
export type Observation = z.infer<typeof observationSchema>;
export type EstimateOptions = z.infer<typeof estimateOptionsSchema>;

export const ESTIMATE_DEFAULTS = {
  returns: 'shrunk',
  dispersion: 0.05,
  riskFreeRate: 0.02,
  marketPremium: 0.05,
  factors: 20,
  halfLife: 1,
  participation: 0.01,
  impactCoefficient: 1,
  crossImpact: 0,
  assumedTradedValue: 50e6,
} as const satisfies EstimateOptions;

/** Above this many assets, a factor model is both steadier than a dense matrix and much quicker to solve with. */
export const LARGE_UNIVERSE = 50;

export function defaultCovariance(assetCount: number): CovarianceEstimator {
  return assetCount > LARGE_UNIVERSE ? 'factor' : 'ledoit-wolf';
}
