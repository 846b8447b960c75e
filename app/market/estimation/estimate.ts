import { InputError } from '../../errors.ts';
import { formatBp } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import type { ReportProgress } from '../../progress.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR, type MarketHistory } from '../../scenario/history.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import { withFreezes } from '../asset-defaults.ts';
import { dataNotes } from '../quality/data-notes.ts';
import { findShortHistories } from '../returns/short-histories.ts';
import { blendViews } from './black-litterman.ts';
import { estimateCovariance } from './covariance.ts';
import { equilibriumReturns } from './equilibrium.ts';
import type { Estimated } from './estimated.ts';
import { estimateReturns } from './expected-returns.ts';
import { estimateImpacts } from './impact.ts';
import { describeSeries, type Series } from '../returns/series.ts';
import { chooseUniverse } from './universe.ts';
import { cleanReturns, type SampleWindow } from '../returns/window.ts';

export interface EstimateContext {
  /** The hash under which the history is stored, to be recorded in the market. */
  hash?: string;
  /** Assets as an earlier market had them. Their traded values serve where the history has no volumes. */
  known?: Asset[];
  /** Puts the user's own covariance in place of the estimated one, before returns and impact are worked out from it. */
  overlay?: (ids: string[], estimated: MatrixFile) => MatrixFile;
  onProgress?: ReportProgress;
}

function marketIndex(history: MarketHistory, sample: SampleWindow, options: EstimateOptions): Series | undefined {
  const { marketIndex: id, returns } = options;
  if (id === undefined || options.marketWeights || (returns !== 'capm' && returns !== 'black-litterman'))
    return undefined;
  const columns = history.assets.find((asset) => asset.id === id);
  if (!columns) throw new InputError(`The data have no "${id}". Choose another market index.`, ['marketIndex']);
  return describeSeries(id, cleanReturns(history, sample, options)(columns));
}

function assemble(
  assets: Asset[],
  returns: Estimated<number[]>,
  covariance: Estimated<MatrixFile>,
  options: EstimateOptions,
): Market {
  const { linearCost } = options;
  const impacts = estimateImpacts(assets, covariance.value, options);
  return {
    assets:
      linearCost === undefined
        ? assets
        : assets.map((asset) => ({ ...asset, linearCost: asset.linearCost ?? linearCost })),
    expectedReturns: returns.value,
    covariance: covariance.value,
    ...impacts.value,
    estimation: {
      returns: returns.method,
      covariance: covariance.method,
      impact: impacts.method,
      ...(linearCost !== undefined && {
        cost: `${formatBp(linearCost)} of spread and commission, where an asset has none of its own`,
      }),
      notes: [...returns.notes, ...covariance.notes, ...impacts.notes],
      options,
    },
  };
}

/** Black-Litterman's expected returns for a market that has no history, from its covariance alone. */
export function impliedReturns(ids: string[], matrix: MatrixFile, options: EstimateOptions): Estimated<number[]> {
  const prior = equilibriumReturns(ids, matrix, options);
  return options.returns === 'capm' ? prior : blendViews(ids, prior, matrix, options);
}

/** A market from a covariance alone, in the order of `assets`. */
export function marketFromCovariance(assets: Asset[], matrix: MatrixFile, options: EstimateOptions): Market {
  const returns = impliedReturns(
    assets.map(({ id }) => id),
    matrix,
    options,
  );
  return assemble(assets, returns, { value: matrix, method: 'As given', notes: [] }, options);
}

/** A scenario's market from prices or returns, with its window, methods and caveats in `estimation`. */
export function estimateMarket(
  history: MarketHistory,
  options: EstimateOptions = {},
  { hash, known = [], overlay, onProgress }: EstimateContext = {},
): Market {
  const { frequency, sources } = history;
  onProgress?.({ message: 'Computing returns', fraction: 0 });
  const { sample: window, assets, series, halts, notes } = chooseUniverse(history, options, known);
  const index = marketIndex(history, window, options);
  const sample = { series, shortHistories: findShortHistories(series), periodsPerYear: PERIODS_PER_YEAR[frequency] };
  const estimated = estimateCovariance(sample, options, (fraction) =>
    onProgress?.({ message: 'Estimating covariance', fraction: 0.15 + 0.75 * fraction }),
  );
  const covariance = {
    ...estimated,
    value:
      overlay?.(
        series.map(({ id }) => id),
        estimated.value,
      ) ?? estimated.value,
  };
  onProgress?.({ message: 'Estimating returns and impact', fraction: 0.9 });
  const returns = estimateReturns({ ...sample, covariance: covariance.value, index }, options);
  const market = withFreezes(assemble(assets, returns, covariance, options), ({ id }) => halts.get(id));
  const { dates, returnDates } = window;
  return {
    ...market,
    estimation: {
      sources,
      window: { from: dates[0], to: dates[dates.length - 1], frequency, observations: returnDates.length },
      ...market.estimation,
      notes: [...notes, ...dataNotes(series, window, frequency), ...(market.estimation?.notes ?? [])],
      ...(hash !== undefined && { history: hash }),
    },
  };
}
