import { rowValue } from '../../linalg/sparse-row.ts';
import { addScaled, maxAbs } from '../../linalg/vector.ts';
import type { Curvature } from '../account/hessian.ts';
import type { AccountStatus, Desk } from '../account/account-solver.ts';
import { addRowPrices } from '../account/feasible-set.ts';
import type { Kernel } from '../account/kernel.ts';
import type { Domain } from '../game/game.ts';
import { writeTrade, type Link } from '../game/operator.ts';
import { pooledHoldings } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import { poolCorrection, stiffDirections, type StiffDirections } from './preconditioner.ts';

/** How far the unknowns are from a solution: in the prices that accounts see, and in the firm's rows. */
export interface Mismatch {
  price: number;
  firm: number;
}

/** An account whose own problem could not be solved. */
export interface Setback {
  status: Exclude<AccountStatus, 'solved'>;
  account: number;
}

/**
 * The equations that join the accounts. The unknowns are each link's aggregate, then the firm's multipliers. Given
 * them, every account solves its own problem; the residual is how far their trades are from what was assumed.
 */
export class PriceSystem {
  readonly size: number;
  /** Where the firm's multipliers start among the unknowns. */
  readonly firmStart: number;
  readonly domain: Domain;
  private stiff?: StiffDirections;
  private slopes: Float64Array = new Float64Array(0);
  /** By firm row. A row may be breached by its `give` times its multiplier's distance from its `anchor`. */
  private readonly give: Float64Array;
  private readonly anchor: Float64Array;
  private readonly desks: Desk[];
  private readonly links: Link[];
  private readonly kernel: Kernel;
  /** The firm's rows at the holdings. */
  private readonly heldValues: number[];

  constructor(domain: Domain, kernel: Kernel, desks: Desk[], links: Link[]) {
    this.domain = domain;
    this.kernel = kernel;
    this.desks = desks;
    this.links = links;
    this.firmStart = links.reduce((sum, link) => sum + link.size, 0);
    this.size = this.firmStart + domain.firmRows.length;
    const held = domain.firmRows.length > 0 ? pooledHoldings(domain.model) : new Float64Array(0);
    this.heldValues = domain.firmRows.map((row) => rowValue(row, held));
    this.give = new Float64Array(domain.firmRows.length);
    this.anchor = new Float64Array(domain.firmRows.length);
  }

  /** Gives each account its curvature, and its gradient at its holdings before prices. */
  pose(curvatureOf: (v: number) => Curvature, slopes: Float64Array): void {
    this.desks.forEach((desk, v) => desk.setCurvature(curvatureOf(v)));
    this.slopes = slopes;
    if (this.links.length > 0) this.stiff ??= stiffDirections(this.domain.model, curvatureOf);
  }

  /** Puts a proximal term on the firm's multipliers, which makes redundant and flat rows harmless. */
  loosen(give: number, unknowns: Float64Array): void {
    this.domain.firmRows.forEach(({ values }, row) => (this.give[row] = give * (maxAbs(values) || 1) ** 2));
    this.anchor.set(unknowns.subarray(this.firmStart));
  }

  /** The largest breach of a firm row that this term allows. */
  allowedBreach(unknowns: Float64Array): number {
    return maxAbs(this.give.map((give, row) => give * (unknowns[this.firmStart + row] - this.anchor[row])));
  }

  /** Has every account answer the prices that `unknowns` set. */
  solveAccounts(unknowns: Float64Array): Setback | undefined {
    const writePrices = this.pricing(unknowns);
    return this.untilSetback((desk, v) => {
      addScaled(writePrices(v), 1, accountSlice(this.domain.model, this.slopes, v));
      return desk.solve(this.desks[v - 1]);
    });
  }

  /** Passes on a change in the unknowns that is too small to survive being added to the prices. */
  nudgeAccounts(change: Float64Array): Setback | undefined {
    const writePrices = this.pricing(change);
    return this.untilSetback((desk, v) => {
      writePrices(v);
      return desk.nudge();
    });
  }

  /** The aggregates of the present weights, then the values of the firm's rows. */
  totals(): Float64Array {
    const { desks } = this;
    const trade = new Float64Array(this.domain.model.assets.length);
    return this.gather(this.heldValues, (v) => {
      writeTrade(desks[v].weights, desks[v].set.holdings, trade);
      return trade;
    });
  }

