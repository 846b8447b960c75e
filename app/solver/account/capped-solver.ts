import { AccountSolver, type AccountStatus } from './account-solver.ts';
import { CapSearch, type Minimiser } from './cap-search.ts';
import type { FeasibleSet } from './feasible-set.ts';
import type { Hessian } from './hessian.ts';
import type { Kernel } from './kernel.ts';

/**
 * The solver of an account with quadratic rows. Each row's search is wrapped round the one before, and the first round
 * the kernel. Their multipliers come last among `multipliers` and `duals`.
 */
class CappedSolver extends AccountSolver {
  private readonly searches: CapSearch[];
  private readonly outermost: Minimiser;
  private neighbour?: AccountSolver;
  private hasGuess = false;

  constructor(kernel: Kernel, set: FeasibleSet, weights: Float64Array) {
    super(kernel, set, weights);
    let inner: Minimiser = {
      weights: () => this.weights,
      setHessian: (hessian) => super.setHessian(hessian),
      solve: () => super.solve(this.neighbour),
      nudge: () => super.nudge(),
      respond: () => super.respond(),
    };
    this.searches = set.quadraticRows.map((row) => (inner = new CapSearch(kernel, inner, row, set.holdings)));
    this.outermost = inner;
  }

  override get multipliers(): Float64Array {
    return this.withCaps(super.multipliers);
  }

  override get duals(): Float64Array {
    return this.withCaps(super.duals);
  }

  override startAtDuals(duals: Float64Array, source: FeasibleSet = this.set): void {
    super.startAtDuals(duals, source);
    this.guess(duals.subarray(duals.length - source.quadraticRows.length));
  }

  override setHessian(hessian: Hessian): void {
    this.outermost.setHessian(hessian);
  }

  override solve(neighbour?: AccountSolver): AccountStatus {
    if (!this.hasGuess && neighbour instanceof CappedSolver) this.guess(neighbour.withCaps([]));
    this.hasGuess = true;
    this.neighbour = neighbour;
    const status = this.outermost.solve();
    this.neighbour = undefined;
    // Multipliers that have run away are no start for the next solve.
    if (status !== 'solved') this.guess([]);
    return status;
  }

  override nudge(): AccountStatus {
    return this.outermost.nudge();
  }

  override respond(): Float64Array {
    return this.outermost.respond();
  }

  private guess(multipliers: ArrayLike<number>): void {
    this.searches.forEach((search, r) => (search.multiplier = multipliers[r] ?? 0));
    this.hasGuess = true;
  }

  private withCaps(others: Iterable<number>): Float64Array {
    return Float64Array.of(...others, ...this.searches.map(({ multiplier }) => multiplier));
  }
}

/** The solver that the set's limits call for. */
export function solverFor(kernel: Kernel, set: FeasibleSet, weights: Float64Array): AccountSolver {
  return new (set.quadraticRows.length > 0 ? CappedSolver : AccountSolver)(kernel, set, weights);
}
