import type { Asset, Estimation } from '../../app/scenario/market-file.ts';
import type { Limit } from '../../app/terms/weighted-sums.ts';
import { rounded, significant } from './random.ts';

export const SYNTHETIC = 'All assets, accounts and figures are synthetic.';

const TRADING_DAYS = 252;
const PARTICIPATION = 0.1;

export const ESTIMATION: Estimation = {
  sources: ['Synthetic figures, made for this example'],
  returns: 'Synthetic: a premium for risk, plus an invented forecast',
  covariance: 'Synthetic: a factor model with specific risk',
  impact: "Synthetic: the square-root law, matched at 10% of a day's traded value",
};

export function impactOf(variance: number, tradedValue: number): number {
  return significant(Math.sqrt(variance / (TRADING_DAYS * PARTICIPATION)) / tradedValue, 3);
}

export function scaledTo(total: number, sizes: number[]): number[] {
  const sum = sizes.reduce((a, b) => a + b, 0);
  return sizes.map((size) => (total * size) / sum);
}

/** Weights in round figures that still total 1, without the zeros. */
export function indexWeights(assets: Asset[], sizes: number[]): Record<string, number> {
  const weights = scaledTo(1, sizes).map((weight) => rounded(weight, 4));
  const largest = weights.indexOf(Math.max(...weights));
  weights[largest] = rounded(weights[largest] + 1 - weights.reduce((a, b) => a + b, 0), 4);
  return Object.fromEntries(assets.flatMap(({ id }, k) => (weights[k] > 0 ? [[id, weights[k]]] : [])));
}

/** The whole shares that these weights pay for, as weights; what is left over is cash. */
export function wholeShares(assets: Asset[], weights: number[], budget: number): Record<string, number> {
  const entries = assets.map(({ id, price = 1 }, k): [string, number] => {
    return [id, significant((Math.floor((weights[k] * budget) / price) * price) / budget, 15)];
  });
  return Object.fromEntries(entries.filter(([, weight]) => weight > 0));
}

export function sectorLimit(assets: Asset[], sector: string, range: Pick<Limit, 'min' | 'max'>): Limit {
  const members = assets.filter((asset) => asset.tags?.sector === sector);
  return { name: sector, weights: Object.fromEntries(members.map(({ id }) => [id, 1])), ...range };
}
