import { recordOf, sum, sumOf } from '../collections.ts';
import { quadraticForm } from '../linalg/matrix.ts';
import { difference, dot, isZero } from '../linalg/vector.ts';
import { annualCost, measureAccounts, pool, pooledWeights, type AccountMeasures } from '../scenario/measures.ts';
import { accountSlice, type AccountModel, type Model } from '../scenario/model.ts';
import { COST_KEYS, totalCost } from '../terms/costs.ts';
import { activeWeightsOf, longShortOf, type ActiveWeights, type LongShort } from './positioning.ts';

/** A difference in annual utility that prints as 0.00 bp. Below it, nobody is said to gain or lose. */
export const NEGLIGIBLE_UTILITY = 5e-7;

/** Half a millionth of a budget. Below it, an asset counts as neither held nor traded. */
export const NEGLIGIBLE_WEIGHT = 5e-7;

/** The figures of an account or of the firm, as fractions of its budget. */
export interface Figures extends AccountMeasures, LongShort, ActiveWeights {
  /** Impact and the other trading costs together, paid once. */
  cost: number;
  /** The expected return less costs, with those of trading spread over the holding period. */
  netReturn: number;
  /** The expected return less the benchmark's, before costs. */
  activeReturn: number;
}

export interface Valuation {
  firm: Figures;
  accounts: Figures[];
}

/** `measures` are those of the account at the weights `own`. */
export function toFigures(model: Model, account: AccountModel, own: Float64Array, measures: AccountMeasures): Figures {
  const { benchmark, forecasts } = account;
  const cost = measures.impactCost + totalCost(measures, 'trade');
  const benchmarkReturn = dot(forecasts, benchmark) + model.cashReturn * (1 - sum(benchmark));
  return {
    ...measures,
    ...longShortOf(own),
    ...activeWeightsOf(own, benchmark),
    cost,
    netReturn: measures.expectedReturn - annualCost(model, measures, measures.impactCost),
    activeReturn: measures.expectedReturn - benchmarkReturn,
  };
}

export function hasShorts(...figures: LongShort[]): boolean {
  return figures.some(({ short }) => short >= NEGLIGIBLE_WEIGHT);
}

/** Holdings whose longs and shorts cancel have nothing invested, but still have risk. */
export function isAllCash({ invested, volatility }: Figures): boolean {
  return invested === 0 && volatility === 0;
}

export function pooledBenchmark(model: Model): Float64Array {
  return pool(model, (v) => model.accounts[v].benchmark);
}

export function hasBenchmark({ benchmark }: AccountModel): boolean {
  return !isZero(benchmark);
}

/** The mean over accounts, weighted by budget. */
export function firmMean(model: Model, valueOf: (v: number) => number): number {
  return sumOf(model.accounts, ({ share }, v) => share * valueOf(v));
}

const MEANS = [
  'expectedReturn',
  'activeReturn',
  'netReturn',
  'utility',
  'impactCost',
  ...COST_KEYS,
  'cost',
  'turnover',
  'invested',
  'long',
  'short',
  'gross',
] as const;

/**
 * The firm's risk and active weights are those of the pooled portfolio, under the market's covariance. Its other
 * figures are means, so one account's short does not offset another's long.
 */
export function valueWeights(model: Model, weights: Float64Array): Valuation {
  const accounts = measureAccounts(model, weights).map((measures, v) =>
    toFigures(model, model.accounts[v], accountSlice(model, weights, v), measures),
  );
  const risk = (vector: Float64Array): number => Math.sqrt(Math.max(0, quadraticForm(model.covariance, vector)));
  const [pooled, benchmark] = [pooledWeights(model, weights), pooledBenchmark(model)];
  const firm = {
    ...recordOf(MEANS, (key) => firmMean(model, (v) => accounts[v][key])),
    ...activeWeightsOf(pooled, benchmark),
    volatility: risk(pooled),
    trackingError: risk(difference(pooled, benchmark)),
  };
  return { firm, accounts };
}
