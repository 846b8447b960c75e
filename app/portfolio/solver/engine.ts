import { maxAbs } from '../../linalg/vector.ts';
import type { StopReason } from '../../vi/diagnostics.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import type { Link, Operator } from '../game/operator.ts';
import { currentWeights } from '../measures.ts';
import { accountSlice } from '../model.ts';
import { Desk } from './desk.ts';
import { solvePrices, type Mismatch, type NewtonEnd } from './newton.ts';
import { PriceSystem } from './price-system.ts';

export interface Task {
  operator: Operator;
  /** The error in prices that counts as solved. */
  accuracy: number;
  /** The least proximal weight, for an operator that may not be strongly monotone. */
  leastDamping?: number;
  /** The proximal weight to begin with. */
  firstDamping?: number;
  /** The links' aggregates to start from; otherwise those of the present weights. */
  aggregates?: Float64Array;
  /** Hears of each iteration, with a bound on its error in prices and its breach of firm rows, and may end the solve. */
  onStep?(mismatch: Mismatch): StopReason | undefined;
}

/** `infeasible` is a strong suspicion, which the search for conflicts settles. */
export type TaskEnd = 'solved' | 'infeasible' | StopReason;

const MOST_ROUNDS = 300;
/** A firm multiplier past this many times the scale of prices is taken to be growing without end. */
const RUNAWAY = 1e7;
/** Firm rows that contradict each other by less than this are no breach. */
const HARMLESS = 5e-10;

/**
 * Solves one monotone variational inequality on the scenario's feasible set, from wherever the last solve ended.
 * It is a proximal point method around Newton's. Where Newton's method converges the damping soon vanishes. Where it
 * does not, the damping grows until each round is little more than a projection step, which monotonicity alone makes
 * converge.
 */
export class Engine {
  readonly weights: Float64Array;
  readonly desks: Desk[];
  readonly firmMultipliers: Float64Array;
  /** The links' aggregates at the end of the last solve. */
  aggregates: Float64Array = new Float64Array(0);
  private readonly domain: Domain;
  /** By account: the damping that makes an indefinite curvature positive. */
  private readonly convexity: Float64Array;

  constructor(domain: Domain) {
    const { model, sets, firmRows } = domain;
    this.domain = domain;
    this.weights = currentWeights(model);
    this.desks = sets.map((set, v) => new Desk(set, accountSlice(model, this.weights, v)));
    this.firmMultipliers = new Float64Array(firmRows.length);
    this.convexity = new Float64Array(sets.length);
  }

  /** A copy of the limits' prices, as the last solve of each account left them. */
  multipliers(): Multipliers {
    return { accounts: this.desks.map((desk) => desk.multipliers.slice()), firm: this.firmMultipliers.slice() };
  }

