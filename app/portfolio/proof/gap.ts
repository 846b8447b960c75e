import { rowValue } from '../../linalg/linear-program.ts';
import { clamp } from '../../linalg/vector.ts';
import { evaluateRows, type FeasibleSet } from '../account/feasible-set.ts';
import { firmPrices, type Domain, type Multipliers } from '../game/game.ts';
import { meanWeights } from '../game/upper-level.ts';
import { accountSlice } from '../model.ts';
import { marginalGain, writeReducedGradient } from './margins.ts';

/** Upper bounds on `max over feasible x of g'(y − x) + cost'(|y − h| − |x − h|)`. */
export interface GapBounds {
  /** As the scenario's gap is defined: the largest account's or, under firm limits, the joint one. */
  scenario: number;
  /** Over the joint set, each account weighed by its share. */
  joint: number;
  /** The same, less `Σ s_v modulus (y − x)²` inside the maximum. */
  curved: number;
}

/** The largest `Σ |x − y|` between two feasible points. */
export function span({ min, max, rowMax, turnoverRow }: FeasibleSet): number {
  let [widths, floor] = [0, 0];
  for (let k = 0; k < min.length; k++) {
    widths += max[k] - min[k];
    floor += min[k];
  }
  return Math.max(0, Math.min(widths, 2 * (rowMax[0] - floor), 4 * rowMax[turnoverRow]));
}

/** What a priced row leaves unused. A multiplier on a side that is absent proves nothing, and gives infinity. */
function unusedValue(multiplier: number, value: number, min: number, max: number): number {
  return multiplier === 0 ? 0 : Math.max(0, multiplier * ((multiplier > 0 ? max : min) - value));
}

/** With the rows priced, the weights separate: each can gain at most its best move within its own bounds. */
function weightGains(
  set: FeasibleSet,
  weights: Float64Array,
  reduced: Float64Array,
  turnoverPrice: number,
  modulus: Float64Array | undefined,
): { plain: number; curved: number } {
  const { holdings, min, max, cost } = set;
  let [plain, curved, steepest] = [0, 0, 0];
  for (let k = 0; k < weights.length; k++) {
    const friction = cost[k] + turnoverPrice / 2;
    const trade = weights[k] - holdings[k];
    const up = weights[k] < max[k] ? marginalGain(reduced[k], friction, trade, 1) : 0;
    const down = weights[k] > min[k] ? marginalGain(reduced[k], friction, trade, -1) : 0;
    const rate = Math.max(up, down);
    if (rate <= 0) continue;
    // Past the holding, the rate falls by twice the friction.
    const room = up > down ? max[k] - weights[k] : weights[k] - min[k];
    const near = (up > down ? trade < 0 : trade > 0) ? clamp(Math.abs(trade), 0, room) : room;
    const gain = rate * near + Math.max(0, rate - 2 * friction) * (room - near);
    plain += gain;
    curved += modulus ? Math.min(gain, (rate * rate) / (4 * modulus[k])) : gain;
    steepest = Math.max(steepest, rate);
  }
  const bySpan = steepest * span(set);
  return { plain: Math.min(plain, bySpan), curved: Math.min(curved, bySpan) };
}

/** By weak duality these bounds hold for any multipliers, and good ones make them tight. */
export function boundGap(
  domain: Domain,
  weights: Float64Array,
  gradient: Float64Array,
  multipliers: Multipliers,
  modulus?: Float64Array,
): GapBounds {
  const { model, sets, firmRows } = domain;
  const prices = firmPrices(domain, multipliers.firm);
  const reduced = new Float64Array(model.assets.length);
  const mean = firmRows.length > 0 ? meanWeights(model, weights) : reduced;
  let joint = firmRows.reduce(
    (sum, row, r) => sum + unusedValue(multipliers.firm[r], rowValue(row, mean), row.min, row.max),
    0,
  );
  let [curved, largest] = [joint, 0];
  sets.forEach((set, v) => {
    const [own, priced] = [accountSlice(model, weights, v), multipliers.accounts[v]];
    const values = new Float64Array(priced.length);
    evaluateRows(set, own, values);
    const unused = values.reduce(
      (sum, value, r) => sum + unusedValue(priced[r], value, set.rowMin[r], set.rowMax[r]),
      0,
    );
    writeReducedGradient(set, accountSlice(model, gradient, v), priced, prices, reduced);
    const gains = weightGains(set, own, reduced, priced[set.turnoverRow], modulus && accountSlice(model, modulus, v));
    largest = Math.max(largest, unused + gains.plain);
    joint += model.accounts[v].share * (unused + gains.plain);
    curved += model.accounts[v].share * (unused + gains.curved);
  });
  return { scenario: firmRows.length > 0 ? joint : largest, joint, curved };
}
