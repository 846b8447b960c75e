import { rowValue, type SparseRow } from '../linalg/sparse-row.ts';
import { maxAbs } from '../linalg/vector.ts';
import { turnoverOf } from '../solver/account/feasible-set.ts';
import { unitOfWeights } from '../solver/infeasibility/figures.ts';
import type { Model } from '../scenario/model.ts';
import type { Breach } from './breach.ts';
import { cashFloor, investedFloor, investsExactly } from './rounding/problem.ts';
import { costsProvided, firmPosition, type Booking } from './rounding/round-firm.ts';
import { currencyDecimals } from './rounding/rules.ts';

type Range = { min: number; max: number };

/** Less than half a cent, or than the solver's own tolerance, is no breach. */
function negligible(budget: number): number {
  return Math.max(0.5 * 10 ** -currencyDecimals(budget), 1e-9 * budget);
}

function breachOf(limit: string, value: number, range: Range, unit: number, budget: number): Breach[] {
  const side = value < range.min ? 'min' : 'max';
  const amount = unit * Math.max(range.min - value, value - range.max);
  return amount > negligible(budget) ? [{ limit, side, bound: range[side], value, amount }] : [];
}

function inUnitOf({ values }: SparseRow, breach: Breach): Breach {
  return unitOfWeights(values) === 'percent'
    ? breach
    : { ...breach, amount: breach.amount / maxAbs(values), plain: true };
}

/** Rechecks every limit of an account from its weights after the trades. `cash` is in currency. */
export function accountBreaches(booking: Booking, after: Float64Array, cash: number): Breach[] {
  const { order } = booking;
  const { model, account, target } = order;
  const { budget } = account;
  const check = (limit: string, value: number, range: Range): Breach[] => breachOf(limit, value, range, budget, budget);
  const [invested, ...limits] = account.rows;
  const investedWeight = rowValue(invested, after);
  const leftoverOnly = investsExactly(order) && investedWeight >= investedFloor(order, costsProvided(booking));
  const turnover = turnoverOf(account, after);
  const breaches = [
    ...check('cash', cash / budget, { min: cashFloor(account, target) / budget, max: Infinity }),
    ...check(invested.name, investedWeight, { min: leftoverOnly ? -Infinity : invested.min, max: invested.max }),
    ...limits.flatMap((row) => check(row.name, rowValue(row, after), row).map((breach) => inUnitOf(row, breach))),
    ...check('turnover', turnover, { min: 0, max: account.maxTurnover }),
  ];
  for (const k of order.assetOrder) {
    if (after[k] >= account.min[k] && after[k] <= account.max[k]) continue;
    breaches.push(...check(`weight in ${model.assets[k].id}`, after[k], { min: account.min[k], max: account.max[k] }));
  }
  return breaches.map((breach) => ({ ...breach, account: account.id }));
}

export function firmBreaches(model: Model, bookings: Booking[]): Breach[] {
  return model.firmRows.flatMap((row) => breachOf(row.name, firmPosition(row, bookings), row, 1, model.totalBudget));
}
