import { multiply } from '../../linalg/matrix.ts';
import { addScaled } from '../../linalg/vector.ts';
import { addToBlocks, blockMoves, zeroBySide, type BySide } from '../../scenario/blocks.ts';
import type { AccountModel, Model } from '../../scenario/model.ts';
import type { Order } from './order.ts';
import type { Rounded } from './round-account.ts';
import { compareIds } from './rules.ts';

/** An account's rounded trades. The order's `priceMove` and `blocks` are those of everyone's rounded trades. */
export interface Booking extends Rounded {
  order: Order & { model: Model; account: AccountModel };
}

/** The order of bookings decides the last digits of their sums, so they are summed in this one. */
export function inOrderOfIds(bookings: Booking[]): Booking[] {
  return [...bookings].sort((a, b) => compareIds(a.order.account, b.order.account));
}

/** In currency. */
export function bookedBlocks(model: Model, bookings: Booking[]): BySide {
  const blocks = zeroBySide(model.assets.length);
  for (const { trades } of bookings) addToBlocks(blocks, 1, trades, model.universe.constant(0));
  return blocks;
}

/** Sets every order's `priceMove` and `blocks` from the trades of all. */
export function updatePriceMoves(model: Model, bookings: Booking[]): void {
  const pooled = new Float64Array(model.assets.length);
  for (const { trades } of bookings) addScaled(pooled, 1, trades);
  const marketMove = multiply(model.impact, pooled);
  const sizes = model.blockImpact && bookedBlocks(model, bookings);
  const blocks = sizes && { sizes, moves: blockMoves(model, sizes) };
  for (const { order } of bookings) {
    order.priceMove = order.account.impact === model.impact ? marketMove : multiply(order.account.impact, pooled);
    order.blocks = blocks;
  }
}
