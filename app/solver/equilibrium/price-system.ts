import { rowValue } from '../../linalg/sparse-row.ts';
import { addScaled, difference, maxAbs } from '../../linalg/vector.ts';
import type { Hessian } from '../account/hessian.ts';
import type { AccountStatus, AccountSolver } from '../account/account-solver.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import type { Kernel } from '../account/kernel.ts';
import type { Domain } from '../game/game.ts';
import { writeTrade, type Coupling } from '../game/operator.ts';
import { pooledHoldings } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import type { BlockPrices } from './block-prices.ts';
import type { Mismatch } from './mismatch.ts';
import { blockCorrection, poolCorrection, stiffDirections, type StiffDirections } from './preconditioner.ts';

/** A point at which every account has been solved. */
export interface Trial {
  unknowns: Float64Array;
  residual: Float64Array;
}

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
 * The equations that join the accounts. The unknowns are each coupling's aggregate, the firm's multipliers, then
 * the blocks' prices. Given them, every account solves its own problem; the residual is how far their trades are from what was assumed.
 */
export class PriceSystem {
  readonly size: number;
  /** Where the firm's multipliers start among the unknowns. */
  readonly firmStart: number;
  readonly blockStart: number;
  readonly domain: Domain;
  private readonly sides?: SideCosts;
  private readonly blocks?: BlockPrices;
  private stiff?: StiffDirections;
  private slopes: Float64Array = new Float64Array(0);
  /** By firm row. A row may be breached by its dual regularisation times its multiplier's distance from `anchor`. */
  private readonly dualRegularisation: Float64Array;
  private readonly anchor: Float64Array;
  private readonly solvers: AccountSolver[];
  private readonly couplings: Coupling[];
  private readonly kernel: Kernel;
  /** The firm's rows at the holdings. */
  private readonly heldValues: number[];

  constructor(domain: Domain, kernel: Kernel, solvers: AccountSolver[], couplings: Coupling[], sides?: SideCosts) {
    this.sides = sides;
    this.blocks = sides?.blocks;
    this.domain = domain;
    this.kernel = kernel;
    this.solvers = solvers;
    this.couplings = couplings;
    this.firmStart = couplings.reduce((sum, coupling) => sum + coupling.size, 0);
    this.blockStart = this.firmStart + domain.firmRows.length;
    this.size = this.blockStart + (this.blocks?.size ?? 0);
    const held = domain.firmRows.length > 0 ? pooledHoldings(domain.model) : new Float64Array(0);
    this.heldValues = domain.firmRows.map((row) => rowValue(row, held));
    this.dualRegularisation = new Float64Array(domain.firmRows.length);
    this.anchor = new Float64Array(domain.firmRows.length);
  }

  /** Gives each account its Hessian, and its gradient at its holdings before prices. */
  pose(hessianOf: (v: number) => Hessian, slopes: Float64Array): void {
    this.solvers.forEach((solver, v) => solver.setHessian(hessianOf(v)));
    this.slopes = slopes;
    if (this.couplings.length > 0 || this.blocks) this.stiff ??= stiffDirections(this.domain.model, hessianOf);
  }

  /** Puts a proximal term on the firm's multipliers, which makes redundant and flat rows harmless. */
  regulariseDuals(share: number, priceScale: number, unknowns: Float64Array): void {
    const weight = share / priceScale;
    this.blocks?.regulariseDuals(weight, priceScale, this.ofBlocks(unknowns));
    this.domain.firmRows.forEach(
      ({ values }, row) => (this.dualRegularisation[row] = weight * (maxAbs(values) || 1) ** 2),
    );
    this.anchor.set(this.ofFirm(unknowns));
  }

  /** The largest breach of a firm limit that this term allows. */
  allowedBreach(unknowns: Float64Array): number {
    const moves = difference(this.ofFirm(unknowns), this.anchor);
    const ofRows = maxAbs(moves.map((move, row) => this.dualRegularisation[row] * move));
    return Math.max(ofRows, this.blocks?.allowedBreach(this.ofBlocks(unknowns)) ?? 0);
  }

  largestMultiplier(unknowns: Float64Array): number {
    const ofBlocks = this.blocks ? maxAbs(this.blocks.multipliers(this.ofBlocks(unknowns))) : 0;
    return Math.max(maxAbs(this.ofFirm(unknowns)), ofBlocks);
  }

