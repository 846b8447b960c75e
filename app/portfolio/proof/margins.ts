import { addScaled } from '../../linalg/vector.ts';
import { addRowPrices, type FeasibleSet } from '../account/feasible-set.ts';

/** Writes an account's gradient with the prices of its own rows and of the firm's added. */
export function writeReducedGradient(
  set: FeasibleSet,
  gradient: Float64Array,
  multipliers: Float64Array,
  firmPrices: Float64Array,
  out: Float64Array,
): void {
  out.set(gradient);
  addScaled(out, 1, firmPrices);
  addRowPrices(set, multipliers, 0, out);
}

/** What a small move of a weight in `direction` gains for each unit, where each unit traded costs `friction`. */
export function marginalGain(reduced: number, friction: number, trade: number, direction: number): number {
  return -direction * reduced - (trade * direction >= 0 ? friction : -friction);
}
