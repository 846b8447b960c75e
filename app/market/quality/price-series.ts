import { InputError } from '../../errors.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { chooseWindow } from '../returns/window.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import { valuesIn } from './findings.ts';

/** What the price chart draws. */
export interface PriceSeries {
  id: string;
  /** With `returns`, the values are the growth of 100. */
  kind: MarketHistory['kind'];
  dates: string[];
  /** NaN where missing. */
  values: Float64Array;
}

function growthOf100(returns: Float64Array): Float64Array {
  let level = 100;
  return returns.map((value) => (Number.isNaN(value) ? NaN : (level *= 1 + value)));
}

export function priceSeries(
  history: MarketHistory,
  id: string,
  span: Pick<EstimateOptions, 'from' | 'to'>,
): PriceSeries {
  const asset = history.assets.find((candidate) => candidate.id === id);
  if (!asset) throw new InputError(`The imported data have no "${id}".`);
  const sample = chooseWindow(history, history.assets, span);
  const values = valuesIn(asset, sample);
  const { kind } = history;
  return { id, kind, dates: sample.dates, values: kind === 'prices' ? values : growthOf100(values) };
}
