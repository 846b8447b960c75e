import { sum } from '../collections.ts';
import { addScaled, maxAbs } from '../linalg/vector.ts';
import type { Model } from '../scenario/model.ts';
import type { Reading } from '../terms/declaration.ts';
import { measureLimits } from '../terms/limits.ts';
import { excessOver } from '../terms/range.ts';
import { unitOfWeights } from '../terms/units.ts';
import { measureFirmLimits } from '../terms/weighted-sums.ts';
import type { Breach } from './breach.ts';
import { cashFloor, investedFloor, investsExactly } from './rounding/problem.ts';
import { costsProvided, type Booking } from './rounding/round-firm.ts';
import { compareIds, currencyDecimals } from './rounding/rules.ts';

/** Less than half a cent, or than the solver's own tolerance, is no breach. */
function negligible(budget: number): number {
  return Math.max(0.5 * 10 ** -currencyDecimals(budget), 1e-9 * budget);
}

/** `unit` is what 1 of the reading is worth in currency. */
function breachOf(reading: Reading, unit: number, budget: number): Breach[] {
  const { name: limit, value, min = -Infinity, max = Infinity, coefficients = {} } = reading;
  const amount = unit * excessOver(reading, value);
  if (!(amount > negligible(budget))) return [];
  const [side, bound] = value < min ? (['min', min] as const) : (['max', max] as const);
  const breach = { limit, side, bound, value, amount };
  const sizes = Float64Array.from(Object.values(coefficients));
  return [unitOfWeights(sizes) === 'percent' ? breach : { ...breach, amount: amount / maxAbs(sizes), plain: true }];
}

/** Rechecks every limit of an account from its weights after the trades. `cash` is in currency. */
export function accountBreaches(booking: Booking, after: Float64Array, cash: number): Breach[] {
  const { order } = booking;
  const { account, target } = order;
  const { budget } = account;
  // What whole shares leave over of an exact share is no breach of its minimum.
  const leftoverOnly = investsExactly(order) && sum(after) >= investedFloor(order, costsProvided(booking));
  const stated = leftoverOnly
    ? { ...account.stated, invested: { ...account.invested, min: -Infinity } }
    : account.stated;
  const readings = measureLimits(stated, account, after);
  const onAssets = readings.filter((reading) => reading.asset !== undefined);
  return [
    { name: 'cash', value: cash / budget, min: cashFloor(account, target) / budget },
    ...readings.filter((reading) => reading.asset === undefined),
    ...onAssets.sort((a, b) => compareIds({ id: a.name }, { id: b.name })),
  ].flatMap((reading) => breachOf(reading, budget, budget).map((breach) => ({ ...breach, account: account.id })));
}

export function firmBreaches(model: Model, bookings: Booking[]): Breach[] {
  const positions = new Float64Array(model.assets.length);
  for (const { order, trades } of bookings) {
    addScaled(positions, order.account.budget, order.account.holdings);
    addScaled(positions, 1, trades);
  }
  const readings = measureFirmLimits(model.firmLimits, model.universe, positions);
  return readings.flatMap((reading) => breachOf(reading, 1, model.totalBudget));
}
