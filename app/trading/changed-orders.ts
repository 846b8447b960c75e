import { cached } from '../collections.ts';
import { InputError } from '../errors.ts';
import { quote } from '../parsing/wording.ts';
import type { Model } from '../scenario/model.ts';
import type { OrderChanges } from '../scenario/scenario.ts';
import { inOrderOfIds, updatePriceMoves, type Booking } from './rounding/booking.ts';

function finder(items: { id: string }[], kind: string): (id: string) => number {
  const places = new Map(items.map(({ id }, at) => [id, at]));
  return (id) => {
    const place = places.get(id);
    if (place !== undefined) return place;
    throw new InputError(`A changed order names the ${kind} ${quote(id)}, which this run lacks. Restore the orders.`);
  };
}

/**
 * The bookings with the manager's quantities, at the price moves that those cause. Nothing is rounded again, and an
 * account whose orders are as proposed keeps the very same `trades`.
 */
export function changeBookings(model: Model, proposed: Booking[], changes: OrderChanges): Booking[] {
  const [accountAt, assetAt] = [finder(model.accounts, 'account'), finder(model.assets, 'asset')];
  const changed = new Map<number, Float64Array>();
  for (const { account, asset, quantity } of changes.orders ?? []) {
    const [v, k] = [accountAt(account), assetAt(asset)];
    if (model.accounts[v].idle === 'setAside' && quantity !== 0) {
      throw new InputError(`${quote(account)} is set aside, so it takes no order. Bring it back, and solve again.`);
    }
    cached(changed, v, () => proposed[v].trades.slice())[k] = quantity * (model.assets[k].price ?? 1);
  }
  for (const id of changes.skippedAccounts ?? []) changed.set(accountAt(id), new Float64Array(model.assets.length));
  const bookings = proposed.map((booking, v) => ({
    ...booking,
    order: { ...booking.order },
    trades: changed.get(v) ?? booking.trades,
  }));
  updatePriceMoves(model, inOrderOfIds(bookings));
  return bookings;
}
