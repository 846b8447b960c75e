import { diagonalEntries } from '../../linalg/matrix-facts.ts';
import { addScaled, clamp, dot, maxAbs } from '../../linalg/vector.ts';
import type { QuadraticRow } from '../../terms/forms.ts';
import type { AccountStatus } from './account-solver.ts';
import { Bracket } from './bracket.ts';
import type { Hessian } from './hessian.ts';
import type { Kernel } from './kernel.ts';

/** An account's problem, with the calls of `AccountSolver`. */
export interface Minimiser {
  weights(): Float64Array;
  setHessian(hessian: Hessian): void;
  solve(): AccountStatus;
  nudge(): AccountStatus;
  respond(): Float64Array;
}

/** A cap at its least reachable value has no finite multiplier, and is given this much room, which is no breach. */
const HARMLESS = 5e-10;
/** The multiplier's curvature as a multiple of the problem's scale: where that room is given, and where hope ends. */
const STEEP = 1e3;
const UNBOUNDED = 1e9;
/** A step is passed on as a nudge if it changes the slope by less than the first share, and the Hessian the second. */
const NEGLIGIBLE = 1e-12;
const SLIGHT = 1e-2;
/** A fall in risk below this share of what it would be without limits is rounding. */
const FLAT = 1e-15;
const MOST_STEPS = 100;

/** How the weights answer the multiplier while the same limits bind. */
interface Response {
  move: Float64Array;
  /** How fast half the squared risk falls. */
  fall: number;
}

function largestEntry({ terms, ridge }: Hessian): number {
  return terms.reduce((sum, { matrix, scale }) => sum + Math.abs(scale) * maxAbs(diagonalEntries(matrix)), ridge);
}

/**
 * Adds one quadratic row to a problem. With a multiplier ν, the row is a cost of `ν/2 × risk²`, which the inner problem
 * takes as a term of its Hessian. The risk falls as ν rises, and the search finds the least ν that keeps the cap.
 */
export class CapSearch implements Minimiser {
  multiplier = 0;
  private readonly kernel: Kernel;
  private readonly inner: Minimiser;
  private readonly row: QuadraticRow;
  private readonly variance: number;
  private readonly slope: Float64Array;
  /** The gradient of half the squared risk: at the holdings, and at the weights. */
  private readonly atHoldings: Float64Array;
  private readonly gradient: Float64Array;
  private readonly move: Float64Array;
  private hessian: Hessian = { terms: [], ridge: 0 };
  private aim: number;
  /** At the present weights, once it has been asked for. */
  private response?: Response;

  constructor(kernel: Kernel, inner: Minimiser, row: QuadraticRow, holdings: Float64Array) {
    this.kernel = kernel;
    this.inner = inner;
    this.row = row;
    this.aim = row.max;
    this.variance = maxAbs(diagonalEntries(row.matrix));
    this.slope = new Float64Array(holdings.length);
    this.gradient = new Float64Array(holdings.length);
    this.move = new Float64Array(holdings.length);
    this.atHoldings = this.gradientAt(holdings).slice();
  }

  weights(): Float64Array {
    return this.inner.weights();
  }

  setHessian(hessian: Hessian): void {
    this.hessian = hessian;
    this.response = undefined;
  }

  solve(): AccountStatus {
    const { input } = this.kernel;
    this.multiplier = Math.max(0, this.multiplier + this.predictedChange(input));
    this.slope.set(input);
    return this.search(this.solveInner());
  }

  nudge(): AccountStatus {
    addScaled(this.slope, 1, this.kernel.input);
    return this.search(this.inner.nudge());
  }

  /** While the cap binds, its multiplier moves so as to keep the risk where it is. */
  respond(): Float64Array {
    if (this.multiplier === 0) return this.inner.respond();
    if (!this.response) {
      const change = this.kernel.input.slice();
      this.response = this.findResponse();
      this.kernel.input.set(change);
    }
    const { move, fall } = this.response;
    const out = this.inner.respond();
    if (fall > 0) addScaled(out, dot(this.gradient, out) / fall, move);
    return out;
  }

  /** The size of the inner problem's Hessian. */
  private get curvature(): number {
    return largestEntry(this.hessian) + this.multiplier * this.variance;
  }

