import type { Model } from '../../scenario/model.ts';
import type { AccountSolver } from '../account/account-solver.ts';
import type { Sides } from '../account/kernel.ts';
import { LEAST_BLOCK, type BlockLaw } from '../game/block-law.ts';
import type { Mismatch } from './mismatch.ts';

/** A cold start takes the firm to buy, and to sell, this share of its budget. */
const USUAL_TURNOVER = 0.2;

/** The equations of the blocks near some prices, for a step of Newton's method. */
interface Tangent {
  /** By block: how fast the size that its price stands for grows with that price. */
  supply: Float64Array;
  /** By block: the share of a rise in its price that an account is spared for each unit of its own part. */
  relief: Float64Array;
}

/**
 * One unknown for each block: what a unit traded in it pays, which is the law's price and, once the block is at its
 * cap, the cap's multiplier on top. Each price stands for a size, and the residual is that less the accounts' trades.
 */
export class BlockPrices {
  readonly size: number;
  private readonly law: BlockLaw;
  private readonly shares: number[];
  private readonly caps: Float64Array;
  /** The price at which each block reaches its cap. */
  private readonly ceilings: Float64Array;
  /** Weights are rounded to about this much of a block. */
  private readonly noise: Float64Array;
  /** A cap may be breached by this times its multiplier's distance from `anchor`, as a firm row may. */
  private dualRegularisation = 0;
  private anchor: Float64Array;
  private priceScale = 1;
  private tangent: Tangent;

  constructor(model: Model, law: BlockLaw, caps: Float64Array | undefined) {
    const assets = model.assets.length;
    this.size = 2 * assets;
    this.law = law;
    this.shares = model.accounts.map(({ share }) => share);
    this.caps = caps ?? new Float64Array(this.size).fill(Infinity);
    this.ceilings = this.caps.map((cap, j) => (cap < Infinity ? law.price(j, cap) : Infinity));
    this.anchor = new Float64Array(this.size);
    this.tangent = { supply: this.anchor, relief: this.anchor };
    this.noise = new Float64Array(this.size);
    for (const { share, holdings } of model.accounts) {
      for (let k = 0; k < assets; k++) this.noise[k] += Number.EPSILON * share * Math.abs(holdings[k]);
    }
    model.team.addUp(this.noise).copyWithin(assets, 0, assets);
  }

  /** Prices for a cold start, with these multipliers on the caps. */
  start(multipliers?: Float64Array): Float64Array {
    const usual = (2 * USUAL_TURNOVER) / this.size;
    return this.caps.map((cap, j) => this.law.price(j, Math.min(usual, cap)) + (multipliers?.[j] ?? 0));
  }

  /** Prices from a related game, without those that nothing here could set. */
  admit(prices: Float64Array): Float64Array {
    return prices.map((price, j) => (this.law.coefficients[j] > 0 || this.caps[j] < Infinity ? price : 0));
  }

  multipliers(prices: Float64Array): Float64Array {
    return prices.map((price, j) => Math.max(0, price - this.ceilings[j]));
  }

  regulariseDuals(weight: number, priceScale: number, prices: Float64Array): void {
    this.dualRegularisation = weight;
    this.priceScale = priceScale;
    this.anchor = this.multipliers(prices);
  }

  allowedBreach(prices: Float64Array): number {
    return prices.reduce((most, price, j) => Math.max(most, Math.abs(this.allowance(j, price))), 0);
  }

  /** Gives a function that writes what account `v` pays on each side at these prices. */
  pricing(prices: Float64Array): (v: number, sides: Sides) => void {
    const own = prices.map((price, j) => this.law.ownCurvature(j, this.sizeAt(j, price)));
    return (v, sides) => {
      const share = this.shares[v];
      sides.prices.set(prices);
      for (let j = 0, { curvature } = sides; j < own.length; j++) curvature[j] = share * own[j];
    };
  }

  /** Adds to `slope` what a change in the prices does to account `v`'s trades, each on its own side. */
  addChange(v: number, { weights, set }: AccountSolver, change: Float64Array, slope: Float64Array): void {
    const { holdings } = set;
    const { relief } = this.tangent;
    const share = this.shares[v];
    for (let k = 0, assets = slope.length; k < assets; k++) {
      const trade = weights[k] - holdings[k];
      if (trade > 0) slope[k] += change[k] * (1 - relief[k] * share * trade);
      else if (trade < 0) slope[k] -= change[assets + k] * (1 + relief[assets + k] * share * trade);
    }
  }

  /** Adds a change in account `v`'s weights to the blocks that it trades in. */
  gather(v: number, { weights, set }: AccountSolver, change: Float64Array, blocks: Float64Array): void {
    const { holdings } = set;
    const share = this.shares[v];
    for (let k = 0, assets = change.length; k < assets; k++) {
      if (change[k] === 0) continue;
      if (weights[k] > holdings[k]) blocks[k] += share * change[k];
      else if (weights[k] < holdings[k]) blocks[assets + k] -= share * change[k];
    }
  }

