import { sum, sumOf } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatNumber, formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { clamp } from '../../linalg/vector.ts';
import { listSome } from '../../lists.ts';
import { defaultCovariance, ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { deviationsOf, type Deviations, type Sample } from './deviations.ts';
import type { Estimated } from './estimated.ts';
import { gram } from './gram.ts';
import { leadingComponents } from './leading-components.ts';
import { ledoitWolfShrinkage } from './ledoit-wolf.ts';
import { shrinkageTarget, twinComponents, twinGroups } from './twins.ts';
import type { Series } from '../returns/series.ts';

/** A dense matrix of this many assets is already 200 MB of JSON. */
const MOST_DENSE_ASSETS = 3_000;
/** The factors leave each asset at least this share of its variance, so that the model is positive definite. */
const LEAST_SPECIFIC_SHARE = 1e-3;
/** For an asset that never moves: a volatility of 1 bp a year. */
const LEAST_SPECIFIC_VARIANCE = 1e-8;
/** By default there are at least this many assets, and dates, to a factor. */
const OBSERVATIONS_A_FACTOR = 4;
/** Each factor slows a solve. */
const MOST_TWIN_FACTORS = 100;

type OnProgress = (fraction: number) => void;

function denseCovariance({ volatilities }: Deviations, correlation: (i: number, j: number) => number): MatrixFile {
  const dense = Array.from(volatilities, (volatility, i) => {
    const covariances = new Array<number>(volatilities.length);
    for (let j = 0; j < volatilities.length; j++) {
      covariances[j] = (i === j ? 1 : correlation(i, j)) * (volatility * volatilities[j]);
    }
    return covariances;
  });
  return { dense };
}

function singularityNotes({ rows }: Deviations, intensity = 0): string[] {
  if (rows.length < rows[0].length || intensity > 1e-6) return [];
  return [
    `With ${formatCount(rows.length, 'asset')} and only ${formatCount(rows[0].length, 'return')}, this covariance is ` +
      'singular: some portfolios seem to have no risk. A longer window or the factor model avoids that.',
  ];
}

function ledoitWolf(series: Series[], deviations: Deviations, onProgress?: OnProgress): Estimated<MatrixFile> {
  const correlations = gram(deviations.rows, onProgress);
  const { intensity, averageCorrelation } = ledoitWolfShrinkage(deviations, correlations);
  const target = shrinkageTarget(correlations, averageCorrelation, twinGroups(series, deviations.rows));
  return {
    value: denseCovariance(deviations, (i, j) => correlations[i][j] + intensity * (target(i, j) - correlations[i][j])),
    method: `Ledoit-Wolf, shrunk ${formatPercent(intensity, 0)} toward constant correlation`,
    notes: singularityNotes(deviations, intensity),
  };
}

function plain(deviations: Deviations, method: string, onProgress?: OnProgress): Estimated<MatrixFile> {
  const correlations = gram(deviations.rows, onProgress);
  const value = denseCovariance(deviations, (i, j) => correlations[i][j]);
  return { value, method, notes: singularityNotes(deviations) };
}

/** Principal components of the correlations, so that no volatile asset takes a factor for itself. */
function factorModel(
  series: Series[],
  { rows, volatilities }: Deviations,
  wanted: number | undefined,
  onProgress?: OnProgress,
): Estimated<MatrixFile> {
  const rank = Math.min(rows.length, rows[0].length - 1);
  const count = wanted ?? clamp(Math.floor(rank / OBSERVATIONS_A_FACTOR), 1, ESTIMATE_DEFAULTS.factors);
  const ids = series.map(({ id }) => id);
  const leading = leadingComponents(rows, count, onProgress);
  const twins = twinComponents(series, rows, leading);
  const components = [...leading, ...twins.slice(0, MOST_TWIN_FACTORS)];
  const shares = ids.map((_, k) => sumOf(components, (component) => component[k] ** 2));
  const kept = shares.map((share) => Math.min(share, 1 - LEAST_SPECIFIC_SHARE));
  const loadings = ids.map((_, k) => {
    const scale = volatilities[k] * (kept[k] < shares[k] ? Math.sqrt(kept[k] / shares[k]) : 1);
    return components.map((component) => scale * component[k]);
  });
  const diagonal = kept.map((share, k) => (1 - share) * volatilities[k] ** 2 || LEAST_SPECIFIC_VARIANCE);

  const notes: string[] = [];
  const repaired = ids.filter((_, k) => kept[k] < shares[k] || volatilities[k] === 0);
  if (wanted !== undefined && leading.length < wanted) {
    notes.push(`The returns support only ${formatCount(leading.length, 'factor')} of the ${wanted} asked for.`);
  }
  if (repaired.length > 0) {
    notes.push(`To keep the covariance positive definite, a little specific risk was given to ${listSome(repaired)}.`);
  }
  if (twins.length > MOST_TWIN_FACTORS) {
    notes.push(
      `Only ${MOST_TWIN_FACTORS} groups of near-identical assets have a factor of their own, so others seem less ` +
        'alike than they are. Exclude duplicates, or choose Ledoit-Wolf.',
    );
  }
  const forTwins = twins.length > 0 ? ` and ${components.length - leading.length} for near-identical assets` : '';
  const explained = formatPercent(sum(kept) / ids.length, 0);
  return {
    value: components.length > 0 ? { loadings, diagonal } : { diagonal },
    method: `${formatCount(leading.length, 'statistical factor')}${forTwins}, explaining ${explained} of the average asset's variance`,
    notes,
  };
}

/** Annual, and positive semidefinite by construction. */
export function estimateCovariance(
  sample: Sample,
  options: EstimateOptions,
  onProgress?: OnProgress,
): Estimated<MatrixFile> {
  const { series, periodsPerYear } = sample;
  const { covariance = defaultCovariance(series.length), halfLife = ESTIMATE_DEFAULTS.halfLife } = options;
  if (covariance !== 'factor' && series.length > MOST_DENSE_ASSETS) {
    throw new InputError(
      `The ${covariance} covariance is a dense matrix, which is limited to ${formatNumber(MOST_DENSE_ASSETS)} assets; ` +
        `there are ${formatNumber(series.length)}. Choose the factor model, or fewer assets.`,
      ['covariance'],
    );
  }
  if (covariance === 'exponential') {
    const method = `Exponentially weighted, with a half-life of ${halfLife} ${halfLife === 1 ? 'year' : 'years'}`;
    return plain(deviationsOf(sample, halfLife * periodsPerYear), method, onProgress);
  }
  const deviations = deviationsOf(sample);
  if (covariance === 'sample') return plain(deviations, 'Sample covariance', onProgress);
  if (covariance === 'ledoit-wolf') return ledoitWolf(series, deviations, onProgress);
  return factorModel(series, deviations, options.factors, onProgress);
}
