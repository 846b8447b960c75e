import { DIRECTIONS, movedTrade } from './line.ts';
import { constraintValue, excessOf, type RoundingProblem, type SumConstraint } from './problem.ts';
import type { VolatilityAt } from './volatility.ts';

/**
 * Trades that are being adjusted one line at a time, with the loss and every constraint's value kept in step.
 * Move `2j` lowers the trade of line `j` by one stride, or to the next that can be placed, and move `2j + 1` raises it.
 */
export class Draft {
  readonly problem: RoundingProblem;
  readonly trades: Float64Array;
  /** By move: the trade that it leads to, and the change that this is, which is 0 at a bound. */
  readonly destinations: Float64Array;
  readonly changes: Float64Array;
  /** By line: the slope of the loss's quadratic part. */
  readonly gradient: Float64Array;
  /** By move: the part of its cost that does not depend on the other lines. */
  readonly ownCosts: Float64Array;
  loss: number;
  private readonly values: Float64Array;
  /** By constraint, for the risk caps among them. */
  private readonly volatilities: VolatilityAt[] = [];
  /** By line: its own part of the loss, which every move is priced against. */
  private readonly lineLosses: Float64Array;

  constructor(problem: RoundingProblem, trades: Float64Array) {
    this.problem = problem;
    this.trades = trades.slice();
    this.values = Float64Array.from(problem.constraints, (constraint, r) => {
      if (constraint.kind !== 'risk') return constraintValue(constraint, trades);
      this.volatilities[r] = constraint.volatility.at(trades);
      return this.volatilities[r].value;
    });
    this.gradient = problem.loss.gradientAt(trades);
    this.loss = problem.loss.valueAt(trades, this.gradient);
    this.destinations = new Float64Array(2 * trades.length);
    this.changes = new Float64Array(2 * trades.length);
    this.ownCosts = new Float64Array(2 * trades.length);
    this.lineLosses = new Float64Array(trades.length);
    for (let j = 0; j < trades.length; j++) this.prepareMoves(j);
  }

  /** By how much constraint `r` is broken, in currency. */
  excess(r: number, value = this.values[r]): number {
    return excessOf(this.problem.constraints[r], value, this.problem.tolerance);
  }

  get safety(): Safety {
    const safety = { overspend: 0, breach: 0 };
    this.problem.constraints.forEach(({ kind }, r) => {
      safety[kind === 'cash' ? 'overspend' : 'breach'] += this.excess(r);
    });
    return safety;
  }

  get feasible(): boolean {
    return this.values.every((_, r) => this.excess(r) === 0);
  }

  /** How much the weighted excess would fall if line `j` traded `trade`. */
  relief(j: number, trade: number, weights: Float64Array): number {
    let relief = 0;
    for (let r = 0; r < weights.length; r++) {
      relief += weights[r] * (this.excess(r) - this.excess(r, this.valueAfter(r, j, trade)));
    }
    return relief;
  }

  /** Whether no constraint would be further broken by this move, together with another line's move if one is given. */
  allows(move: number, other = -1): boolean {
    const { values, destinations } = this;
    for (let r = 0; r < values.length; r++) {
      const excess = this.excess(r, this.valueAfter(r, move >> 1, destinations[move], other));
      if (excess > 0 && excess > this.excess(r)) return false;
    }
    return true;
  }

  /** How much the loss would rise if line `j` traded `trade`. */
  cost(j: number, trade: number): number {
    return (trade - this.trades[j]) * this.gradient[j] + this.ownCost(j, trade);
  }

  /** The same for a move. */
  costOfMove(move: number): number {
    return this.changes[move] * this.gradient[move >> 1] + this.ownCosts[move];
  }

  place(j: number, trade: number): void {
    this.loss += this.cost(j, trade);
    const { constraints, loss } = this.problem;
    const change = trade - this.trades[j];
    constraints.forEach((constraint, r) => {
      this.values[r] = this.valueAfter(r, j, trade);
      if (constraint.kind === 'risk') constraint.volatility.shift(this.volatilities[r], j, change);
    });
    loss.shift(this.gradient, j, change);
    this.trades[j] = trade;
    this.prepareMoves(j);
  }

  private ownCost(j: number, trade: number): number {
    const { loss } = this.problem;
    const change = trade - this.trades[j];
    return (loss.curvatures[j] * change * change) / 2 + (loss.ofLine(j, trade) - this.lineLosses[j]);
  }

  private prepareMoves(j: number): void {
    const line = this.problem.lines[j];
    this.lineLosses[j] = this.problem.loss.ofLine(j, this.trades[j]);
    for (let side = 0; side < 2; side++) {
      const move = 2 * j + side;
      const trade = movedTrade(line, this.trades[j], DIRECTIONS[side], line.stride);
      this.destinations[move] = trade;
      this.changes[move] = trade - this.trades[j];
      this.ownCosts[move] = this.ownCost(j, trade);
    }
  }

  /** The value of constraint `r` if line `j` traded `trade`, together with another line's move if one is given. */
  private valueAfter(r: number, j: number, trade: number, other = -1): number {
    const constraint = this.problem.constraints[r];
    if (constraint.kind === 'risk') {
      const otherChange = other < 0 ? 0 : this.changes[other];
      return constraint.volatility.after(this.volatilities[r], j, trade - this.trades[j], other >> 1, otherChange);
    }
    const value = this.values[r] + this.effect(constraint, j, trade);
    return other < 0 ? value : value + this.effect(constraint, other >> 1, this.destinations[other]);
  }

  /** How much a sum would rise if line `j` traded `trade`. */
  private effect({ signed, absolute, centre }: SumConstraint, j: number, trade: number): number {
    const before = this.trades[j];
    const from = centre ? centre[j] : 0;
    return signed[j] * (trade - before) + absolute[j] * (Math.abs(trade - from) - Math.abs(before - from));
  }
}

/** By how much trades break the constraints on cash, and the others, in currency. */
export interface Safety {
  overspend: number;
  breach: number;
}

/** Not overspending comes before any limit. */
export function isSafer(a: Safety, b: Safety): boolean {
  return a.overspend === b.overspend ? a.breach < b.breach : a.overspend < b.overspend;
}

/**
 * What a figure must be below to beat `best`. The last digits depend on the order of assets, so near ties go to the
 * line that comes first by id.
 */
export function toBeat(best: number): number {
  return best - 1e-7 * Math.abs(best);
}
