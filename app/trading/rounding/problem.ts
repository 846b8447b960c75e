import type { Line } from './line.ts';
import type { Loss } from './loss.ts';
import type { OrderAccount } from './order.ts';
import type { Volatility } from './volatility.ts';

/** `min ≤ Σ signed[j] x[j] + absolute[j] |x[j] − centre[j]| ≤ max`, on the lines' trades `x` in currency. */
export interface SumConstraint {
  /** `leftover` caps the cash that an account which invests an exact share leaves unspent. */
  kind: 'cash' | 'leftover' | 'limit';
  signed: Float64Array;
  absolute: Float64Array;
  /** Absent for 0, which is no trade. */
  centre?: Float64Array;
  min: number;
  max: number;
}

/** `min ≤ volatility(x) ≤ max`. */
interface RiskConstraint {
  kind: 'risk';
  volatility: Volatility;
  min: number;
  max: number;
}

export type TradeConstraint = SumConstraint | RiskConstraint;

export interface RoundingProblem {
  lines: Line[];
  constraints: TradeConstraint[];
  /** The run's trades, with the positions trimmed pro rata until the costs are paid for. */
  aims: Float64Array;
  loss: Loss;
  /** The rounding error of a sum of trades, in currency. */
  tolerance: number;
}

export function sumTolerance(account: OrderAccount): number {
  return 1e-13 * account.budget;
}

/** In currency, after any deposit or withdrawal. */
export function startingCash({ cash }: OrderAccount): number {
  return cash;
}

export function constraintValue(constraint: TradeConstraint, trades: Float64Array): number {
  if (constraint.kind === 'risk') return constraint.volatility.at(trades).value;
  const { signed, absolute, centre } = constraint;
  let value = 0;
  for (let j = 0; j < trades.length; j++)
    value += signed[j] * trades[j] + absolute[j] * Math.abs(trades[j] - (centre?.[j] ?? 0));
  return value;
}

/** By how much `value` breaks the constraint, or 0 if that is within `tolerance`. */
export function excessOf({ min, max }: TradeConstraint, value: number, tolerance: number): number {
  const excess = value < min ? min - value : value - max;
  return excess > tolerance ? excess : 0;
}
