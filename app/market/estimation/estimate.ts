import { InputError } from '../../errors.ts';
import type { ReportProgress } from '../../progress.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR, type MarketHistory } from '../../scenario/history.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import { dataNotes } from '../quality/data-notes.ts';
import { estimateCovariance } from './covariance.ts';
import { estimateReturns } from './expected-returns.ts';
import { estimateImpact } from './impact.ts';
import { describeSeries, type Series } from '../returns/series.ts';
import { chooseUniverse } from './universe.ts';
import { cleanReturns, type SampleWindow } from '../returns/window.ts';

export interface EstimateContext {
  /** The hash under which the history is stored, to be recorded in the market. */
  hash?: string;
  /** Assets as an earlier market had them. Their traded values serve where the history has no volumes. */
  known?: Asset[];
  onProgress?: ReportProgress;
}

function marketIndex(history: MarketHistory, sample: SampleWindow, options: EstimateOptions): Series | undefined {
  const { marketIndex: id, returns } = options;
  if (id === undefined || (returns !== 'capm' && returns !== 'black-litterman')) return undefined;
  const columns = history.assets.find((asset) => asset.id === id);
  if (!columns) throw new InputError(`The data have no "${id}". Choose another market index.`, ['marketIndex']);
  return describeSeries(id, cleanReturns(history, sample, options)(columns));
}

/** A scenario's market from prices or returns, with its window, methods and caveats in `estimation`. */
export function estimateMarket(
  history: MarketHistory,
  options: EstimateOptions = {},
  { hash, known = [], onProgress }: EstimateContext = {},
): Market {
  const { frequency, sources } = history;
  const periodsPerYear = PERIODS_PER_YEAR[frequency];
  onProgress?.({ message: 'Computing returns', fraction: 0 });
  const { sample, assets, series, notes } = chooseUniverse(history, options, known);
  const index = marketIndex(history, sample, options);
  const covariance = estimateCovariance(series, periodsPerYear, options, (fraction) =>
    onProgress?.({ message: 'Estimating covariance', fraction: 0.15 + 0.75 * fraction }),
  );
  onProgress?.({ message: 'Estimating returns and impact', fraction: 0.9 });
  const returns = estimateReturns({ series, periodsPerYear, covariance: covariance.value, index }, options);
  const impact = estimateImpact(assets, covariance.value, options);
  const { dates, returnDates } = sample;
  return {
    assets,
    expectedReturns: returns.value,
    covariance: covariance.value,
    impact: impact.value,
    estimation: {
      sources,
      window: { from: dates[0], to: dates[dates.length - 1], frequency, observations: returnDates.length },
      returns: returns.method,
      covariance: covariance.method,
      impact: impact.method,
      notes: [
        ...notes,
        ...dataNotes(series, sample, frequency),
        ...returns.notes,
        ...covariance.notes,
        ...impact.notes,
      ],
      options,
      ...(hash !== undefined && { history: hash }),
    },
  };
}
