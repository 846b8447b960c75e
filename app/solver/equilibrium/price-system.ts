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
import { poolCorrection, stiffDirections, type StiffDirections } from './preconditioner.ts';

/** How far the unknowns are from a solution: in the prices that accounts see, and in the firm's rows. */
export interface Mismatch {
  price: number;
  firm: number;
}

/** An account whose own problem could not be solved. */
export interface AccountFailure {
  status: Exclude<AccountStatus, 'solved'>;
  account: number;
}

/**
 * The equations that join the accounts. The unknowns are each coupling's aggregate, then the firm's multipliers. Given
 * them, every account solves its own problem; the residual is how far their trades are from what was assumed.
 */
export class PriceSystem {
  readonly size: number;
  /** Where the firm's multipliers start among the unknowns. */
  readonly firmStart: number;
  readonly domain: Domain;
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

  constructor(domain: Domain, kernel: Kernel, solvers: AccountSolver[], couplings: Coupling[]) {
    this.domain = domain;
    this.kernel = kernel;
    this.solvers = solvers;
    this.couplings = couplings;
    this.firmStart = couplings.reduce((sum, coupling) => sum + coupling.size, 0);
    this.size = this.firmStart + domain.firmRows.length;
    const held = domain.firmRows.length > 0 ? pooledHoldings(domain.model) : new Float64Array(0);
    this.heldValues = domain.firmRows.map((row) => rowValue(row, held));
    this.dualRegularisation = new Float64Array(domain.firmRows.length);
    this.anchor = new Float64Array(domain.firmRows.length);
  }

  /** Gives each account its Hessian, and its gradient at its holdings before prices. */
  pose(hessianOf: (v: number) => Hessian, slopes: Float64Array): void {
    this.solvers.forEach((solver, v) => solver.setHessian(hessianOf(v)));
    this.slopes = slopes;
    if (this.couplings.length > 0) this.stiff ??= stiffDirections(this.domain.model, hessianOf);
  }

  /** Puts a proximal term on the firm's multipliers, which makes redundant and flat rows harmless. */
  regulariseDuals(weight: number, unknowns: Float64Array): void {
    this.domain.firmRows.forEach(
      ({ values }, row) => (this.dualRegularisation[row] = weight * (maxAbs(values) || 1) ** 2),
    );
    this.anchor.set(unknowns.subarray(this.firmStart));
  }

  /** The largest breach of a firm row that this term allows. */
  allowedBreach(unknowns: Float64Array): number {
    const moves = difference(unknowns.subarray(this.firmStart), this.anchor);
    return maxAbs(moves.map((move, row) => this.dualRegularisation[row] * move));
  }

  /** Has every account answer the prices that `unknowns` set. */
  solveAccounts(unknowns: Float64Array): AccountFailure | undefined {
    const writePrices = this.pricing(unknowns);
    return this.untilFailure((solver, v) => {
      addScaled(writePrices(v), 1, accountSlice(this.domain.model, this.slopes, v));
      return solver.solve(this.solvers[v - 1]);
    });
  }

  /** Passes on a change in the unknowns that is too small to survive being added to the prices. */
  nudgeAccounts(change: Float64Array): AccountFailure | undefined {
    const writePrices = this.pricing(change);
    return this.untilFailure((solver, v) => {
      writePrices(v);
      return solver.nudge();
    });
  }

  /** The aggregates of the present weights, then the values of the firm's rows. */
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
    return residual;
  }

  mismatch(residual: Float64Array): Mismatch {
    const { firmStart } = this;
    return {
      price: this.largestPrice(residual.slice().fill(0, firmStart)),
      firm: maxAbs(residual.subarray(firmStart)),
    };
  }

  /** The residual's derivative along `change`, while the same limits bind in every account. */
  derivative(change: Float64Array): Float64Array {
    const { solvers, firmStart, dualRegularisation } = this;
    const writePrices = this.pricing(change);
    const result = this.gather(undefined, (v) => {
      writePrices(v);
      return solvers[v].respond();
    });
    for (let i = 0; i < result.length; i++) {
      const direct = i < firmStart ? 1 : dualRegularisation[i - firmStart];
      result[i] = direct * change[i] - result[i];
    }
    return result;
  }

  /** An estimate of the derivative: its diagonal, and what to do to a vector, after dividing by that, to invert it. */
  estimate(): { diagonal: Float64Array; correct?: (vector: Float64Array) => void } {
    const { model, firmRows } = this.domain;
    const inverseDiagonal = this.kernel.output.fill(0);
    this.solvers.forEach((solver, v) => solver.addInverseDiagonal(model.accounts[v].share));
    const diagonal = new Float64Array(this.size).fill(1);
    this.split(diagonal).forEach((part, c) =>
      this.couplings[c].feedback?.forEach((feedback, k) => (part[k] += Math.max(0, feedback) * inverseDiagonal[k])),
    );
    firmRows.forEach(({ indices, values }, r) => {
      const sum = values.reduce((total, value, j) => total + value * value * inverseDiagonal[indices[j]], 0);
      diagonal[this.firmStart + r] = sum + this.dualRegularisation[r];
    });
    const feedback = this.couplings[0]?.feedback;
    return {
      diagonal,
      correct: feedback && this.stiff && poolCorrection(this.stiff, inverseDiagonal.slice(), feedback),
    };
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
    return largest;
  }

  private split(vector: Float64Array): Float64Array[] {
    let start = 0;
    return this.couplings.map(({ size }) => vector.subarray(start, (start += size)));
  }

  /** Gives a function that writes an account's prices into the kernel's input, and returns that. */
  private pricing(unknowns: Float64Array): (v: number) => Float64Array {
    const common = new Float64Array(this.domain.model.assets.length);
    addRowPrices(this.domain.firmRows, unknowns.subarray(this.firmStart), common);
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
    for (let v = 0; v < this.solvers.length; v++) {
      const status = solve(this.solvers[v], v);
      if (status !== 'solved') return { status, account: v };
    }
    return undefined;
  }

  /** The couplings' aggregates of some trades, then what they make of the firm's rows when added to `held`. */
  private gather(held: number[] | undefined, tradeOf: (v: number) => Float64Array): Float64Array {
    const { couplings } = this;
    const { model, firmRows } = this.domain;
    const totals = new Float64Array(this.size);
    const aggregates = this.split(totals);
    const mean = new Float64Array(firmRows.length > 0 ? model.assets.length : 0);
    for (let v = 0; v < this.solvers.length && this.size > 0; v++) {
      const trade = tradeOf(v);
      for (let c = 0; c < couplings.length; c++) couplings[c].gather(v, trade, aggregates[c]);
      addScaled(mean, model.accounts[v].share, trade);
    }
    firmRows.forEach((row, r) => (totals[this.firmStart + r] = (held?.[r] ?? 0) + rowValue(row, mean)));
    return totals;
  }
}
