import { sumOf } from '../../collections.ts';
import { difference } from '../../linalg/vector.ts';
import { annualCost, measureCosts } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import { kinkCost } from '../../terms/forms.ts';
import type { Domain } from '../game/game.ts';

/** Far above the rounding of two sums of the same products, as a share of either. */
const AGREEMENT = 1e-9;

/**
 * The gaps are proved for the costs as they were compiled. Where the costs themselves charge another amount, those
 * proofs are about another problem, which no input can cause.
 */
export function assertCostsAgree({ model, sets }: Domain, weights: Float64Array): void {
  if (model.costs.length === 0) return;
  model.accounts.forEach(({ id, holdings }, v) => {
    const own = accountSlice(model, weights, v);
    const charged = annualCost(model, measureCosts(model, { trade: difference(own, holdings), position: own }));
    const compiled = sumOf(sets[v].kinks, (kink) => kinkCost(kink, own));
    if (Math.abs(charged - compiled) > AGREEMENT * Math.abs(charged) + Number.EPSILON) {
      throw new Error(`The solver counted costs of ${compiled} for "${id}", but they are ${charged}.`);
    }
  });
}