  /** Takes `length` of a step, in place. No block's price falls below 0. */
  advance(unknowns: Float64Array, length: number, direction: Float64Array): void {
    addScaled(unknowns, length, direction);
    for (let i = this.blockStart; i < this.size; i++) unknowns[i] = Math.max(0, unknowns[i]);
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

  /** A firm row's entry is negative above its maximum, positive below its minimum, and zero if it is slack and free. */
  residual(unknowns: Float64Array): Float64Array {
    const { firmStart, dualRegularisation, anchor } = this;
    const residual = this.totals();
    for (let i = 0; i < firmStart; i++) residual[i] = unknowns[i] - residual[i];
    this.domain.firmRows.forEach(({ min, max }, row) => {
      const multiplier = unknowns[firmStart + row];
      const value = residual[firmStart + row] - dualRegularisation[row] * (multiplier - anchor[row]);
      const breachedSide = value > max ? 1 : value < min ? -1 : 0;
      const side = Math.sign(multiplier) || breachedSide;
      residual[firmStart + row] = side === 0 ? 0 : (side > 0 ? max : min) - value;
    });
    this.blocks?.toResidual(this.ofBlocks(unknowns), this.ofBlocks(residual));
    return residual;
  }

  mismatch({ unknowns, residual }: Trial): Mismatch {
    const ofBlocks = this.blocks?.mismatch(this.ofBlocks(unknowns), this.ofBlocks(residual));
    return {
      price: this.largestPrice(residual.slice().fill(0, this.firmStart)) + (ofBlocks?.price ?? 0),
      firm: Math.max(maxAbs(this.ofFirm(residual)), ofBlocks?.firm ?? 0),
    };
  }

  /** The blocks' prices that a step leaves at 0. */
  unpriced({ unknowns, residual }: Trial): number[] {
    return (
      this.blocks?.unpriced(this.ofBlocks(unknowns), this.ofBlocks(residual)).map((j) => this.blockStart + j) ?? []
    );
  }

  /** The residual's derivative along `change`, while the same limits bind in every account. */
  derivative(change: Float64Array): Float64Array {
    const { solvers, firmStart, blockStart, dualRegularisation } = this;
    const supply = this.blocks?.supply ?? [];
    const writePrices = this.changeInPrices(change);
    const result = this.gather(undefined, (v) => {
      writePrices(v);
      return solvers[v].respond();
    });
    for (let i = 0; i < result.length; i++) {
      const direct = i < firmStart ? 1 : i < blockStart ? dualRegularisation[i - firmStart] : supply[i - blockStart];
      result[i] = direct * change[i] - result[i];
    }
    return result;
  }

  /** An estimate of the derivative: its diagonal, and what to do to a vector, after dividing by that, to invert it. */
  estimate(at: Trial): { diagonal: Float64Array; correct: (vector: Float64Array) => void } {
    const { blocks, stiff } = this;
    const { firmRows } = this.domain;
    blocks?.linearise(this.ofBlocks(at.unknowns), this.ofBlocks(at.residual));
    const { inverseDiagonal, demand } = this.responses();
    const diagonal = new Float64Array(this.size).fill(1);
    this.split(diagonal).forEach((part, c) =>
      this.couplings[c].feedback?.forEach((feedback, k) => (part[k] += Math.max(0, feedback) * inverseDiagonal[k])),
    );
    firmRows.forEach(({ indices, values }, r) => {
      const sum = values.reduce((total, value, j) => total + value * value * inverseDiagonal[indices[j]], 0);
      diagonal[this.firmStart + r] = sum + this.dualRegularisation[r];
    });
    const feedback = this.couplings[0]?.feedback;
    const ofPool = feedback && stiff && poolCorrection(stiff, inverseDiagonal, feedback);
    if (blocks)
      diagonal.set(
        blocks.supply.map((supply, j) => supply + demand[j]),
        this.blockStart,
      );
    const unpriced = blocks?.unpriced(this.ofBlocks(at.unknowns), this.ofBlocks(at.residual)) ?? [];
    const ofBlocks = blocks && stiff && blockCorrection(stiff, demand, blocks.supply, unpriced);
    const correct = (vector: Float64Array): void => {
      ofPool?.(vector);
      ofBlocks?.(this.ofBlocks(vector));
    };
    return { diagonal, correct };
  }

  importance(): Float64Array {
    const importance = new Float64Array(this.size).fill(1);
    this.split(importance).forEach((part, c) => part.set(this.couplings[c].importance));
    return importance;
  }

  /** Where the game has a potential, this times the residual is the dual function's slope along `change`, negated. */
  pairing(change: Float64Array): Float64Array {
    const pairing = change.slice();
    this.split(pairing).forEach((part, c) => {
      const { meanPrice } = this.couplings[c];
      if (meanPrice) part.set(meanPrice(part));
      else part.fill(0);
    });
    return pairing;
  }

  /** The most that a change in the unknowns moves any account's price of any asset. */
  largestPrice(change: Float64Array): number {
    const writePrices = this.pricing(change);
    const alike = this.couplings.every((coupling) => coupling.common);
    let largest = 0;
    for (let v = 0; v < (alike ? 1 : this.solvers.length); v++) largest = Math.max(largest, maxAbs(writePrices(v)));
    return this.domain.model.team.max(largest) + maxAbs(this.ofBlocks(change));
  }

  private ofFirm(vector: Float64Array): Float64Array {
    return vector.subarray(this.firmStart, this.blockStart);
  }

  private ofBlocks(vector: Float64Array): Float64Array {
    return vector.subarray(this.blockStart);
  }

  /** Roughly how the firm's mean weights answer their own prices: by asset, and by block. */
  private responses(): { inverseDiagonal: Float64Array; demand: Float64Array } {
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

  private split(vector: Float64Array): Float64Array[] {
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
