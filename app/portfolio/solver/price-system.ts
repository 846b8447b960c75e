import { rowValue } from '../../linalg/linear-program.ts';
import { addScaled, maxAbs } from '../../linalg/vector.ts';
import type { AccountStatus } from '../account/account-solver.ts';
import { firmPrices, type Domain } from '../game/game.ts';
import { writeTrade, type Link } from '../game/operator.ts';
import { accountSlice } from '../model.ts';
import type { Desk } from './desk.ts';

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
  /** Each account's gradient at its holdings, before prices. */
  slopes: Float64Array;
  /** By firm row. A row may be breached by its `give` times its multiplier's distance from its `anchor`. */
  readonly give: Float64Array;
  readonly anchor: Float64Array;
  readonly domain: Domain;
  private readonly desks: Desk[];
  private readonly links: Link[];
  private readonly prices: Float64Array;
  private readonly trade: Float64Array;

  constructor(domain: Domain, desks: Desk[], links: Link[], slopes: Float64Array) {
    this.domain = domain;
    this.desks = desks;
    this.links = links;
    this.slopes = slopes;
    this.firmStart = links.reduce((sum, link) => sum + link.size, 0);
    this.size = this.firmStart + domain.firmRows.length;
    this.give = new Float64Array(domain.firmRows.length);
    this.anchor = new Float64Array(domain.firmRows.length);
    this.prices = new Float64Array(domain.model.assets.length);
    this.trade = new Float64Array(domain.model.assets.length);
  }

  /** Has every account answer the prices that `unknowns` set. */
  solveAccounts(unknowns: Float64Array): Setback | undefined {
    const { desks, prices } = this;
    const addPrices = this.pricing(unknowns);
    for (let v = 0; v < desks.length; v++) {
      prices.fill(0);
      addPrices(v, prices);
      addScaled(prices, 1, accountSlice(this.domain.model, this.slopes, v));
      const status = desks[v].solve(prices, desks[v - 1]);
      if (status !== 'solved') return { status, account: v };
    }
    return undefined;
  }

  /** Passes on a change in the unknowns that is too small to survive being added to the prices. */
  nudgeAccounts(change: Float64Array): void {
    const addPrices = this.pricing(change);
    this.desks.forEach((desk, v) => {
      addPrices(v, this.prices.fill(0));
      desk.solver.nudge(this.prices);
    });
  }

  /** The aggregates of the present weights, then the values of the firm's rows. */
  totals(): Float64Array {
    const { desks, trade } = this;
    const totals = this.gather((v) => {
      writeTrade(desks[v].weights, desks[v].set.holdings, trade);
      return trade;
    });
    this.writeFirmValues((v) => desks[v].weights, totals);
    return totals;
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

  /** The residual's derivative along `change`, while the same limits bind in every account. */
  derivative(change: Float64Array): Float64Array {
    const { desks, prices, trade, firmStart, give } = this;
    const addPrices = this.pricing(change);
    const mean = new Float64Array(this.size > firmStart ? trade.length : 0);
    const result = this.gather((v) => {
      addPrices(v, prices.fill(0));
      desks[v].solver.respond(prices, trade);
      addScaled(mean, this.domain.model.accounts[v].share, trade);
      return trade;
    });
    for (let i = 0; i < firmStart; i++) result[i] = change[i] - result[i];
    this.domain.firmRows.forEach((row, r) => {
      result[firmStart + r] = give[r] * change[firmStart + r] - rowValue(row, mean);
    });
    return result;
  }

  /** An estimate of the derivative's diagonal. */
  diagonal(): Float64Array {
    const { model, firmRows } = this.domain;
    const compliance = new Float64Array(model.assets.length);
    this.desks.forEach((desk, v) => desk.solver.addCompliance(model.accounts[v].share, compliance));
    const diagonal = new Float64Array(this.size).fill(1);
    this.split(diagonal).forEach((part, l) =>
      this.links[l].feedback?.forEach((feedback, k) => (part[k] += Math.max(0, feedback) * compliance[k])),
    );
    firmRows.forEach(({ indices, values }, r) => {
      const sum = values.reduce((total, value, j) => total + value * value * compliance[indices[j]], 0);
      diagonal[this.firmStart + r] = sum + this.give[r];
    });
    return diagonal;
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
    const addPrices = this.pricing(change);
    let largest = 0;
    for (let v = 0; v < this.desks.length; v++) {
      addPrices(v, this.prices.fill(0));
      largest = Math.max(largest, maxAbs(this.prices));
    }
    return largest;
  }

  private split(vector: Float64Array): Float64Array[] {
    let start = 0;
    return this.links.map(({ size }) => vector.subarray(start, (start += size)));
  }

  private pricing(unknowns: Float64Array): (v: number, out: Float64Array) => void {
    const pricings = this.split(unknowns).map((aggregate, l) => this.links[l].pricing(aggregate));
    const firm = this.size > this.firmStart ? firmPrices(this.domain, unknowns.subarray(this.firmStart)) : undefined;
    return (v, out) => {
      for (const pricing of pricings) pricing(v, 1, out);
      if (firm) addScaled(out, 1, firm);
    };
  }

  private gather(tradeOf: (v: number) => Float64Array): Float64Array {
    const { links } = this;
    const totals = new Float64Array(this.size);
    const aggregates = this.split(totals);
    for (let v = 0; v < this.desks.length; v++) {
      const trade = tradeOf(v);
      for (let l = 0; l < links.length; l++) links[l].gather(v, trade, aggregates[l]);
    }
    return totals;
  }

  private writeFirmValues(weightsOf: (v: number) => Float64Array, out: Float64Array): void {
    const { model, firmRows } = this.domain;
    if (firmRows.length === 0) return;
    const mean = new Float64Array(model.assets.length);
    model.accounts.forEach(({ share }, v) => addScaled(mean, share, weightsOf(v)));
    firmRows.forEach((row, r) => (out[this.firmStart + r] = rowValue(row, mean)));
  }
}
