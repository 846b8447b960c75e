import { sumOf } from '../../collections.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { pooledBlocks } from '../../scenario/blocks.ts';
import { pooledWeights } from '../../scenario/measures.ts';
import { accountSlice, hasFirmLimits } from '../../scenario/model.ts';
import { l1Value } from '../../terms/forms.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import type { Domain, Game, Multipliers } from '../game/game.ts';
import { blockMargins } from './block-margins.ts';
import { unusedByLeading } from './leading.ts';
import { writeMarginalGains, type MarginalGains, type PricedKink, type PricedPoint } from './margins.ts';
import { pricedTangents } from './tangents.ts';

/**
 * Upper bounds on `max over feasible x of g'(y − x) + cost(y) − cost(x)`, where the cost is that of the kinks, and of
 * block impact at its margins at `y`.
 */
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

function unusedL1Rows({ rows, l1Rows }: FeasibleSet, multipliers: Float64Array, weights: Float64Array): number {
  return l1Rows.reduce((sum, row, r) => {
    const multiplier = multipliers[rows.length + r];
    return multiplier === 0
      ? sum
      : sum + unusedValue(multiplier, l1Value(row, weights), { min: -Infinity, max: row.max });
  }, 0);
}

/** Negative where a cap at its least reachable value is passed by a hair, which then pays for the rounding in its price. */
function unusedTangents(set: FeasibleSet, multipliers: Float64Array, weights: Float64Array): number {
  return sumOf(pricedTangents(set, multipliers, weights), ({ multiplier, value, max }) =>
    multiplier > 0 ? multiplier * value * (max - value) : Infinity,
  );
}

function unusedFirmLimits(
  { model, firmRows, blockCaps }: Domain,
  { firm, blocks }: Multipliers,
  weights: Float64Array,
): number {
  const ofRows = firmRows.length > 0 ? unusedRows(firmRows, firm, pooledWeights(model, weights)) : 0;
  if (!blockCaps || !blocks) return ofRows;
  const { buy, sell } = pooledBlocks(model, weights);
  return [...buy, ...sell].reduce(
    (sum, size, j) =>
      blocks[j] === 0
        ? sum
        : sum + unusedValue(blocks[j], size / model.totalBudget, { min: -Infinity, max: blockCaps[j] }),
    ofRows,
  );
}

/**
 * The most that weight `k` gains by a move toward `bound` that gains `rate` for each unit at first. The rate falls at
 * each kink on the way, so the best move ends at the first kink that leaves none, or at the bound.
 */
function bestMoveGain(kinks: PricedKink[], k: number, weight: number, bound: number, rate: number): number {
  const direction = Math.sign(bound - weight);
  const room = Math.abs(bound - weight);
  let gain = 0;
  for (let moved = 0; rate > 0 && moved < room;) {
    let next = room;
    let fall = 0;
    for (const { at, below, above, price } of kinks) {
      const distance = direction * (at[k] - weight);
      if (distance <= moved || distance > next) continue;
      if (distance < next) fall = 0;
      fall += price * (below[k] + above[k]);
      next = distance;
    }
    gain += rate * (next - moved);
    rate -= fall;
    moved = next;
  }
  return gain;
}

/** With the rows priced, the weights separate: each can gain at most its best move within its own bounds. */
function weightGains(
  set: FeasibleSet,
  weights: Float64Array,
  margins: MarginalGains,
  kinks: PricedKink[],
  modulus: Float64Array | undefined,
): { plain: number; curved: number } {
  const { min, max } = set;
  let plain = 0;
  let curved = 0;
  let steepest = 0;
  for (let k = 0; k < weights.length; k++) {
    const up = weights[k] < max[k] ? margins.up[k] : 0;
    const down = weights[k] > min[k] ? margins.down[k] : 0;
    // The cost is convex, so at most one direction gains, and no later unit gains more than the first.
    const rate = Math.max(up, down);
    if (rate <= 0) continue;
    const gain = bestMoveGain(kinks, k, weights[k], up > down ? max[k] : min[k], rate);
    plain += gain;
    curved += modulus ? Math.min(gain, (rate * rate) / (4 * modulus[k])) : gain;
    steepest = Math.max(steepest, rate);
  }
  const bySpan = steepest * set.span;
  return { plain: Math.min(plain, bySpan), curved: Math.min(curved, bySpan) };
}

/** Account `v`'s part of the bounds. Its marginal gains are left in `margins`. */
export function accountGap(
  domain: Domain,
  point: PricedPoint,
  v: number,
  margins: MarginalGains,
  modulus?: Float64Array,
): { plain: number; curved: number } {
  const { model } = domain;
  const [set, own] = [domain.sets[v], accountSlice(model, point.weights, v)];
  const [prices, leading] = [point.multipliers.accounts[v], point.multipliers.leading?.[v]];
  const unused =
    unusedRows(set.rows, prices, own) +
    unusedL1Rows(set, prices, own) +
    unusedTangents(set, prices, own) +
    (leading ? unusedByLeading(set, own, leading) : 0);
  const kinks = writeMarginalGains(domain, point, v, margins);
  const { plain, curved } = weightGains(set, own, margins, kinks, modulus && accountSlice(model, modulus, v));
  return { plain: Math.max(0, unused + plain), curved: Math.max(0, unused + curved) };
}

/** By weak duality these bounds hold for any multipliers, and good ones make them tight. */
export function boundGap(
  game: Game,
  weights: Float64Array,
  gradient: Float64Array,
  multipliers: Multipliers,
  modulus?: Float64Array,
): GapBounds {
  const { model } = game;
  const point = { weights, gradient, multipliers, blockMargins: blockMargins(model, game.mode, weights) };
  const margins = { up: new Float64Array(model.assets.length), down: new Float64Array(model.assets.length) };
  let [joint, curved, largest] = [0, 0, 0];
  model.accounts.forEach(({ share }, v) => {
    const gap = accountGap(game, point, v, margins, modulus);
    largest = Math.max(largest, gap.plain);
    joint += share * gap.plain;
    curved += share * gap.curved;
  });
  const ofFirm = unusedFirmLimits(game, multipliers, weights);
  [joint, curved] = [joint, curved].map((own) => ofFirm + model.team.sum(own));
  return { scenario: hasFirmLimits(game) ? joint : model.team.max(largest), joint, curved };
}
