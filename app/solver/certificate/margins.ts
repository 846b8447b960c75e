import { addRowPrices } from '../account/feasible-set.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import { accountSlice } from '../../scenario/model.ts';

/** Writes account `v`'s part of the gradient with the prices of its own rows and of the firm's added. */
export function writeReducedGradient(
  { model, sets, firmRows }: Domain,
  gradient: Float64Array,
  multipliers: Multipliers,
  v: number,
  out: Float64Array,
): void {
  out.set(accountSlice(model, gradient, v));
  addRowPrices(firmRows, multipliers.firm, out);
  addRowPrices(sets[v].rows, multipliers.accounts[v], out);
}

/** What a small move of a weight in `direction` gains for each unit, where each unit traded costs `friction`. */
export function marginalGain(reduced: number, friction: number, trade: number, direction: number): number {
  return -direction * reduced - (trade * direction >= 0 ? friction : -friction);
}
