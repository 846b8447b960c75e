import { addScaled } from '../../linalg/vector.ts';
import { accountSlice } from '../../scenario/model.ts';
import type { Kink } from '../../terms/forms.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import type { BlockMargins } from './block-margins.ts';
import { farSides } from './leading.ts';
import { pricedTangents } from './tangents.ts';

/** All weights, an operator's value at them, and prices for the limits. */
export interface PricedPoint {
  weights: Float64Array;
  /** With the rows at their leading multipliers added, if there are any. */
  gradient: Float64Array;
  multipliers: Multipliers;
  /** Where there is block impact. */
  blockMargins?: BlockMargins;
}

/** By asset: what a small move of its weight up, or down, gains for each unit. Bounds are not considered. */
export interface MarginalGains {
  up: Float64Array;
  down: Float64Array;
}

/** A kink whose cost counts `price` times. */
export interface PricedKink extends Kink {
  price: number;
}

/** At a point, block impact and the multipliers of the blocks' caps are both a cost on each unit bought or sold. */
function blockKinks(at: Float64Array, { multipliers: { blocks }, blockMargins }: PricedPoint, v: number): PricedKink[] {
  const ofCaps = blocks && { buy: blocks.subarray(0, at.length), sell: blocks.subarray(at.length) };
  return [blockMargins?.(v), ofCaps].flatMap((costs) =>
    costs ? { at, below: costs.sell, above: costs.buy, price: 1 } : [],
  );
}

/** Account `v`'s costs, and the kink that each of its ℓ1 rows becomes once it has a multiplier. */
function pricedKinks({ model, sets }: Domain, point: PricedPoint, v: number): PricedKink[] {
  const { multipliers } = point;
  const { holdings, rows, l1Rows, kinks } = sets[v];
  const ones = model.universe.constant(1);
  const costs = kinks.map(({ at, below, above }) => ({ at, below, above, price: 1 }));
  const limits = l1Rows.map(({ centre, scale }, r) => {
    return { at: centre, below: ones, above: ones, price: scale * multipliers.accounts[v][rows.length + r] };
  });
  const leading = multipliers.leading?.[v];
  l1Rows.forEach((row, r) => {
    const price = leading ? row.scale * leading[rows.length + r] : 0;
    if (price !== 0) limits.push({ ...farSides(row, accountSlice(model, point.weights, v)), price });
  });
  return [...costs, ...limits.filter(({ price }) => price !== 0), ...blockKinks(holdings, point, v)];
}

/** Writes account `v`'s gains after its costs, and after the prices of its own rows and of the firm's. Returns its kinks. */
export function writeMarginalGains(
  domain: Domain,
  point: PricedPoint,
  v: number,
  { up, down }: MarginalGains,
): PricedKink[] {
  const { model, sets, firmRows } = domain;
  const { multipliers } = point;
  const weights = accountSlice(model, point.weights, v);
  down.set(accountSlice(model, point.gradient, v));
  addRowPrices(firmRows, multipliers.firm, down);
  addRowPrices(sets[v].rows, multipliers.accounts[v], down);
  for (const { multiplier, gradient } of pricedTangents(sets[v], multipliers.accounts[v], weights)) {
    addScaled(down, multiplier, gradient);
  }
  for (let k = 0; k < up.length; k++) up[k] = -down[k];
  const kinks = pricedKinks(domain, point, v);
  for (const kink of kinks) chargeKink(kink, weights, up, down);
  return kinks;
}

/** A move away from a kink pays that side's cost, and a move toward it saves as much. */
function chargeKink(kink: PricedKink, weights: Float64Array, up: Float64Array, down: Float64Array): void {
  const { at, below, above, price } = kink;
  for (let k = 0; k < weights.length; k++) {
    // The sides are unpredictable, so multiplying by 0 or 1 is quicker than a branch.
    const upIsAway = Number(weights[k] >= at[k]);
    const downIsAway = Number(weights[k] <= at[k]);
    up[k] -= price * (upIsAway * above[k] - (1 - upIsAway) * below[k]);
    down[k] -= price * (downIsAway * below[k] - (1 - downIsAway) * above[k]);
  }
}