  /** A firm row's entry is negative above its maximum, positive below its minimum, and zero if it is slack and free. */
  residual(unknowns: Float64Array): Float64Array {
    const { firmStart, give, anchor } = this;
    const residual = this.totals();
    for (let i = 0; i < firmStart; i++) residual[i] = unknowns[i] - residual[i];
    this.domain.firmRows.forEach(({ min, max }, row) => {
      const multiplier = unknowns[firmStart + row];
      const value = residual[firmStart + row] - give[row] * (multiplier - anchor[row]);
      const side = Math.sign(multiplier) || (value > max ? 1 : value < min ? -1 : 0);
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
    const { desks, firmStart, give } = this;
    const writePrices = this.pricing(change);
    const result = this.gather(undefined, (v) => {
      writePrices(v);
      return desks[v].respond();
    });
    for (let i = 0; i < result.length; i++)
      result[i] = (i < firmStart ? 1 : give[i - firmStart]) * change[i] - result[i];
    return result;
  }

  /** An estimate of the derivative: its diagonal, and what to do to a vector, after dividing by that, to invert it. */
  estimate(): { diagonal: Float64Array; correct?: (vector: Float64Array) => void } {
    const { model, firmRows } = this.domain;
    const compliance = this.kernel.output.fill(0);
    this.desks.forEach((desk, v) => desk.addCompliance(model.accounts[v].share));
    const diagonal = new Float64Array(this.size).fill(1);
    this.split(diagonal).forEach((part, l) =>
      this.links[l].feedback?.forEach((feedback, k) => (part[k] += Math.max(0, feedback) * compliance[k])),
    );
    firmRows.forEach(({ indices, values }, r) => {
      const sum = values.reduce((total, value, j) => total + value * value * compliance[indices[j]], 0);
      diagonal[this.firmStart + r] = sum + this.give[r];
    });
    const feedback = this.links[0]?.feedback;
    return { diagonal, correct: feedback && this.stiff && poolCorrection(this.stiff, compliance.slice(), feedback) };
  }

  importance(): Float64Array {
    const importance = new Float64Array(this.size).fill(1);
    this.split(importance).forEach((part, l) => part.set(this.links[l].importance));
    return importance;
  }

  /** Where the game has a potential, this times the residual is the dual function's slope along `change`, negated. */
  pairing(change: Float64Array): Float64Array {
    const pairing = change.slice();
    this.split(pairing).forEach((part, l) => {
      const { meanPrice } = this.links[l];
      if (meanPrice) part.set(meanPrice(part));
      else part.fill(0);
    });
    return pairing;
  }

  /** The most that a change in the unknowns moves any account's price of any asset. */
  largestPrice(change: Float64Array): number {
    const writePrices = this.pricing(change);
    const alike = this.links.every((link) => link.common);
    let largest = 0;
    for (let v = 0; v < (alike ? 1 : this.desks.length); v++) largest = Math.max(largest, maxAbs(writePrices(v)));
    return largest;
  }

  private split(vector: Float64Array): Float64Array[] {
    let start = 0;
    return this.links.map(({ size }) => vector.subarray(start, (start += size)));
  }

  /** Gives a function that writes an account's prices into the kernel's input, and returns that. */
  private pricing(unknowns: Float64Array): (v: number) => Float64Array {
    const common = new Float64Array(this.domain.model.assets.length);
    addRowPrices(this.domain.firmRows, unknowns.subarray(this.firmStart), common);
    const own = this.split(unknowns).flatMap((aggregate, l) => {
      const pricing = this.links[l].pricing(aggregate);
      if (this.links[l].common) pricing(0, 1, common);
      return this.links[l].common ? [] : [pricing];
    });
    return (v) => {
      const { input } = this.kernel;
      input.set(common);
      for (const pricing of own) pricing(v, 1, input);
      return input;
    };
  }

  private untilSetback(solve: (desk: Desk, v: number) => AccountStatus): Setback | undefined {
    for (let v = 0; v < this.desks.length; v++) {
      const status = solve(this.desks[v], v);
      if (status !== 'solved') return { status, account: v };
    }
    return undefined;
  }

  /** The links' aggregates of some trades, then what they make of the firm's rows when added to `held`. */
  private gather(held: number[] | undefined, tradeOf: (v: number) => Float64Array): Float64Array {
    const { links } = this;
    const { model, firmRows } = this.domain;
    const totals = new Float64Array(this.size);
    const aggregates = this.split(totals);
    const mean = new Float64Array(firmRows.length > 0 ? model.assets.length : 0);
    for (let v = 0; v < this.desks.length && this.size > 0; v++) {
      const trade = tradeOf(v);
      for (let l = 0; l < links.length; l++) links[l].gather(v, trade, aggregates[l]);
      addScaled(mean, model.accounts[v].share, trade);
    }
    firmRows.forEach((row, r) => (totals[this.firmStart + r] = (held?.[r] ?? 0) + rowValue(row, mean)));
    return totals;
  }
}
