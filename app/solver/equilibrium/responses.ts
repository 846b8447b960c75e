import { rowValue } from '../../linalg/sparse-row.ts';
import { addScaled, maxAbs } from '../../linalg/vector.ts';
import { pooledHoldings } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import type { AccountStatus, AccountSolver } from '../account/account-solver.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import type { Hessian } from '../account/hessian.ts';
import type { Kernel } from '../account/kernel.ts';
import type { Domain } from '../game/game.ts';
import { writeTrade, type Coupling } from '../game/operator.ts';
import type { BlockPrices } from './block-prices.ts';
import { stiffDirections, type StiffDirections } from './preconditioner.ts';

/** An account whose own problem could not be solved. */
export interface AccountFailure {
  status: Exclude<AccountStatus, 'solved'>;
  /** Absent if it is another thread's. */
  account?: number;
}

const BY_GRAVITY: AccountStatus[] = ['solved', 'stalled', 'indefinite', 'infeasible'];

/** How the accounts come by the costs of their sides, if they have any. */
export interface SideCosts {
  /** The blocks that they share. */
  blocks?: BlockPrices;
  /** Solves an account in place of its solver, once any shared prices are in the kernel's sides. */
  solve(v: number): AccountStatus;
}

/**
 * How the accounts answer prices, and what their trades add up to. Both are laid out as the unknowns are: each
 * coupling's aggregate, the firm's rows, then the blocks.
 */
export class Responses {
  readonly size: number;
  readonly firmStart: number;
  readonly blockStart: number;
  readonly domain: Domain;
  protected readonly couplings: Coupling[];
  protected readonly blocks?: BlockPrices;
  protected stiff?: StiffDirections;
  private readonly sides?: SideCosts;
  private readonly solvers: AccountSolver[];
  private readonly kernel: Kernel;
  /** The firm's rows at the holdings. */
  private readonly heldValues: number[];
  private slopes: Float64Array = new Float64Array(0);

  constructor(domain: Domain, kernel: Kernel, solvers: AccountSolver[], couplings: Coupling[], sides?: SideCosts) {
    this.domain = domain;
    this.kernel = kernel;
    this.solvers = solvers;
    this.couplings = couplings;
    this.sides = sides;
    this.blocks = sides?.blocks;
    this.firmStart = couplings.reduce((sum, coupling) => sum + coupling.size, 0);
    this.blockStart = this.firmStart + domain.firmRows.length;
    this.size = this.blockStart + (this.blocks?.size ?? 0);
    const held = domain.firmRows.length > 0 ? pooledHoldings(domain.model) : new Float64Array(0);
    this.heldValues = domain.firmRows.map((row) => rowValue(row, held));
  }

  /** Gives each account its Hessian, and its gradient at its holdings before prices. */
  pose(hessianOf: (v: number) => Hessian, slopes: Float64Array): void {
    this.solvers.forEach((solver, v) => solver.setHessian(hessianOf(v)));
    this.slopes = slopes;
    if (this.couplings.length > 0 || this.blocks) this.stiff ??= stiffDirections(this.domain.model, hessianOf);
  }

  /** Has every account answer the prices that `unknowns` set. */
  solveAccounts(unknowns: Float64Array): AccountFailure | undefined {
    const writePrices = this.pricing(unknowns);
    const writeSides = this.blocks?.pricing(this.ofBlocks(unknowns));
    return this.untilFailure((solver, v) => {
      addScaled(writePrices(v), 1, accountSlice(this.domain.model, this.slopes, v));
      writeSides?.(v, this.kernel.sides);
      return this.sides ? this.sides.solve(v) : solver.solve(this.solvers[v - 1]);
    });
  }

  /** Passes on a change in the unknowns that is too small to survive being added to the prices. */
  nudgeAccounts(change: Float64Array): AccountFailure | undefined {
    const writePrices = this.changeInPrices(change);
    return this.untilFailure((solver, v) => {
      writePrices(v);
      return solver.nudge();
    });
  }

  /** The aggregates of the present weights, the values of the firm's rows, then the blocks' sizes. */
  totals(): Float64Array {
    const { solvers } = this;
    const trade = new Float64Array(this.domain.model.assets.length);
    return this.gather(this.heldValues, (v) => {
      writeTrade(solvers[v].weights, solvers[v].set.holdings, trade);
      return trade;
    });
  }

