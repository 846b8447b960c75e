import { median } from '../../collections.ts';
import { formatCount, formatNumber, formatPercent } from '../../format.ts';
import type { MatrixFile } from '../../linalg/matrix-file.ts';
import { listSome } from '../../lists.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { PERIODS_PER_YEAR } from '../../scenario/history.ts';
import { volatilities } from '../market-figures.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import type { Estimated } from './estimated.ts';

/** `(1 − κ) D + κ D^½ C D^½` for correlations `C`: own impacts stay, and it is semidefinite as `C` is. */
function withCrossImpact(own: number[], covariance: MatrixFile, strength: number): MatrixFile {
  const risks = volatilities({ covariance });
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
export function assumeTradedValue(assets: Asset[], options: EstimateOptions): Estimated<number> {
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

export type Impacts = Pick<Market, 'impact' | 'blockImpact'>;

/** What each asset's price moves by when a whole day's value of it is traded, and that value. */
interface Liquidity {
  moves: number[];
  tradedValues: number[];
}

export function describeBlocks(exponent: number): string {
  return `, on each block of buys or sells${exponent === 0.5 ? '' : `, with the exponent ${exponent}`}`;
}

/** `a B^β` is the day's move at `B = V`. */
function blockImpact({ moves, tradedValues }: Liquidity, options: EstimateOptions): Omit<Estimated<Impacts>, 'notes'> {
  const { impactExponent: exponent = ESTIMATE_DEFAULTS.impactExponent } = options;
  const coefficients = moves.map((move, k) => move / tradedValues[k] ** exponent);
  return {
    value: { impact: { diagonal: moves.map(() => 0) }, blockImpact: { exponent, coefficients } },
    method: describeBlocks(exponent),
  };
}

/** The cost `ΩQ` is linear; `Ω = Y σ / (V √p)` makes it agree with the law at the participation `Q = pV`. */
function linearImpact(
  { moves, tradedValues }: Liquidity,
  options: EstimateOptions,
  covariance: MatrixFile,
): Omit<Estimated<Impacts>, 'notes'> {
  const { participation = ESTIMATE_DEFAULTS.participation, crossImpact = ESTIMATE_DEFAULTS.crossImpact } = options;
  const own = moves.map((move, k) => move / (tradedValues[k] * Math.sqrt(participation)));
  const share = `${Number((100 * participation).toPrecision(3))}%`;
  return {
    value: { impact: crossImpact > 0 ? withCrossImpact(own, covariance, crossImpact) : { diagonal: own } },
    method:
      `, matched at ${share} of a day's traded value` +
      (crossImpact > 0 ? `, with ${formatPercent(crossImpact, 0)} cross-impact` : ''),
  };
}

const MODELS = { linear: linearImpact, 'square-root': blockImpact };

/** By the square-root law, trading `Q` costs `Y σ √(Q/V)` of its value, for daily volatility `σ` and traded value `V`. */
export function estimateImpacts(assets: Asset[], covariance: MatrixFile, options: EstimateOptions): Estimated<Impacts> {
  const { impact = ESTIMATE_DEFAULTS.impact, impactCoefficient = ESTIMATE_DEFAULTS.impactCoefficient } = options;
  const assumed = assumeTradedValue(assets, options);
  const moves = volatilities({ covariance }).map(
    (risk) => (impactCoefficient * risk) / Math.sqrt(PERIODS_PER_YEAR.daily),
  );
  const tradedValues = assets.map(({ tradedValue }) => tradedValue || assumed.value);
  const { value, method } = MODELS[impact]({ moves, tradedValues }, options, covariance);
  return {
    value,
    method: `Square-root law${impactCoefficient === 1 ? '' : ` times ${impactCoefficient}`}${method}${assumed.method}`,
    notes: assumed.notes,
  };
}
