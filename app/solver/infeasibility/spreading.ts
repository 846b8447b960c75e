import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { addScaled, clamp, dot, maxAbs } from '../../linalg/vector.ts';
import { addToBlocks } from '../../scenario/blocks.ts';
import { currentWeights, pooledHoldings } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import type { AccountSolver } from '../account/account-solver.ts';
import { solverFor } from '../account/capped-solver.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import { Kernel } from '../account/kernel.ts';
import { diagonalMatrix } from '../game/couplings.ts';
import type { Domain } from '../game/game.ts';

/** The penalty on a block, as a multiple of the usual price for the present participation. */
const PENALTY = 3;
/** Smaller accounts move as cautiously as one of this share, so that prices do not dwarf their Hessians. */
const LEAST_SHARE = 1e-3;

/** Penalties on the rows that together curve less than half as much as the diagonal `metric`, so that steps are safe. */
function rowStiffness(rows: SparseRow[], metric: Float64Array): number[] {
  const overlaps = new Float64Array(metric.length);
  for (const { indices } of rows) for (const k of indices) overlaps[k]++;
  return rows.map(({ indices, values }) => {
    const length = values.reduce(
      (sum, value, j) => sum + (value * value * overlaps[indices[j]]) / metric[indices[j]],
      0,
    );
    return 0.5 / (length || 1);
  });
}

/**
 * Spreads the trades that limits force on the accounts, so that the largest participation is as small as it can
 * be. It is the method of multipliers, in which the accounts take one proximal step each between changes of the prices.
 * Blocks are numbered as buys and then sells, and counted in shares of the total budget.
 */
export class Spreading {
  readonly weights: Float64Array;
  /** By block. At these prices, all the traded values together cost 1. */
  readonly prices: Float64Array;
  private readonly blocks: Float64Array;
  private readonly domain: Domain;
  /** Each block's traded value. One that has none is never priced. */
  private readonly volumes: Float64Array;
  private readonly capped: number[];
  private readonly kernel: Kernel;
  private readonly solvers: AccountSolver[];
  private readonly deepest: number;
  private readonly metric: Float64Array;
  /** The firm's weights, and its rows' prices. A row's penalty is `stiffness` times that of the blocks. */
  private readonly pooled: Float64Array;
  private firmPrices: Float64Array;
  private readonly stiffness: number[];
  /** The participation above which a block's price rises, and how fast it does. */
  private level = 0;
  private penalty = 0;

  /** The sets must be `sided`. */
  constructor(domain: Domain, volumes: Float64Array) {
    const { model, sets, firmRows } = domain;
    this.domain = domain;
    this.volumes = volumes;
    this.capped = [...volumes.keys()].filter((j) => volumes[j] > 0);
    this.weights = currentWeights(model);
    this.prices = new Float64Array(volumes.length);
    this.blocks = new Float64Array(volumes.length);
    this.deepest = maxAbs(volumes) || 1;
    this.metric = volumes.slice(0, model.assets.length).map((volume) => (volume > 0 ? this.deepest / volume : 1));
    this.pooled = pooledHoldings(model);
    this.firmPrices = new Float64Array(firmRows.length);
    this.stiffness = rowStiffness(firmRows, this.metric).map((stiffness) => stiffness / this.deepest);
    this.kernel = new Kernel(sets);
    const hessian = { terms: [{ matrix: diagonalMatrix(this.metric), scale: 1 }], ridge: 0 };
    this.solvers = sets.map((set, v) => solverFor(this.kernel, set, accountSlice(model, this.weights, v)));
    for (const solver of this.solvers) solver.setHessian(hessian);
  }

  /** What the present blocks cost, which is about the most that these prices can prove. */
  get cost(): number {
    return dot(this.prices, this.blocks);
  }

  /** Has each account take a step. Gives the first whose limits leave it none, if there is one. */
  sweep(): number | undefined {
    for (let v = 0; v < this.solvers.length; v++) if (!this.step(v)) return v;
    return undefined;
  }

  /** Moves the prices after a sweep. `participation` is about the least, and positive. */
  reprice(participation: number): void {
    const { capped, volumes, prices } = this;
    const usualPrice = capped.reduce((sum, j) => sum + prices[j] ** 2 * volumes[j], 0) || 1 / this.deepest;
    const wanted = (PENALTY * usualPrice) / participation;
    this.penalty ||= wanted;
    // Newton's method from below, on a convex function with few pieces, finds the level at which the prices total 1.
    let level = -1 / (this.penalty * this.deepest);
    for (let before = -Infinity; level > before;) {
      let [total, volume] = [0, 0];
      for (const j of capped) {
        const price = this.priceOf(j, level);
        total += price * volumes[j];
        if (price > 0) volume += volumes[j];
      }
      before = level;
      level += (total - 1) / (this.penalty * volume);
    }
    for (const j of capped) prices[j] = this.priceOf(j, level);
    this.level = level;
    this.firmPrices = this.rowPrices();
    if (wanted > 2 * this.penalty || wanted < this.penalty / 2) this.penalty = Math.sqrt(wanted * this.penalty);
  }

  private step(v: number): boolean {
    const { kernel, metric, penalty } = this;
    const solver = this.solvers[v];
    const { share, holdings } = this.domain.model.accounts[v];
    const scale = penalty && this.deepest / (penalty * Math.max(share, LEAST_SHARE));
    const { sides, input } = kernel;
    for (const j of this.capped) sides.prices[j] = scale * this.priceOf(j, this.level);
    for (let k = 0; k < metric.length; k++) input[k] = metric[k] * (holdings[k] - solver.weights[k]);
    addRowPrices(
      this.domain.firmRows,
      this.rowPrices().map((price) => scale * price),
      input,
    );
    this.count(solver, -share);
    solver.setSides();
    const status = solver.solve(this.solvers[v - 1]);
    this.count(solver, share);
    return status === 'solved';
  }

  private count({ weights, set }: AccountSolver, share: number): void {
    const bySide = { buy: this.blocks.subarray(0, weights.length), sell: this.blocks.subarray(weights.length) };
    addToBlocks(bySide, share, weights, set.holdings);
    addScaled(this.pooled, share, weights);
  }

  private rowPrices(): Float64Array {
    return this.firmPrices.map((price, r) => {
      const [row, penalty] = [this.domain.firmRows[r], this.penalty * this.stiffness[r]];
      const shifted = rowValue(row, this.pooled) + (price && price / penalty);
      return penalty * (shifted - clamp(shifted, row.min, row.max));
    });
  }

  private priceOf(j: number, level: number): number {
    return Math.max(0, this.prices[j] + this.penalty * (this.blocks[j] / this.volumes[j] - level));
  }
}