  /** What a new slope would do to the multiplier if the same limits bound, within a factor of two. */
  private predictedChange(slope: Float64Array): number {
    const { response, multiplier } = this;
    if (!response?.fall) return 0;
    const rise = dot(response.move, slope) - dot(response.move, this.slope);
    return clamp(rise / response.fall, -multiplier / 2, multiplier);
  }

  private solveInner(): AccountStatus {
    const { kernel, multiplier, hessian } = this;
    const { matrix } = this.row;
    // The dual method takes few matrices, so the cap joins the account's own term of risk.
    const own = hessian.terms.find((term) => kernel.matrix(term.matrix) === kernel.matrix(matrix));
    const joint = { matrix, scale: multiplier + (own?.scale ?? 0) };
    const terms = [joint, ...hessian.terms.filter((term) => term !== own)];
    this.inner.setHessian(multiplier === 0 ? hessian : { terms, ridge: hessian.ridge });
    const { input } = kernel;
    input.set(this.slope);
    addScaled(input, multiplier, this.atHoldings);
    return this.inner.solve();
  }

  /** It leaves the weights' difference from the centre in the kernel's input. */
  private gradientAt(weights: Float64Array): Float64Array {
    const { kernel, row } = this;
    kernel.input.set(weights);
    addScaled(kernel.input, -1, row.centre);
    return kernel.multiply(row.matrix);
  }

  private measureRisk(): number {
    this.gradient.set(this.gradientAt(this.weights()));
    this.response = undefined;
    return Math.sqrt(Math.max(0, dot(this.kernel.input, this.gradient)));
  }

  private findResponse(): Response {
    this.kernel.input.set(this.gradient);
    const { move } = this;
    move.set(this.inner.respond());
    const fall = -dot(this.gradient, move);
    return { move, fall: fall * this.curvature > FLAT * dot(this.gradient, this.gradient) ? fall : 0 };
  }

  /**
   * The root of `risk² ≈ a + b / (reach + step)²`, fitted to the value and two derivatives. It converges cubically, and
   * allows for risk that no multiplier removes. Undefined where the weights do not answer.
   */
  private fittedRoot(risk: number): number | undefined {
    const { move, fall } = this.findResponse();
    this.kernel.input.set(move);
    const reach = fall / dot(move, this.kernel.multiply(this.row.matrix));
    const share = Math.min(0.99, ((risk - this.aim) * (risk + this.aim)) / (fall * reach));
    const step = reach * Math.expm1(-Math.log1p(-share) / 2);
    return reach > 0 && Number.isFinite(step) ? this.multiplier + step : undefined;
  }

  /** Goes on from an inner solve that ended with `status`. */
  private search(status: AccountStatus): AccountStatus {
    const scale = (maxAbs(this.slope) + largestEntry(this.hessian)) / this.variance;
    // Costs are no part of the slope, so the multiplier is steep only beside a price of 100% a year too.
    const usual = Math.max(scale, 1 / this.variance);
    let bracket = new Bracket(scale);
    let wasNudge = false;
    for (let step = 0; status === 'solved' && step < MOST_STEPS; step++) {
      if (this.multiplier > STEEP * usual && this.aim === this.row.max) {
        this.aim += HARMLESS;
        bracket = new Bracket(scale);
      }
      const risk = this.measureRisk();
      const excess = risk - this.aim;
      if (bracket.settles(this.multiplier, excess)) return status;
      if (excess > 0 && this.multiplier > UNBOUNDED * usual) return 'infeasible';
      const next = bracket.choose(this.fittedRoot(risk));
      if (next === undefined) return status;
      const change = next - this.multiplier;
      const isNudge = this.isSlight(change);
      // Where the Hessian is faint, rounding in the slope sways each whole solve, so those bracket no nudge.
      if (isNudge && !wasNudge) bracket = new Bracket(scale);
      wasNudge = isNudge;
      this.multiplier = next;
      status = isNudge ? this.nudgeInner(change) : this.solveInner();
    }
    return status === 'solved' ? 'stalled' : status;
  }

  private isSlight(change: number): boolean {
    const size = Math.abs(change);
    return (
      size * maxAbs(this.gradient) <= NEGLIGIBLE * maxAbs(this.slope) && size * this.variance <= SLIGHT * this.curvature
    );
  }

  private nudgeInner(change: number): AccountStatus {
    addScaled(this.kernel.input.fill(0), change, this.gradient);
    return this.inner.nudge();
  }
}
