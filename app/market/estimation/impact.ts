import { median } from '../../collections.ts';
import { formatCount, formatNumber, formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { listSome } from '../../lists.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR } from '../../scenario/history.ts';
import { volatilities } from '../market-figures.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { Estimated } from './estimated.ts';

/** `(1 − κ) D + κ D^½ C D^½` for correlations `C`: own impacts stay, and it is semidefinite as `C` is. */
function withCrossImpact(own: number[], covariance: MatrixFile, risks: number[], strength: number): MatrixFile {
  const scales = own.map((impact, k) => (risks[k] > 0 ? Math.sqrt(strength * impact) / risks[k] : 0));
  const { dense, loadings, diagonal = [] } = covariance;
  if (dense) {
    return { dense: dense.map((row, i) => row.map((value, j) => (i === j ? own[i] : scales[i] * scales[j] * value))) };
  }
  if (!loadings) return { diagonal: own };
  return {
    loadings: loadings.map((row, k) => row.map((loading) => scales[k] * loading)),
    diagonal: own.map((impact, k) => (1 - strength) * impact + scales[k] ** 2 * diagonal[k]),
  };
}

/** What stands in for the traded value of assets that have none: the user's figure, or else the others' median. */
function assumeTradedValue(assets: Asset[], options: EstimateOptions): Estimated<number> {
  const known = assets.flatMap(({ tradedValue }) => (tradedValue ? [tradedValue] : []));
  const unknown = assets.filter(({ tradedValue }) => !tradedValue).map(({ id }) => id);
  const value = options.assumedTradedValue ?? (known.length > 0 ? median(known) : ESTIMATE_DEFAULTS.assumedTradedValue);
  if (unknown.length === 0) return { value, method: '', notes: [] };
  const amount = `${formatNumber(value)} a day`;
  const subject = known.length === 0 ? 'There are no volumes' : `There are no volumes for ${listSome(unknown)}`;
  return {
    value,
    method: `, assuming that ${known.length === 0 ? 'each asset' : formatCount(unknown.length, 'asset')} without volumes trades ${amount}`,
    notes: [`${subject}, so impact rests on an assumption: a traded value of ${amount}, in the prices' currency.`],
  };
}

/**
 * By the square-root law, trading `Q` costs `Y σ √(Q/V)` of its value, for daily volatility `σ` and traded value `V`.
 * The model's cost `ΩQ` is linear; `Ω = Y σ / (V √p)` makes the two agree at the participation `Q = pV`.
 */
export function estimateImpact(
  assets: Asset[],
  covariance: MatrixFile,
  options: EstimateOptions,
): Estimated<MatrixFile> {
  const {
    participation = ESTIMATE_DEFAULTS.participation,
    impactCoefficient = ESTIMATE_DEFAULTS.impactCoefficient,
    crossImpact = ESTIMATE_DEFAULTS.crossImpact,
  } = options;
  const assumed = assumeTradedValue(assets, options);
  const risks = volatilities({ covariance });
  const scale = impactCoefficient / Math.sqrt(participation * PERIODS_PER_YEAR.daily);
  const own = assets.map(({ tradedValue }, k) => (scale * risks[k]) / (tradedValue || assumed.value));
  const share = `${Number((100 * participation).toPrecision(3))}%`;
  return {
    value: crossImpact > 0 ? withCrossImpact(own, covariance, risks, crossImpact) : { diagonal: own },
    method:
      `Square-root law${impactCoefficient === 1 ? '' : ` times ${impactCoefficient}`}, ` +
      `matched at ${share} of a day's traded value` +
      (crossImpact > 0 ? `, with ${formatPercent(crossImpact, 0)} cross-impact` : '') +
      assumed.method,
    notes: assumed.notes,
  };
}
