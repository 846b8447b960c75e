// The utility that an account gives up by trading `x` instead of its aims, in currency a year. With `d = x − aims`,
//
//   loss = ½ d'Hd + Σ (slope_j x_j + cost_j(x_j)) − cashValue × Σ d_j + constant,
//
// where `H` is the Hessian of the account's risk and its own impact, and `cost_j` is its piecewise linear cost.
// A slope is the marginal utility at the run's weights, net of the value of cash, and cut back until the run's trade is
// the best for that asset. What is cut is the price of the limits that bind, or of the mode or the selection. So the
// loss follows utility, and yet is least at the run's weights, whatever chose them.
import { sum } from '../../collections.ts';
import { diagonalEntries } from '../../linalg/matrix-facts.ts';
import { addTransposedProduct } from '../../linalg/matrix.ts';
import { addScaled, clamp, difference } from '../../linalg/vector.ts';
import type { Kink } from '../../terms/forms.ts';
import { blockCostAtRun } from './block-cost.ts';
import { covarianceColumns, type CovarianceColumn } from './covariance-columns.ts';
import { NEGLIGIBLE_GAIN } from './dust.ts';
import { byLine, type Line } from './line.ts';
import { NOISE, type Order } from './order.ts';

/**
 * Curvature added to every weight, which holds it near the run's where utility is flat: a part of the mean curvature
 * of risk, and at least so much utility a year for a squared weight.
 */
const PROXIMITY = { ofRisk: 0.02, least: 1e-3 };

/** The slope of the costs of asset `k` at this weight, which is not at a kink. */
function costSlope(kinks: Kink[], k: number, weight: number): number {
  let slope = 0;
  for (const { at, below, above } of kinks) slope += weight < at[k] ? -below[k] : above[k];
  return slope;
}

/** What a little more of each line's asset costs the account a year at the run's weights, apart from its kinks. */
function marginalLosses({ model, account, target, priceMove }: Order, lines: Line[]): Float64Array {
  const risk = new Float64Array(target.length);
  addTransposedProduct(account.covariance, difference(target, account.benchmark), account.riskAversion, risk);
  const impact = diagonalEntries(account.impact);
  return byLine(lines, ({ asset: k, wanted }) => {
    return risk[k] - account.expectedReturns[k] + (priceMove[k] + impact[k] * wanted) / model.holdingPeriod;
  });
}

/**
 * The one figure that, added to every marginal loss, leaves them least far outside their ranges: the median of the
 * ranges' ends. It is the multiplier of the invested range where no other limit binds.
 */
function priceOfCash(marginal: Float64Array, least: Float64Array, most: Float64Array): number {
  const ends = new Float64Array(2 * marginal.length);
  for (let j = 0; j < marginal.length; j++) {
    ends[2 * j] = least[j] - marginal[j];
    ends[2 * j + 1] = most[j] - marginal[j];
  }
  const middle = [...ends.sort().subarray(marginal.length - 1, marginal.length + 1)].filter(Number.isFinite);
  return sum(middle) / Math.max(1, middle.length);
}

/** The slopes of the loss, and the utility a year that the run gets from the last unit of currency that it invests. */
function slopesAtRun(order: Order, lines: Line[], kinks: Kink[]): { slopes: Float64Array; cashValue: number } {
  const { target, account } = order;
  const { min, max, invested } = account;
  const marginal = marginalLosses(order, lines);
  // Between these two slopes, the run's trade is the best for its line.
  const least = byLine(lines, ({ asset: k }) =>
    target[k] > max[k] - NOISE ? -Infinity : -costSlope(kinks, k, target[k] + NOISE),
  );
  const most = byLine(lines, ({ asset: k }) =>
    target[k] < min[k] + NOISE ? Infinity : -costSlope(kinks, k, target[k] - NOISE),
  );
  const price = priceOfCash(marginal, least, most);
  return {
    slopes: byLine(lines, (_, j) => clamp(marginal[j] + price, least[j], most[j])),
    cashValue: sum(target) > invested.max - NOISE ? Math.max(0, price) : 0,
  };
}

