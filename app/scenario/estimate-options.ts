import { z } from 'zod';
import { idSchema } from '../parsing/id.ts';

export const RETURN_ESTIMATORS = ['historical', 'shrunk', 'capm', 'black-litterman'] as const;
export const COVARIANCE_ESTIMATORS = ['sample', 'ledoit-wolf', 'exponential', 'factor'] as const;
export const IMPACT_MODELS = ['linear', 'square-root'] as const;

/** One asset, or a basket of them: in proportion to their market weights where those are given, and otherwise equal. */
const basketSchema = z.union([idSchema, z.array(idSchema).min(1).max(5_000)]);

/** `asset` will return `expectedReturn` a year or, with `versus`, that much more than another. */
const viewSchema = z.strictObject({
  asset: basketSchema,
  versus: basketSchema.optional(),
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
  /** An asset that has not traded for this many periods, at the end of the data, is frozen. */
  freezeAfter: z.int().positive().optional(),

  returns: z.enum(RETURN_ESTIMATORS).optional(),
  /** How far true expected returns are believed to lie from the usual return for their risk, as a standard deviation. */
  dispersion: z.number().positive().max(1).optional(),
  riskFreeRate: z.number().min(-1).max(1).optional(),
  marketPremium: z.number().min(-1).max(1).optional(),
  /** The series that betas are measured against, which may be an excluded asset; otherwise the stocks' average. */
  marketIndex: idSchema.optional(),
  /** In place of that series: the market portfolio, by id and in any unit. Betas then come from the covariance. */
  marketWeights: z.union([z.literal('equal'), z.record(idSchema, z.number().nonnegative())]).optional(),
  /** With `marketWeights`, in place of `marketPremium`: the premium is this times the market's variance. */
  marketRiskAversion: z.number().positive().max(100).optional(),
  views: z.array(viewSchema).max(500).optional(),

  covariance: z.enum(COVARIANCE_ESTIMATORS).optional(),
  factors: z.int().positive().max(100).optional(),
  /** In years. */
  halfLife: z.number().min(0.01).optional(),

  /** The spread and commission of each asset that has none of its own, as a fraction of the amount traded. */
  linearCost: z.number().min(0).max(0.05).optional(),
  impact: z.enum(IMPACT_MODELS).optional(),
  /** Of block impact. */
  impactExponent: z.number().positive().max(1).optional(),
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
export type ImpactModel = (typeof IMPACT_MODELS)[number];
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
  impact: 'linear',
  impactExponent: 0.5,
  participation: 0.01,
  impactCoefficient: 1,
  crossImpact: 0,
  assumedTradedValue: 50e6,
} as const satisfies EstimateOptions;

/**
 * What a new market in the application starts with. They are recorded in it as choices, so that markets without them
 * are estimated again as they were. Past means would put most of an account into a few of last year's winners.
 */
export const NEW_MARKET_OPTIONS = {
  returns: 'black-litterman',
  marketWeights: 'equal',
  linearCost: 0.0005,
  impact: 'square-root',
} as const satisfies EstimateOptions;

/** The ids on one side of a view. */
export function basketOf(side: View['versus']): string[] {
  return side === undefined ? [] : [side].flat();
}

/** Above this many assets, a factor model is both steadier than a dense matrix and much quicker to solve with. */
export const LARGE_UNIVERSE = 50;

export function defaultCovariance(assetCount: number): CovarianceEstimator {
  return assetCount > LARGE_UNIVERSE ? 'factor' : 'ledoit-wolf';
}