  /** Adds how much of each block account `v` would withdraw for a rise in its price, by its `inverseDiagonal`. */
  addDemandSlopes(v: number, { weights, set }: AccountSolver, inverseDiagonal: Float64Array, out: Float64Array): void {
    const { holdings } = set;
    const { relief } = this.tangent;
    const share = this.shares[v];
    for (let k = 0, assets = inverseDiagonal.length; k < assets; k++) {
      const trade = weights[k] - holdings[k];
      const j = trade > 0 ? k : assets + k;
      if (trade !== 0) out[j] += share * inverseDiagonal[k] * (1 - relief[j] * share * Math.abs(trade));
    }
  }

  /** Turns the blocks' sizes into their residuals. One that nothing prices, and that is within its cap, has none. */
  toResidual(prices: Float64Array, blocks: Float64Array): void {
    for (let j = 0; j < this.size; j++) {
      const excess = this.sizeAt(j, prices[j]) + this.allowance(j, prices[j]) - blocks[j];
      const isFree = this.law.coefficients[j] === 0 && prices[j] === 0 && excess > 0;
      blocks[j] = isFree || Math.abs(excess) <= this.noise[j] ? 0 : excess;
    }
  }

  mismatch(prices: Float64Array, residual: Float64Array): Mismatch {
    const { law, caps } = this;
    let [price, firm] = [0, 0];
    for (let j = 0; j < this.size; j++) {
      if (residual[j] === 0) continue;
      const assumed = this.sizeAt(j, prices[j]);
      const traded = Math.max(0, assumed - residual[j]);
      const own = traded * Math.abs(law.ownCurvature(j, assumed) - law.ownCurvature(j, traded));
      price = Math.max(price, Math.abs(law.price(j, assumed) - law.price(j, traded)) + own);
      firm = Math.max(firm, prices[j] > this.ceilings[j] ? Math.abs(residual[j]) : traded - caps[j]);
    }
    return { price, firm };
  }

  /** The blocks whose price is 0, and stays so whatever the accounts do within the cap. */
  unpriced(prices: Float64Array, residual: Float64Array): number[] {
    return [...prices.keys()].filter((j) => this.law.coefficients[j] === 0 && prices[j] === 0 && residual[j] === 0);
  }

  /** Takes the tangent that `addChange` and `addDemandSlopes` use. */
  linearise(prices: Float64Array, residual: Float64Array): void {
    const { law, ceilings } = this;
    const spared = law.mode === 'equilibrium' ? 1 - law.exponent : 0;
    const relief = prices.map((price, j) => {
      const assumed = this.sizeAt(j, price);
      const onCurve = price < ceilings[j] && assumed > LEAST_BLOCK;
      return onCurve ? spared / Math.max(assumed, assumed - residual[j]) : 0;
    });
    this.tangent = { relief, supply: prices.map((price, j) => this.supplySlope(j, price, residual[j])) };
  }

  get supply(): Float64Array {
    return this.tangent.supply;
  }

  /**
   * Near a solution this is the derivative. Further off it is such that, if the accounts did not answer at all, the
   * step would end at the price that their trades call for: the law's tangent alone is far too flat or too steep.
   */
  private supplySlope(j: number, price: number, residual: number): number {
    const { law, dualRegularisation } = this;
    const assumed = this.sizeAt(j, price);
    const derivative =
      price >= this.ceilings[j] || law.coefficients[j] === 0 ? dualRegularisation : 1 / law.slope(j, assumed);
    if (residual === 0) return derivative;
    const traded = Math.max(0, assumed + this.allowance(j, price) - residual + dualRegularisation * this.anchor[j]);
    const calledFor =
      law.price(j, Math.min(traded, this.caps[j])) + Math.max(0, traded - this.caps[j]) / dualRegularisation;
    if (residual > 0) return price - calledFor > 1e-9 * price ? residual / (price - calledFor) : derivative;
    const mostWanted = calledFor + traded * law.ownCurvature(j, assumed);
    const rise = Math.min(mostWanted - price, Math.max(price, this.priceScale));
    return rise > 1e-9 * price ? Math.max(derivative, -residual / rise) : derivative;
  }

  private sizeAt(j: number, price: number): number {
    return price >= this.ceilings[j] || this.law.coefficients[j] === 0 ? this.caps[j] : this.law.size(j, price);
  }

  private allowance(j: number, price: number): number {
    return this.dualRegularisation * (Math.max(0, price - this.ceilings[j]) - this.anchor[j]);
  }
}
