import { constraintValue, type RoundingProblem } from './problem.ts';

/** Trades that are being adjusted one line at a time, with every constraint's value kept in step. */
export class Draft {
  readonly problem: RoundingProblem;
  readonly trades: Float64Array;
  private readonly values: Float64Array;
  /** The net trade beyond the aims, which is cash's own miss with the sign turned. */
  private netMiss: number;

  constructor(problem: RoundingProblem, trades: Float64Array) {
    this.problem = problem;
    this.trades = trades.slice();
    this.values = Float64Array.from(problem.constraints, (constraint) => constraintValue(constraint, trades));
    this.netMiss = trades.reduce((sum, trade, j) => sum + trade - problem.aims[j], 0);
  }

  /** By how much constraint `r` is broken, in currency. */
  excess(r: number, value = this.values[r]): number {
    const { min, max } = this.problem.constraints[r];
    const excess = Math.max(min - value, value - max);
    return excess > this.problem.tolerance ? excess : 0;
  }

  excessOf(kind: 'cash' | 'limit'): number {
    return this.problem.constraints.reduce((sum, each, r) => sum + (each.kind === kind ? this.excess(r) : 0), 0);
  }

  get feasible(): boolean {
    return this.values.every((_, r) => this.excess(r) === 0);
  }

  /** Not overspending comes before any limit. */
  isSaferThan(other: Draft): boolean {
    const overspend = this.excessOf('cash') - other.excessOf('cash');
    return overspend === 0 ? this.excessOf('limit') < other.excessOf('limit') : overspend < 0;
  }

  /** How much the weighted excess would fall if line `j` traded `trade`. */
  relief(j: number, trade: number, weights: Float64Array): number {
    let relief = 0;
    for (let r = 0; r < weights.length; r++) {
      relief += weights[r] * (this.excess(r) - this.excess(r, this.valueWith(r, j, trade)));
    }
    return relief;
  }

  /** Whether no constraint would be further broken if line `j` traded `trade`. */
  allows(j: number, trade: number): boolean {
    return this.values.every((_, r) => this.excess(r, this.valueWith(r, j, trade)) <= this.excess(r));
  }

  /** How much the squared distance from the aims, cash included, would rise if line `j` traded `trade`. */
  strain(j: number, trade: number): number {
    const change = trade - this.trades[j];
    const miss = this.trades[j] - this.problem.aims[j];
    return change * (this.problem.lines[j].stiffness * (2 * miss + change) + 2 * this.netMiss + change);
  }

  /** The trade of line `j` at which `strain` is least. */
  easiest(j: number): number {
    const { stiffness } = this.problem.lines[j];
    return this.trades[j] - (stiffness * (this.trades[j] - this.problem.aims[j]) + this.netMiss) / (stiffness + 1);
  }

  place(j: number, trade: number): void {
    this.values.forEach((_, r) => (this.values[r] = this.valueWith(r, j, trade)));
    this.netMiss += trade - this.trades[j];
    this.trades[j] = trade;
  }

  copy(): Draft {
    return new Draft(this.problem, this.trades);
  }

  private valueWith(r: number, j: number, trade: number): number {
    const { signed, absolute, centre } = this.problem.constraints[r];
    const before = this.trades[j];
    const from = centre ? centre[j] : 0;
    const farther = Math.abs(trade - from) - Math.abs(before - from);
    return this.values[r] + signed[j] * (trade - before) + absolute[j] * farther;
  }
}
