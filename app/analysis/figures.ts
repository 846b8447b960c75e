import { recordOf, sumOf } from '../collections.ts';
import { quadraticForm } from '../linalg/matrix.ts';
import { measureAccounts, pool, pooledWeights, type AccountMeasures } from '../scenario/measures.ts';
import type { Model } from '../scenario/model.ts';
import { COST_KEYS, totalCost } from '../terms/costs.ts';

/** A difference in annual utility that prints as 0.00 bp. Below it, nobody is said to gain or lose. */
export const NEGLIGIBLE_UTILITY = 5e-7;

/** Half a millionth of a budget. Below it, an asset counts as neither held nor traded. */
export const NEGLIGIBLE_WEIGHT = 5e-7;

/** The figures of an account or of the firm, as fractions of its budget. */
export interface Figures extends AccountMeasures {
  /** Impact and the other trading costs together, paid once. */
  cost: number;
  /** The expected return less costs, with those of trading spread over the holding period. */
  netReturn: number;
}

export interface Valuation {
  firm: Figures;
  accounts: Figures[];
}

export function toFigures(measures: AccountMeasures, holdingPeriod: number): Figures {
  const cost = measures.impactCost + totalCost(measures, 'trade');
  const netReturn = measures.expectedReturn - cost / holdingPeriod - totalCost(measures, 'position');
  return { ...measures, cost, netReturn };
}

/** Holdings whose longs and shorts cancel have nothing invested, but still have risk. */
export function isAllCash({ invested, volatility }: Figures): boolean {
  return invested === 0 && volatility === 0;
}

/** The mean over accounts, weighted by budget. */
export function firmMean(model: Model, valueOf: (v: number) => number): number {
  return sumOf(model.accounts, ({ share }, v) => share * valueOf(v));
}

/** The firm's risk is that of the pooled portfolio under the market's covariance; its other figures are means. */
export function valueWeights(model: Model, weights: Float64Array): Valuation {
  const measures = measureAccounts(model, weights);
  const mean = (key: keyof AccountMeasures): number => firmMean(model, (v) => measures[v][key]);
  const risk = (vector: Float64Array): number => Math.sqrt(Math.max(0, quadraticForm(model.covariance, vector)));
  const pooled = pooledWeights(model, weights);
  const benchmark = pool(model, (v) => model.accounts[v].benchmark);
  const firm: AccountMeasures = {
    expectedReturn: mean('expectedReturn'),
    volatility: risk(pooled),
    trackingError: risk(pooled.map((weight, k) => weight - benchmark[k])),
    impactCost: mean('impactCost'),
    ...recordOf(COST_KEYS, mean),
    turnover: mean('turnover'),
    invested: mean('invested'),
    utility: mean('utility'),
  };
  return {
    firm: toFigures(firm, model.holdingPeriod),
    accounts: measures.map((account) => toFigures(account, model.holdingPeriod)),
  };
}
