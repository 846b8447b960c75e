import { addScaled } from '../../linalg/vector.ts';
import { accountSlice } from '../../scenario/model.ts';
import type { Kink } from '../../terms/forms.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import { pricedTangents } from './tangents.ts';

/** All weights, an operator's value at them, and prices for the limits. */
export interface PricedPoint {
  weights: Float64Array;
  gradient: Float64Array;
  multipliers: Multipliers;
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

/** Account `v`'s costs, and the kink that each of its ℓ1 rows becomes once it has a multiplier. */
export function pricedKinks({ model, sets }: Domain, multipliers: Multipliers, v: number): PricedKink[] {
  const { rows, l1Rows, kinks } = sets[v];
  const ones = model.universe.constant(1);
  const costs = kinks.map(({ at, below, above }) => ({ at, below, above, price: 1 }));
  const limits = l1Rows.map(({ centre, scale }, r) => {
    return { at: centre, below: ones, above: ones, price: scale * multipliers.accounts[v][rows.length + r] };
  });
  return [...costs, ...limits.filter(({ price }) => price !== 0)];
}

/** Writes account `v`'s gains after its costs, and after the prices of its own rows and of the firm's. */
export function writeMarginalGains(domain: Domain, point: PricedPoint, v: number, { up, down }: MarginalGains): void {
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
  for (const kink of pricedKinks(domain, multipliers, v)) chargeKink(kink, weights, up, down);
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
