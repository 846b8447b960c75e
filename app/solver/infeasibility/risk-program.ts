import { diagonalEntries } from '../../linalg/matrix-facts.ts';
import type { SparseRow } from '../../linalg/sparse-row.ts';
import { addScaled, difference, maxAbs } from '../../linalg/vector.ts';
import { multiply } from '../../linalg/matrix.ts';
import type { QuadraticRow } from '../../terms/forms.ts';
import type { AccountSolver } from '../account/account-solver.ts';
import { solverFor } from '../account/capped-solver.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import type { Hessian } from '../account/hessian.ts';
import { Kernel } from '../account/kernel.ts';
import type { Sum } from './clauses.ts';
import type { Restrictions, ScaledSum } from './trade-program.ts';

/** Stands for no bound where a search needs one: a position of a thousand times the budget. */
export const FAR = 1e3;
/** As a share of the objective. It makes the minimum unique, and leaves its value as it is, to within rounding. */
const RIDGE = 1e-11;
/** A kernel frees nothing, so it is dropped at this size. */
const MOST_BYTES = 2 ** 26;
/** The multiplications that one check may spend on making conflicts small: a few seconds. */
const EFFORT = 3e9;

/** What the risk programs of one check share. Effort is counted, not timed, so that answers repeat. */
export class Workshop {
  effortLeft = EFFORT;
  private kernel?: Kernel;

  kernelFor(set: FeasibleSet): Kernel {
    if (!this.kernel?.suits([set]) || this.kernel.bytes > MOST_BYTES) this.kernel = new Kernel([set]);
    return this.kernel;
  }
}

function toRow({ sum: { indices, values }, scale, max }: ScaledSum): SparseRow {
  return { indices, values, min: scale > 0 ? -Infinity : max / scale, max: scale > 0 ? max / scale : Infinity };
}

/** An account's restrictions with caps on risk, which the account solvers take and the simplex method cannot. */
export class RiskProgram {
  private readonly set: FeasibleSet;
  private readonly scales: number[];
  private readonly workshop: Workshop;

  constructor({ holdings, box, inequalities, caps }: Restrictions, quadraticRows: QuadraticRow[], workshop: Workshop) {
    this.workshop = workshop;
    this.scales = inequalities.map(({ scale }) => scale);
    this.set = {
      holdings,
      min: box.min.map((bound) => Math.max(bound, -FAR)),
      max: box.max.map((bound) => Math.min(bound, FAR)),
      rows: inequalities.map(toRow),
      l1Rows: caps.map((cap) => ({ ...cap, form: 'l1' })),
      quadraticRows,
      kinks: [],
      span: Infinity,
      width: Infinity,
      crossed: false,
    };
  }

  /** Roughly the multiplications that a solve takes. */
  get size(): number {
    const [{ matrix }] = this.set.quadraticRows;
    const perAsset = matrix.kind === 'dense' ? matrix.size ** 2 / 2 : (matrix.rank + this.scales.length) ** 2;
    return matrix.size * (perAsset + 500);
  }

  /**
   * The weights at which cap `r`'s risk is least, under the caps before it. There is a price for each inequality, each
   * cap on distance and each cap on risk, as a cost in half that risk squared.
   */
  leastRisk(r: number): { weights: Float64Array; prices: Float64Array } | undefined {
    const { holdings, quadraticRows } = this.set;
    const { matrix, centre } = quadraticRows[r];
    const variance = maxAbs(diagonalEntries(matrix)) || 1;
    const slope = new Float64Array(holdings.length);
    addScaled(slope, 1 / variance, multiply(matrix, difference(holdings, centre)));
    const set = { ...this.set, quadraticRows: quadraticRows.slice(0, r) };
    const solver = this.solve(set, { terms: [{ matrix, scale: 1 / variance }], ridge: RIDGE }, slope);
    if (!solver) return undefined;
    const prices = solver.multipliers.map((multiplier, i) => (variance * multiplier) / (this.scales[i] ?? 1));
    return { weights: solver.weights, prices: Float64Array.of(...prices, 1) };
  }

  /** The weights that minimise `cost'y` and, among those, trade little. */
  cheapest(cost: Float64Array): Sum | undefined {
    const scale = maxAbs(cost);
    const slope = cost.map((price) => price / (scale || 1));
    const solver = this.solve(this.set, { terms: [], ridge: scale > 0 ? RIDGE : 1 }, slope);
    return solver && { indices: Int32Array.from(cost.keys()), values: solver.weights };
  }

  private solve(set: FeasibleSet, hessian: Hessian, slope: Float64Array): AccountSolver | undefined {
    const kernel = this.workshop.kernelFor(set);
    const solver = solverFor(kernel, set, set.holdings.slice());
    this.workshop.effortLeft -= this.size;
    solver.setHessian(hessian);
    kernel.input.set(slope);
    return solver.solve() === 'solved' ? solver : undefined;
  }
}
