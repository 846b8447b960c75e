import { z } from 'zod';
import { matrixSchema } from '../linalg/matrix-file.ts';
import { settingsSchema } from '../nested/settings.ts';
import { idSchema } from '../parsing/id.ts';
import { limitSchemas } from '../terms/limits.ts';
import { limitSchema } from '../terms/weighted-sums.ts';
import { importMemorySchema } from './import-memory.ts';
import { identifierSchemas, marketSchema } from './market-file.ts';

const byAsset = z.record(z.string(), z.number());

/** How far a weight may drift from its benchmark: in itself, and as a fraction of the benchmark's weight. */
const driftBandsSchema = z.strictObject({
  absolute: z.number().nonnegative(),
  relative: z.number().nonnegative().optional(),
});

/** The terms that accounts can share through a mandate. */
const sharedTerms = {
  ...limitSchemas,
  benchmark: byAsset.optional(),
  /** With `track`, expected returns count as 0. */
  objective: z.enum(['utility', 'track']).optional(),
  driftBands: driftBandsSchema.optional(),
};

/** Owned, but outside the market: never traded, and no part of cash or budget. */
const otherHoldingSchema = z.strictObject({
  id: idSchema,
  value: z.number(),
  name: z.string().optional(),
  shares: z.number().optional(),
  ...identifierSchemas,
});

/** An account's own weights in the `game` criterion. */
const aimsSchema = z.strictObject({
  stability: z.number().nonnegative().optional(),
  score: z.number().optional(),
  overlap: z.number().optional(),
});

export const accountSchema = z.strictObject({
  id: idSchema,
  /** With `positions` or `cash`, this and `holdings` follow from those. */
  budget: z.number().nonnegative(),
  riskAversion: z.number().nonnegative(),
  holdings: byAsset.optional(),
  ...sharedTerms,
  expectedReturns: z.array(z.number()).optional(),
  covariance: matrixSchema.optional(),
  impact: matrixSchema.optional(),
  aims: aimsSchema.optional(),
  /** The mandate that this account follows. Its terms are copied into the account, which alone counts in a solve. */
  mandate: z.string().optional(),
  /** The model portfolio that it follows, whose terms are copied likewise. */
  model: z.string().optional(),
  /** Shares, by asset. */
  positions: byAsset.optional(),
  cash: z.number().optional(),
  otherHoldings: z.array(otherHoldingSchema).optional(),
  /** A deposit, or if negative a withdrawal, that is not yet in `cash`. */
  cashFlow: z.number().optional(),
  /** The custodian's number for the account. */
  number: z.string().optional(),
  /** The date of its positions. */
  asOf: z.iso.date().optional(),
  /** It makes no trade and its own limits are not enforced. Its holdings still count in the firm's. */
  setAside: z.boolean().optional(),
});

const modelSchema = z.strictObject({
  name: z.string().min(1),
  weights: byAsset,
  driftBands: driftBandsSchema.optional(),
  /** How closely its accounts track it, against what trading costs. */
  riskAversion: z.number().nonnegative().optional(),
  /** Whether its accounts may buy names that it lacks. */
  buysOthers: z.boolean().optional(),
});

const mandateSchema = z.strictObject({
  name: z.string().min(1),
  riskAversion: z.number().nonnegative().optional(),
  ...sharedTerms,
});

const weight = z.number().nonnegative().optional();

const criterionSchema = z.discriminatedUnion('criterion', [
  z.strictObject({ criterion: z.enum(['stability', 'diversification', 'firmRisk', 'similarity']), weight }),
  z.strictObject({ criterion: z.literal('score'), score: z.string(), weight: z.number().optional() }),
  z.strictObject({ criterion: z.literal('custom'), matrix: matrixSchema, vector: z.array(z.number()), weight }),
  // Account v minimises ½ stability ‖y − h‖² − score × scores'y + overlap × y'(Σ s_u y_u over the others).
  z.strictObject({ criterion: z.literal('game'), score: z.string().optional(), weight }),
]);

export const tradingSchema = z.strictObject({
  fractionalShares: z.boolean().optional(),
  /** In currency. */
  minimumTrade: z.number().nonnegative().optional(),
  /** Shares in a lot, for assets without their own. */
  lotSize: z.int().positive().optional(),
  /** Whether a trade that closes a position also sells its fraction of a share. */
  closeFractions: z.boolean().optional(),
});

