import { ActiveSetSolver } from './active-set-solver';
import { DualGuess } from './dual-guess';
import { FactorForm } from './factor-form';
import { FactorSolver } from './factor-solver';
import { Hessian } from './hessian';
import { Limits } from './limits';
import { Change, Sides } from './sides';
import { Status } from './status';
import { addressOf, copy, newVector, Vector } from './vectors';
import { MOST_DUAL_ROWS, Workspace } from './workspace';

enum Method {
  Undecided,
  Dual,
  ActiveSet,
}

/**
 * Minimises `slope'x + ½ x'Qx` plus a piecewise linear cost over an account's limits, where `x` is the weights less
 * the holdings. It picks the solver that suits `Q`, and starts each solve from the last.
 */
export class Account {
  readonly hessian: Hessian = new Hessian();
  readonly weights: Vector;
  /** Whether `weights` keep the limits. */
  feasible: bool = false;
  /** Where the dual method starts when it next takes up the Hessian. */
  readonly guess: DualGuess = new DualGuess();
  private method: Method = Method.Undecided;
  /** What is new in the sides since the last solve. */
  private change: Change = Change.None;
  private readonly form: FactorForm;
  private readonly dual: FactorSolver;
  private activeSet: ActiveSetSolver | null = null;

  constructor(
    private readonly work: Workspace,
    readonly limits: Limits,
  ) {
    const form = new FactorForm(work.size);
    const weights = newVector(work.size);
    this.form = form;
    this.weights = weights;
    this.dual = new FactorSolver(work, form, limits, weights);
  }

  /** Empties the Hessian, for the caller to fill. */
  resetHessian(ridge: f64): void {
    this.hessian.matrices.length = this.hessian.scales.length = 0;
    this.hessian.ridge = ridge;
    this.method = Method.Undecided;
  }

  /** The account must have sides. */
  takeSides(source: Vector): void {
    this.change = max(this.change, changetype<Sides>(this.limits.sides).take(source));
    if (this.change === Change.Curvature && this.method === Method.ActiveSet) this.method = Method.Undecided;
  }

  /** `neighbour` is an account that was just solved, whose prices are a fair first guess. */
  solve(slope: Vector, neighbour: Account | null): Status {
    const change = this.change;
    this.change = Change.None;
    const isSame = this.method === Method.Dual && change === Change.None && this.dual.hasSolved(slope);
    if (isSame) return this.conclude(Status.Solved);
    let status = this.method === Method.Undecided ? this.chooseMethod(slope, neighbour) : Status.Solved;
    if (status === Status.Solved) {
      status = this.method === Method.Dual ? this.dual.solve(slope, change) : this.primal().solve(slope);
    }
    return this.conclude(status);
  }

  /** Solves again after a change in the slope so small that adding it to the slope would round it away. */
  nudge(change: Vector): Status {
    return this.conclude(this.method === Method.Dual ? this.dual.nudge(change) : this.primal().nudge(change));
  }

  /** Writes how the weights change with the slope while the same limits bind. */
  respond(change: Vector, out: Vector): void {
    if (this.method === Method.Dual) this.dual.respond(change, out);
    else this.primal().respond(change, out);
  }

  /** Adds `scale / Q_kk` for each weight that is free to move: a rough diagonal of that response. */
  addInverseDiagonal(scale: f64, out: Vector): void {
    if (this.method === Method.Dual) this.dual.addInverseDiagonal(scale, out);
    else this.primal().addInverseDiagonal(scale, out);
  }

  /** The address of the multipliers: by row. */
  multipliers(): usize {
    return this.method === Method.Dual
      ? addressOf(this.dual.duals, this.form.rank)
      : addressOf(this.primal().multipliers);
  }

  private primal(): ActiveSetSolver {
    let solver = this.activeSet;
    if (!solver) solver = new ActiveSetSolver(this.work, this.hessian, this.limits, this.weights);
    this.activeSet = solver;
    return solver;
  }

  private chooseMethod(slope: Vector, neighbour: Account | null): Status {
    const fewRows = this.limits.rows.count <= MOST_DUAL_ROWS;
    if (fewRows && this.form.fit(this.hessian)) {
      let guess = this.guess;
      if (guess.count === 0 && neighbour && neighbour.form.loadings === this.form.loadings) guess = neighbour.guess;
      this.dual.reset(guess);
      this.method = Method.Dual;
      return Status.Solved;
    }
    if (!this.feasible) {
      this.form.standIn(this.hessian);
      this.guess.count = 0;
      this.dual.reset(this.guess);
      const status = this.dual.solve(slope, Change.None);
      if (status !== Status.Solved) return status;
    }
    this.method = Method.ActiveSet;
    return this.primal().reset() ? Status.Solved : Status.Indefinite;
  }

  private conclude(status: Status): Status {
    const solved = status === Status.Solved;
    this.feasible = solved || this.method === Method.ActiveSet;
    const dualCount = solved && this.method === Method.Dual ? this.dual.system.size : 0;
    this.guess.set(this.dual.duals, dualCount, this.limits.l1Count);
    if (!solved) this.method = Method.Undecided;
    copy(this.work.output, this.weights, this.work.size);
    return status;
  }
}
