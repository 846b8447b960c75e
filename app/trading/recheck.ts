import { sum } from '../collections.ts';
import { addScaled, isZero, maxAbs } from '../linalg/vector.ts';
import { measureParticipation } from '../scenario/blocks.ts';
import type { Model } from '../scenario/model.ts';
import type { Reading } from '../terms/declaration.ts';
import { measureLimits } from '../terms/limits.ts';
import { excessOver } from '../terms/range.ts';
import { unitOfWeights } from '../terms/units.ts';
import { measureFirmLimits } from '../terms/weighted-sums.ts';
import type { Breach } from './breach.ts';
import { bookedBlocks, type Booking } from './rounding/booking.ts';
import { cashFloor, investedFloor, investsExactly } from './rounding/cash.ts';
import { sumTolerance } from './rounding/problem.ts';
import { compareIds, currencyDecimals } from './rounding/rules.ts';

/** Less than half a cent is no breach, and nor is less than `noise`, which by default is the solver's own tolerance. */
function negligible(budget: number, noise = 1e-9 * budget): number {
  return Math.max(0.5 * 10 ** -currencyDecimals(budget), noise);
}

/** `unit` is what 1 of the reading is worth in currency, and `tolerance` is in currency. */
function breachOf(reading: Reading, unit: number, tolerance: number): Breach[] {
  const { name: limit, value, min = -Infinity, max = Infinity, coefficients = {} } = reading;
  const amount = unit * excessOver(reading, value);
  if (!(amount > tolerance)) return [];
  const [side, bound] = value < min ? (['min', min] as const) : (['max', max] as const);
  const breach = { limit, side, bound, value, amount };
  const sizes = Float64Array.from(Object.values(coefficients));
  return [unitOfWeights(sizes) === 'percent' ? breach : { ...breach, amount: amount / maxAbs(sizes), plain: true }];
}

/** Rechecks every limit of an account from its weights after the trades. `cash` is in currency. */
export function accountBreaches({ order, trades }: Booking, after: Float64Array, cash: number): Breach[] {
  const { account } = order;
  const { budget } = account;
  if (account.idle && isZero(trades)) return [];
  // What whole shares leave over of an exact share is no breach of its minimum.
  const leftoverOnly = investsExactly(order) && sum(after) >= investedFloor(order, trades) - 1e-9;
  const stated = leftoverOnly
    ? { ...account.stated, invested: { ...account.invested, min: -Infinity } }
    : account.stated;
  const readings = measureLimits(stated, account, after);
  const onAssets = readings.filter((reading) => reading.asset !== undefined);
  const limits = [
    ...readings.filter((reading) => reading.asset === undefined),
    ...onAssets.sort((a, b) => compareIds({ id: a.name }, { id: b.name })),
  ];
  const cashReading = { name: 'cash', value: cash / budget, min: cashFloor(order) / budget };
  return [
    ...breachOf(cashReading, budget, negligible(budget, 4 * sumTolerance(account))),
    ...limits.flatMap((reading) => breachOf(reading, budget, negligible(budget))),
  ].map((breach) => ({ ...breach, account: account.id }));
}

export function firmBreaches(model: Model, bookings: Booking[]): Breach[] {
  const positions = new Float64Array(model.assets.length);
  for (const { order, trades } of bookings) {
    addScaled(positions, order.account.budget, order.account.holdings);
    addScaled(positions, 1, trades);
  }
  const readings = measureFirmLimits(model.firmLimits, model.universe, positions);
  const blocks = model.blockCaps ? measureParticipation(model, bookedBlocks(model, bookings)) : [];
  const named = blocks.map((reading) => ({ ...reading, name: `the block of ${reading.name}` }));
  return [...readings, ...named].flatMap((reading) => breachOf(reading, 1, negligible(model.totalBudget)));
}