/** What the manager changed in a run's proposed orders. */
export const orderChangesSchema = z.strictObject({
  /** In shares, or in currency for an asset without a price. Buys are positive, and 0 skips the order. */
  orders: z
    .array(z.strictObject({ account: z.string(), asset: z.string(), quantity: z.number().min(-1e15).max(1e15) }))
    .optional(),
  /** They trade nothing, whatever `orders` says. */
  skippedAccounts: z.array(z.string()).optional(),
});

/** What tells a run's further fills from those that the accounts already hold. */
const recordedFillsSchema = z.strictObject({
  /** The date of the latest. */
  date: z.iso.date(),
  /** The rules that the orders were placed under, which the run keeps from then on. */
  rules: tradingSchema,
  /** A digest of what each account has had filled, and whether its cash flow was settled. */
  accounts: z.array(z.strictObject({ id: z.string(), filled: z.string(), settled: z.boolean().optional() })),
  /** A digest of each execution that was read from a file. */
  executions: z.array(z.string()),
});

/** What became of one run's orders. It decides no weights. */
const blotterSchema = z.strictObject({
  run: z.string(),
  changes: orderChangesSchema.optional(),
  fills: recordedFillsSchema.optional(),
});

export const scenarioSchema = z.strictObject({
  format: z.literal('equipoise-scenario'),
  version: z.literal(1),
  name: z.string().optional(),
  description: z.string().optional(),
  currency: z.string().optional(),
  holdingPeriod: z.number().positive().optional(),
  market: marketSchema,
  accounts: z.array(accountSchema).min(1),
  mandates: z.array(mandateSchema).optional(),
  firmLimits: z.array(limitSchema).optional(),
  selection: z.array(criterionSchema).optional(),
  /** What each account may give up for the firm's criterion, as a fraction of its budget a year: 0.0002 is 2 bp. */
  allowance: z.number().nonnegative().optional(),
  solver: settingsSchema.optional(),
  trading: tradingSchema.optional(),
  /** The date of the rebalance. */
  asOf: z.iso.date().optional(),
  models: z.array(modelSchema).optional(),
  importMemory: importMemorySchema.optional(),
  blotters: z.array(blotterSchema).optional(),
  /** What cash earns a year, and what borrowing pays. */
  cashReturn: z.number().optional(),
  /** The largest share of an asset's `tradedValue` that its buys may be, and likewise its sells. */
  maxParticipation: z.number().nonnegative().optional(),
});

export type Aims = z.infer<typeof aimsSchema>;
export type Account = z.infer<typeof accountSchema>;
export type Mandate = z.infer<typeof mandateSchema>;
export type ModelPortfolio = z.infer<typeof modelSchema>;
export type DriftBands = z.infer<typeof driftBandsSchema>;
export type OtherHolding = z.infer<typeof otherHoldingSchema>;
export type Criterion = z.infer<typeof criterionSchema>;
export type TradingRules = z.infer<typeof tradingSchema>;
export type OrderChanges = z.infer<typeof orderChangesSchema>;
export type RecordedFills = z.infer<typeof recordedFillsSchema>;
export type Blotter = z.infer<typeof blotterSchema>;
export type Scenario = z.infer<typeof scenarioSchema>;

export const DEFAULT_CURRENCY = 'USD';
export const DEFAULT_RISK_AVERSION = 4;
export const DEFAULT_SELECTION: Criterion[] = [{ criterion: 'stability', weight: 1 }];
export const DEFAULT_AIMS: Required<Aims> = { stability: 1, score: 0, overlap: 0 };

export function currencyOf(scenario: Pick<Scenario, 'currency'>): string {
  return scenario.currency ?? DEFAULT_CURRENCY;
}

export function hasOwnEstimates(account: Account): boolean {
  return Boolean(account.expectedReturns ?? account.covariance ?? account.impact);
}

/** A draft with no assets and no accounts. */
export function emptyScenario(labels: Pick<Scenario, 'name' | 'currency'> = {}): Scenario {
  const market = { assets: [], expectedReturns: [], covariance: { diagonal: [] }, impact: { diagonal: [] } };
  return { format: 'equipoise-scenario', version: 1, ...labels, market, accounts: [] };
}