  solve(task: Task): TaskEnd {
    const { operator, leastDamping = 0 } = task;
    const system = new PriceSystem(this.domain, this.desks, operator.links, operator.atHoldings);
    const priceScale = maxAbs(operator.atHoldings) || 1;
    const goal = { price: task.accuracy, firm: Math.min(1e-10, Math.max(1e-15, 1e-3 * task.accuracy)) };
    const unknowns = this.startingPoint(system, operator.links, task.aggregates);
    let damping = task.firstDamping ?? 0;
    let give = 1e-2 / priceScale;
    let centre = this.weights.slice();
    let previous: Mismatch = { price: Infinity, firm: Infinity };
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const start = unknowns.slice();
      const dampings = this.damp(system, operator, centre, Math.max(damping, leastDamping));
      this.loosen(system, give);
      const drift = (): Mismatch => this.drift(system, unknowns, centre, dampings);
      let newest = previous;
      const end: NewtonEnd = solvePrices(system, unknowns, {
        priceScale,
        goal,
        onStep: (mismatch) => {
          const { price, firm } = drift();
          newest = { price: mismatch.price + price, firm: mismatch.firm + firm };
          return task.onStep?.(newest);
        },
      });

      if (end === 'failed' || typeof end === 'object') {
        if (end !== 'failed' && end.status === 'infeasible') return 'infeasible';
        if (end !== 'failed' && end.status === 'indefinite') {
          this.convexity[end.account] = 10 * Math.max(dampings[end.account], 1e-11 * priceScale);
        } else {
          damping = Math.max(30 * Math.max(damping, leastDamping), damping > 0 ? 0 : 1e-6 * priceScale);
          give = Math.min(100 * give, 1 / priceScale);
        }
        unknowns.set(start);
        continue;
      }
      this.keep(system, unknowns);
      if (end !== 'converged') return end;
      if (maxAbs(this.firmMultipliers) > RUNAWAY * priceScale) return 'infeasible';
      const left = drift();
      const pricesSettled = left.price <= Math.max(goal.price, 1e-16 * priceScale);
      const firmSettled = left.firm <= goal.firm || (left.firm <= HARMLESS && left.firm > previous.firm / 2);
      if (pricesSettled && firmSettled) return 'solved';
      previous = left;
      centre = this.weights.slice();
      damping = damping < 1e-12 * priceScale ? 0 : damping / 10;
      give = Math.max(give / 100, 1e-14 / priceScale);
    }
    return 'stalled';
  }

  private startingPoint(system: PriceSystem, links: Link[], aggregates?: Float64Array): Float64Array {
    const unknowns = new Float64Array(system.size);
    if (aggregates?.length === system.firmStart) unknowns.set(aggregates);
    else if (links.length > 0) unknowns.set(system.totals());
    unknowns.set(this.firmMultipliers, system.firmStart);
    return unknowns;
  }

  private keep(system: PriceSystem, unknowns: Float64Array): void {
    this.aggregates = unknowns.slice(0, system.firmStart);
    this.firmMultipliers.set(unknowns.subarray(system.firmStart));
  }

  /** Adds `damping × (y − centre)` to the operator, and returns each account's damping. */
  private damp(system: PriceSystem, operator: Operator, centre: Float64Array, damping: number): number[] {
    const { model } = this.domain;
    const dampings = this.desks.map((desk, v) => {
      const { terms, ridge } = operator.own(v);
      const own = Math.max(damping, this.convexity[v]) + Math.max(0, -ridge);
      desk.setCurvature({ terms, ridge: ridge + own });
      return own;
    });
    system.slopes = operator.atHoldings;
    if (dampings.every((own) => own === 0)) return dampings;
    system.slopes = operator.atHoldings.slice();
    model.accounts.forEach(({ holdings }, v) => {
      const [slope, own] = [accountSlice(model, system.slopes, v), accountSlice(model, centre, v)];
      for (let k = 0; k < slope.length; k++) slope[k] += dampings[v] * (holdings[k] - own[k]);
    });
    return dampings;
  }

  /** The same proximal term on the firm's multipliers, which makes redundant and flat rows harmless. */
  private loosen(system: PriceSystem, give: number): void {
    this.domain.firmRows.forEach(({ values }, row) => (system.give[row] = give * (maxAbs(values) || 1) ** 2));
    system.anchor.set(this.firmMultipliers);
  }

  /** What the proximal terms still contribute: once they vanish, the undamped problem is solved. */
  private drift(system: PriceSystem, unknowns: Float64Array, centre: Float64Array, dampings: number[]): Mismatch {
    const { weights } = this;
    const size = this.domain.model.assets.length;
    let price = 0;
    dampings.forEach((damping, v) => {
      if (damping === 0) return;
      for (let i = v * size; i < (v + 1) * size; i++)
        price = Math.max(price, damping * Math.abs(weights[i] - centre[i]));
    });
    const breaches = system.give.map((give, row) => give * (unknowns[system.firmStart + row] - system.anchor[row]));
    return { price, firm: maxAbs(breaches) };
  }
}
