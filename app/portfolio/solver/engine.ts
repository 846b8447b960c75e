import { clamp, maxAbs } from '../../linalg/vector.ts';
import type { StopReason } from '../../vi/diagnostics.ts';
import { Desk } from '../account/desk.ts';
import { Kernel } from '../account/kernel.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import type { Link, Operator } from '../game/operator.ts';
import { currentWeights } from '../measures.ts';
import { accountSlice } from '../model.ts';
import { Damping } from './damping.ts';
import { solvePrices, type Mismatch } from './newton.ts';
import { PriceSystem } from './price-system.ts';

export interface Task {
  operator: Operator;
  /** The error in prices that counts as solved. */
  accuracy: number;
  /** A proximal weight that stays, for an operator that may not be strongly monotone. */
  ridge?: number;
  /** The level of `Damping` to begin with, where accounts answer prices too steeply for a cold start. */
  damping?: number;
  /** The links' aggregates to start from; otherwise those of the present weights. */
  aggregates?: Float64Array;
  /** Hears of each iteration, with a bound on its error in prices and its breach of firm rows, and may end the solve. */
  onStep?(mismatch: Mismatch): StopReason | undefined;
}

/** `infeasible` is a strong suspicion, which the search for conflicts settles. */
export type TaskEnd = 'solved' | 'infeasible' | StopReason;

const MOST_ROUNDS = 300;
const ROUND_PRECISION = 0.1;
/** How far a firm row may be breached in a round, for a change in its multiplier as large as the scale of prices. */
const FIRST_GIVE = 1e-2;
const LEAST_GIVE = 1e-14;
/** A firm multiplier past this many times the scale of prices is taken to be growing without end. */
const RUNAWAY = 1e7;
/** Firm rows that contradict each other by less than this are no breach. */
const HARMLESS = 5e-10;

/** A round need be no more exact than a small share of what its own proximal terms distort. */
function isCloseEnough(mismatch: Mismatch, drift: Mismatch, goal: Mismatch, priceScale: number): boolean {
  const distortion = Math.max(drift.price / priceScale, drift.firm > HARMLESS ? drift.firm : 0);
  return (
    mismatch.price <= Math.max(goal.price, ROUND_PRECISION * distortion * priceScale) &&
    mismatch.firm <= Math.max(goal.firm, ROUND_PRECISION * distortion)
  );
}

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
  /** Whether any solve has got as far as a feasible point. */
  started = false;
  private readonly domain: Domain;
  private readonly kernel: Kernel;

  constructor(domain: Domain) {
    const { model, sets, firmRows } = domain;
    this.domain = domain;
    this.weights = currentWeights(model);
    this.kernel = new Kernel(sets);
    this.desks = sets.map((set, v) => new Desk(this.kernel, set, accountSlice(model, this.weights, v)));
    this.firmMultipliers = new Float64Array(firmRows.length);
  }

  /** A copy of the limits' prices, as the last solve of each account left them. */
  multipliers(): Multipliers {
    return { accounts: this.desks.map((desk) => desk.multipliers), firm: this.firmMultipliers.slice() };
  }

  solve(task: Task): TaskEnd {
    const { operator } = task;
    const { weights } = this;
    const system = new PriceSystem(this.domain, this.kernel, this.desks, operator.links);
    const priceScale = maxAbs(operator.atHoldings) || 1;
    const damping = new Damping(this.domain.model, operator, priceScale, task.damping ?? 0, task.ridge ?? 0);
    const goal = { price: task.accuracy, firm: clamp(1e-3 * task.accuracy, 1e-15, 1e-10) };
    const unknowns = this.startingPoint(system, operator.links, task.aggregates);
    let give = FIRST_GIVE;
    let centre = weights.slice();
    let breachBefore = Infinity;
    for (let round = 0; round < MOST_ROUNDS; round++) {
      const start = unknowns.slice();
      this.desks.forEach((desk, v) => desk.setCurvature(damping.curvature(v)));
      system.slopes = damping.centreOn(centre);
      system.loosen(give / priceScale, this.firmMultipliers);
      let drift: Mismatch = { price: 0, firm: 0 };
      let steps = 0;
      const end = solvePrices(system, unknowns, priceScale, (mismatch) => {
        steps++;
        drift = { price: damping.drift(weights), firm: system.allowedBreach(unknowns) };
        const stop = task.onStep?.({ price: mismatch.price + drift.price, firm: mismatch.firm + drift.firm });
        return isCloseEnough(mismatch, drift, goal, priceScale) ? 'converged' : stop;
      });

      if (typeof end === 'object' && end.status === 'infeasible') return 'infeasible';
      if (typeof end === 'object' && end.status === 'indefinite') damping.stiffen(end.account, 1e-10 * priceScale);
      else if (typeof end === 'object' || end === 'failed') {
        damping.level = Math.max(30 * damping.level, this.started ? 1e-5 : 0.1);
        give = Math.min(100 * give, 1);
      } else {
        this.keep(system, unknowns);
        if (end !== 'converged') return end;
        if (maxAbs(this.firmMultipliers) > RUNAWAY * priceScale) return 'infeasible';
        const firmSettled = drift.firm <= goal.firm || (drift.firm <= HARMLESS && drift.firm > breachBefore / 2);
        if (firmSettled && drift.price <= Math.max(goal.price, 1e-16 * priceScale)) return 'solved';
        breachBefore = drift.firm;
        centre = weights.slice();
        damping.level = damping.level < 1e-12 ? 0 : damping.level / (steps <= 2 ? 100 : steps <= 8 ? 10 : 3);
        give = Math.max(give / 100, LEAST_GIVE);
        continue;
      }
      unknowns.set(start);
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
    this.started = true;
    this.aggregates = unknowns.slice(0, system.firmStart);
    this.firmMultipliers.set(unknowns.subarray(system.firmStart));
  }
}