  /** The most that a change in the unknowns moves any account's price of any asset. */
  largestPrice(change: Float64Array): number {
    const writePrices = this.pricing(change);
    const alike = this.couplings.every((coupling) => coupling.common);
    let largest = 0;
    for (let v = 0; v < (alike ? 1 : this.solvers.length); v++) largest = Math.max(largest, maxAbs(writePrices(v)));
    return this.domain.model.team.max(largest) + maxAbs(this.ofBlocks(change));
  }

  /** The totals' derivative along `change`, while the same limits bind in every account. */
  protected changeInTotals(change: Float64Array): Float64Array {
    const writePrices = this.changeInPrices(change);
    return this.gather(undefined, (v) => {
      writePrices(v);
      return this.solvers[v].respond();
    });
  }

  protected ofFirm(vector: Float64Array): Float64Array {
    return vector.subarray(this.firmStart, this.blockStart);
  }

  protected ofBlocks(vector: Float64Array): Float64Array {
    return vector.subarray(this.blockStart);
  }

  /** Roughly how the firm's mean weights answer their own prices: by asset, and by block. */
  protected demandSlopes(): { inverseDiagonal: Float64Array; demand: Float64Array } {
    const { blocks, kernel } = this;
    const { accounts, assets, team } = this.domain.model;
    const [inverseDiagonal, demand] = [new Float64Array(assets.length), new Float64Array(blocks?.size ?? 0)];
    this.solvers.forEach((solver, v) => {
      const own = kernel.output.fill(0);
      solver.addInverseDiagonal(1);
      addScaled(inverseDiagonal, accounts[v].share, own);
      blocks?.addDemandSlopes(v, solver, own, demand);
    });
    return { inverseDiagonal: team.addUp(inverseDiagonal), demand: team.addUp(demand) };
  }

  /** As `pricing`, for a change in the unknowns: the blocks' then acts on the trades that are in them. */
  private changeInPrices(change: Float64Array): (v: number) => void {
    const [writePrices, ofBlocks] = [this.pricing(change), this.ofBlocks(change)];
    return (v) => {
      const input = writePrices(v);
      this.blocks?.addChange(v, this.solvers[v], ofBlocks, input);
    };
  }

  protected split(vector: Float64Array): Float64Array[] {
    let start = 0;
    return this.couplings.map(({ size }) => vector.subarray(start, (start += size)));
  }

  /** Gives a function that writes an account's prices into the kernel's input, and returns that. */
  private pricing(unknowns: Float64Array): (v: number) => Float64Array {
    const common = new Float64Array(this.domain.model.assets.length);
    addRowPrices(this.domain.firmRows, this.ofFirm(unknowns), common);
    const own = this.split(unknowns).flatMap((aggregate, c) => {
      const pricing = this.couplings[c].pricing(aggregate);
      if (this.couplings[c].common) pricing(0, 1, common);
      return this.couplings[c].common ? [] : [pricing];
    });
    return (v) => {
      const { input } = this.kernel;
      input.set(common);
      for (const pricing of own) pricing(v, 1, input);
      return input;
    };
  }

  private untilFailure(solve: (solver: AccountSolver, v: number) => AccountStatus): AccountFailure | undefined {
    let own: AccountStatus = 'solved';
    let tried = 0;
    for (; own === 'solved' && tried < this.solvers.length; tried++) own = solve(this.solvers[tried], tried);
    const status = BY_GRAVITY[this.domain.model.team.max(BY_GRAVITY.indexOf(own))];
    return status === 'solved' ? undefined : { status, account: status === own ? tried - 1 : undefined };
  }

  /** The couplings' aggregates of some trades, then what they make of the firm's rows when added to `held`. */
  private gather(held: number[] | undefined, tradeOf: (v: number) => Float64Array): Float64Array {
    const { couplings } = this;
    const { model, firmRows } = this.domain;
    const totals = new Float64Array(this.size);
    const aggregates = this.split(totals);
    const sizes = this.ofBlocks(totals);
    const mean = new Float64Array(firmRows.length > 0 ? model.assets.length : 0);
    for (let v = 0; v < this.solvers.length && this.size > 0; v++) {
      const trade = tradeOf(v);
      for (let c = 0; c < couplings.length; c++) couplings[c].gather(v, trade, aggregates[c]);
      addScaled(mean, model.accounts[v].share, trade);
      this.blocks?.gather(v, this.solvers[v], trade, sizes);
    }
    firmRows.forEach((row, r) => (totals[this.firmStart + r] = rowValue(row, mean)));
    model.team.addUp(totals);
    held?.forEach((value, r) => (totals[this.firmStart + r] += value));
    return totals;
  }
}
