import { addScaled, clamp } from '../../linalg/vector.ts';
import { accountSlice } from '../../scenario/model.ts';
import { AccountSolver } from '../account/account-solver.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import { Kernel } from '../account/kernel.ts';
import { blockMargins } from '../certificate/block-margins.ts';
import type { Proof } from '../certificate/certifier.ts';
import { accountGap } from '../certificate/gap.ts';
import { reduceAccount, risklessGradient, rowExcess, rowsAt, splitMultipliers } from '../certificate/leading.ts';
import { writeMarginalGains, type MarginalGains, type PricedPoint } from '../certificate/margins.ts';
import type { Game } from '../game/game.ts';

/** A correction is solved for in these units, so that the last digit of a weight is an ordinary figure. */
const UNIT = 1e-15;
const LARGEST_MOVE = 1e4;
const MOST_ATTEMPTS = 200;
/** Its multiples spread evenly over [0, 1) and never repeat. */
const GOLDEN_RATIO = 0.6180339887498949;

/**
 * Iterative refinement for accounts whose risk aversion is so high that the last digits of their weights decide the
 * gap. Each attempt solves for the exact weights, a little perturbed, and rounds them another way.
 */
class Polisher {
  readonly point: PricedPoint;
  private readonly game: Game;
  private readonly riskless: Float64Array;
  private readonly leading: Float64Array[];
  private readonly gains: MarginalGains;
  private readonly tolerance: number;

  constructor(game: Game, { weights, multipliers }: Proof, tolerance: number) {
    const { model } = game;
    this.game = game;
    this.tolerance = tolerance;
    this.riskless = risklessGradient(game, weights);
    this.gains = { up: new Float64Array(model.assets.length), down: new Float64Array(model.assets.length) };
    const split = splitMultipliers(game, multipliers);
    this.leading = split.leading;
    this.point = {
      weights: weights.slice(),
      gradient: new Float64Array(weights.length),
      multipliers: { ...split, accounts: split.accounts.map((own) => own.slice()) },
      blockMargins: blockMargins(model, game.mode, weights),
    };
  }

  /** Leaves the account at the best weights and multipliers that it finds. */
  polish(v: number): void {
    const own = accountSlice(this.game.model, this.point.weights, v);
    const prices = this.point.multipliers.accounts[v];
    let best = { gap: this.measure(v), weights: own.slice(), prices: prices.slice() };
    for (let attempt = 0; attempt < MOST_ATTEMPTS && best.gap > this.enough(attempt); attempt++) {
      if (!this.correct(v, attempt)) break;
      const gap = Math.min(this.measure(v), this.raiseCashPrice(v));
      if (gap < best.gap) best = { gap, weights: own.slice(), prices: prices.slice() };
    }
    own.set(best.weights);
    prices.set(best.prices);
  }

  /** The first attempt also takes up the rows' slack, which the selection gap magnifies. */
  private enough(attempt: number): number {
    return (attempt === 0 ? 1e-6 : 0.9) * this.tolerance;
  }

  private measure(v: number): number {
    const { game, point } = this;
    const [own, riskless] = [point.weights, this.riskless].map((all) => accountSlice(game.model, all, v));
    const reduced = reduceAccount(game.model.accounts[v], game.sets[v], own, riskless, this.leading[v]);
    accountSlice(game.model, point.gradient, v).set(reduced);
    return accountGap(game, point, v, this.gains).plain;
  }

  /**
   * A weight has more room to rise than to fall, so the bound is tighter where the first row, which is the sum of the
   * weights, is priced until none gains by rising. Keeps that price if it is, and gives the bound.
   */
  private raiseCashPrice(v: number): number {
    const { game, point, gains } = this;
    const [own, prices] = [accountSlice(game.model, point.weights, v), point.multipliers.accounts[v]];
    const [gap, price] = [accountGap(game, point, v, gains).plain, prices[0]];
    prices[0] += gains.up.reduce((most, gain, k) => (own[k] < game.sets[v].max[k] ? Math.max(most, gain) : most), 0);
    const raised = accountGap(game, point, v, gains).plain;
    if (!(raised < gap)) prices[0] = price;
    return Math.min(gap, raised);
  }

  /** The account's problem near its weights, in the unknown `(x − weights) / UNIT`, on the pieces that they are on. */
  private zoom(v: number, overshoot: number): { set: FeasibleSet; slope: Float64Array } {
    const { game, point, gains } = this;
    const set = game.sets[v];
    const own = accountSlice(game.model, point.weights, v);
    writeMarginalGains(game, point, v, gains);
    const toUnits = (move: number): number => clamp(move / UNIT, -LARGEST_MOVE, LARGEST_MOVE);
    const isSmooth = (k: number): boolean => gains.up[k] === -gains.down[k];
    const rises = (k: number): boolean => isSmooth(k) || gains.up[k] > 0;
    const slope = own.map((_, k) => (rises(k) ? -gains.up[k] : gains.down[k]));
    const rows = rowsAt(set, own).map((row, r) => {
      const price = point.multipliers.accounts[v][r];
      addScaled(slope, -price, row.coefficients);
      // Rounding must leave a dear row on the side of its bound where nothing is unused.
      const beyond = overshoot * Math.sign(this.leading[v][r]);
      const [min, max] = [row.min, row.max].map((bound) => toUnits(beyond - rowExcess(row, own, bound)));
      return { indices: game.model.universe.everyAsset, values: row.coefficients, min, max };
    });
    const max = own.map((weight, k) => (rises(k) ? toUnits(set.max[k] - weight) : 0));
    const min = own.map((weight, k) => (isSmooth(k) || gains.down[k] > 0 ? toUnits(set.min[k] - weight) : 0));
    const holdings = game.model.universe.constant(0);
    return { set: { ...set, holdings, min, max, rows, l1Rows: [], quadraticRows: [], kinks: [], sided: false }, slope };
  }

  private correct(v: number, attempt: number): boolean {
    const { game, point } = this;
    const own = accountSlice(game.model, point.weights, v);
    const scatter = (k: number): number => (attempt * (k + 1) * GOLDEN_RATIO) % 1;
    const { set, slope } = this.zoom(v, 4 * Number.EPSILON * (1 + scatter(own.length)));
    const { terms } = game.lower.own(v);
    const scale = Math.max(1, game.model.accounts[v].riskAversion);
    const kernel = new Kernel([set]);
    const solver = new AccountSolver(kernel, set, new Float64Array(own.length));
    solver.setHessian({ terms: terms.map((term) => ({ ...term, scale: term.scale / scale })), ridge: 0 });
    const jitter = attempt < 2 ? 0 : this.tolerance / 2;
    kernel.input.set(slope.map((value, k) => (value + jitter * (scatter(k) - 0.5)) / (scale * UNIT)));
    if (solver.solve() !== 'solved') return false;
    const { min, max } = game.sets[v];
    solver.weights.forEach((move, k) => (own[k] = clamp(own[k] + UNIT * move, min[k], max[k])));
    point.multipliers.accounts[v].set(solver.multipliers.map((price) => price * scale * UNIT));
    return true;
  }
}

export function polish(game: Game, proof: Proof, tolerance: number): Pick<Proof, 'weights' | 'multipliers'> {
  const polisher = new Polisher(game, proof, tolerance);
  game.model.accounts.forEach((_, v) => polisher.polish(v));
  return polisher.point;
}
