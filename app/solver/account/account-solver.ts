import { rowCount, type FeasibleSet } from './feasible-set.ts';
import type { Hessian } from './hessian.ts';
import type { Handle, Kernel } from './kernel.ts';

/** In the kernel's order. `indefinite`: the Hessian needs a larger ridge. */
const STATUSES = ['solved', 'infeasible', 'indefinite', 'stalled'] as const;
export type AccountStatus = (typeof STATUSES)[number];

/**
 * Minimises `slope'x + ½ x'Qx` plus the kinks' cost over one account's feasible set, where `x` is the weights less the
 * holdings. Each solve starts from the last. Slopes are passed in the kernel's input.
 */
export class AccountSolver {
  readonly set: FeasibleSet;
  /** Where each solve writes its weights. */
  weights: Float64Array;
  private readonly kernel: Kernel;
  private readonly handle: Handle;
  /** The ridge, then each term's matrix and scale. */
  private hessian: number[] = [];

  constructor(kernel: Kernel, set: FeasibleSet, weights: Float64Array) {
    this.kernel = kernel;
    this.set = set;
    this.weights = weights;
    this.handle = kernel.account(set);
  }

  get multipliers(): Float64Array {
    return this.kernel.read(this.kernel.calls.multipliers(this.handle), rowCount(this.set));
  }

  /** The factors' prices, then the multipliers. Empty unless the dual method made the last solve. */
  get duals(): Float64Array {
    const { calls } = this.kernel;
    return this.kernel.read(calls.duals(this.handle), calls.dualCount(this.handle));
  }

  /** `source` is the set that the duals were found for. */
  startAtDuals(duals: Float64Array, source: FeasibleSet = this.set): void {
    const count = duals.length - source.quadraticRows.length;
    this.kernel.calls.startAtDuals(this.handle, this.kernel.vector(duals), count, source.l1Rows.length);
  }

  /** The weights must be feasible. */
  startAtWeights(weights: Float64Array): void {
    this.kernel.input.set(weights);
    this.kernel.calls.startAtWeights(this.handle);
  }

  /** A Hessian that has not changed keeps its factorisation. */
  setHessian({ terms, ridge }: Hessian): void {
    const { kernel, handle } = this;
    const next = [ridge, ...terms.flatMap(({ matrix, scale }) => [kernel.matrix(matrix), scale])];
    if (next.length === this.hessian.length && next.every((value, i) => value === this.hessian[i])) return;
    this.hessian = next;
    kernel.calls.resetHessian(handle, ridge);
    for (let i = 1; i < next.length; i += 2) kernel.calls.addTerm(handle, next[i], next[i + 1]);
  }

  /** Takes the sides that were written in the kernel, until it takes others. The set must be `sided`. */
  setSides(): void {
    this.kernel.calls.setSides(this.handle);
  }

  /** `neighbour` is an account that was just solved, whose prices are a fair first guess. */
  solve(neighbour?: AccountSolver): AccountStatus {
    return this.conclude(this.kernel.calls.solve(this.handle, neighbour?.handle ?? 0));
  }

  /** Solves again after a change in the slope so small that adding it to the slope would round it away. */
  nudge(): AccountStatus {
    return this.conclude(this.kernel.calls.nudge(this.handle));
  }

  /** How the weights answer a change in the slope while the same limits bind. The next call overwrites it. */
  respond(): Float64Array {
    this.kernel.calls.respond(this.handle);
    return this.kernel.output;
  }

  /** Adds a rough diagonal of that response, times `scale`, to the kernel's output. */
  addInverseDiagonal(scale: number): void {
    this.kernel.calls.addInverseDiagonal(this.handle, scale);
  }

  private conclude(status: number): AccountStatus {
    this.weights.set(this.kernel.output);
    return STATUSES[status];
  }
}