export class Loss {
  /** Each line's position in the market. */
  readonly assets: Int32Array;
  /** Off its diagonal, `H` is `riskScale` times the covariance. */
  readonly riskScale: number;
  readonly covariances: CovarianceColumn;
  /** The diagonal of `H`. */
  readonly curvatures: Float64Array;
  /** Utility a year for each further unit of currency that is invested. It is 0 unless cash holds the run back. */
  readonly cashValue: number;
  private readonly order: Order;
  private readonly lines: Line[];
  private readonly aims: Float64Array;
  /** The part of the diagonal of `H` that is not risk. */
  private readonly ownCurvatures: Float64Array;
  private readonly slopes: Float64Array;
  private readonly kinks: Kink[];

  constructor(order: Order, lines: Line[], aims: Float64Array) {
    const { model, account } = order;
    const { budget, covariance, riskAversion } = account;
    this.order = order;
    this.lines = lines;
    this.aims = aims;
    this.assets = new Int32Array(byLine(lines, ({ asset }) => asset));
    this.riskScale = riskAversion / budget;
    this.covariances = covarianceColumns(covariance, covariance === model.covariance);
    const [variances, impact] = [diagonalEntries(covariance), diagonalEntries(account.impact)];
    const risk = byLine(lines, ({ asset }) => this.riskScale * variances[asset]);
    const proximity = Math.max((PROXIMITY.ofRisk * sum(risk)) / lines.length, PROXIMITY.least / budget);
    this.ownCurvatures = byLine(lines, ({ asset }) => proximity + (2 * impact[asset]) / model.holdingPeriod);
    const blockCost = blockCostAtRun(order, lines);
    if (blockCost) addScaled(this.ownCurvatures, 1, blockCost.curvatures);
    this.kinks = blockCost ? [...account.kinks, blockCost.kink] : account.kinks;
    this.curvatures = byLine(lines, (_, j) => risk[j] + this.ownCurvatures[j]);
    ({ slopes: this.slopes, cashValue: this.cashValue } = slopesAtRun(order, lines, this.kinks));
  }

  /** The terms of the loss that belong to line `j` alone, apart from `H`, and up to a constant. */
  ofLine(j: number, trade: number): number {
    const { kinks } = this;
    const { budget, holdings } = this.order.account;
    const { asset: k, wanted } = this.lines[j];
    let loss = (this.slopes[j] - this.cashValue) * trade;
    for (let each = 0; each < kinks.length; each++) {
      const { at, below, above } = kinks[each];
      const beyond = trade - budget * (at[k] - holdings[k]);
      loss += beyond < 0 ? -below[k] * beyond : above[k] * beyond;
    }
    // An order that the run did not ask for must be worth the trouble.
    return trade !== 0 && trade * wanted <= 0 ? loss + NEGLIGIBLE_GAIN * budget : loss;
  }

  /** `Hd`. */
  gradientAt(trades: Float64Array): Float64Array {
    const { covariance } = this.order.account;
    const { assets, aims } = this;
    const [misses, risk] = [new Float64Array(covariance.size), new Float64Array(covariance.size)];
    for (let j = 0; j < assets.length; j++) misses[assets[j]] = trades[j] - aims[j];
    addTransposedProduct(covariance, misses, this.riskScale, risk);
    return byLine(this.lines, ({ asset }, j) => risk[asset] + this.ownCurvatures[j] * misses[asset]);
  }

  /** Brings `Hd` up to date after the trade of line `j` has risen by `change`. */
  shift(gradient: Float64Array, j: number, change: number): void {
    const { assets } = this;
    const column = this.covariances(assets[j]);
    const scale = this.riskScale * change;
    for (let i = 0; i < assets.length; i++) gradient[i] += scale * column[assets[i]];
    gradient[j] += this.ownCurvatures[j] * change;
  }

  valueAt(trades: Float64Array, gradient = this.gradientAt(trades)): number {
    let loss = 0;
    for (let j = 0; j < trades.length; j++) {
      const aim = this.aims[j];
      loss += (gradient[j] * (trades[j] - aim)) / 2 + this.ofLine(j, trades[j]) - this.ofLine(j, aim);
    }
    return loss;
  }
}
