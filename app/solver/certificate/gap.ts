import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { clamp } from '../../linalg/vector.ts';
import { pooledWeights } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import { turnoverOf } from '../../terms/turnover.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import type { Domain, Multipliers } from '../game/game.ts';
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

/** What a priced row leaves unused. A multiplier on a side that is absent proves nothing, and gives infinity. */
function unusedValue(multiplier: number, value: number, { min, max }: Pick<SparseRow, 'min' | 'max'>): number {
  return Math.max(0, multiplier * ((multiplier > 0 ? max : min) - value));
}

function unusedRows(rows: SparseRow[], multipliers: Float64Array, weights: Float64Array): number {
  return rows.reduce(
    (sum, row, r) => (multipliers[r] === 0 ? sum : sum + unusedValue(multipliers[r], rowValue(row, weights), row)),
    0,
  );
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
  let plain = 0;
  let curved = 0;
  let steepest = 0;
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
  const bySpan = steepest * set.span;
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
  const reduced = new Float64Array(model.assets.length);
  let joint = firmRows.length > 0 ? unusedRows(firmRows, multipliers.firm, pooledWeights(model, weights)) : 0;
  let [curved, largest] = [joint, 0];
  sets.forEach((set, v) => {
    const own = accountSlice(model, weights, v);
    const turnoverPrice = multipliers.accounts[v][set.rows.length];
    let unused = unusedRows(set.rows, multipliers.accounts[v], own);
    if (turnoverPrice !== 0)
      unused += unusedValue(turnoverPrice, turnoverOf(set.holdings, own), { min: -Infinity, max: set.maxTurnover });
    writeReducedGradient(domain, gradient, multipliers, v, reduced);
    const gains = weightGains(set, own, reduced, turnoverPrice, modulus && accountSlice(model, modulus, v));
    largest = Math.max(largest, unused + gains.plain);
    joint += model.accounts[v].share * (unused + gains.plain);
    curved += model.accounts[v].share * (unused + gains.curved);
  });
  return { scenario: firmRows.length > 0 ? joint : largest, joint, curved };
}
