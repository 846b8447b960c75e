import { Desk } from '../account/desk.ts';
import { Kernel } from '../account/kernel.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import { currentWeights } from '../measures.ts';
import { accountSlice } from '../model.ts';
import { PriceSystem } from './price-system.ts';
import { Rounds, type Task, type TaskEnd } from './rounds.ts';

/** Solves monotone variational inequalities on one feasible set, each from wherever the last one ended. */
export class Engine {
  readonly weights: Float64Array;
  readonly desks: Desk[];
  readonly firmMultipliers: Float64Array;
  /** The links' aggregates at the end of the last solve. */
  aggregates: Float64Array = new Float64Array(0);
  /** Whether any solve has succeeded, which proves that the limits can hold. */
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
    const system = new PriceSystem(this.domain, this.kernel, this.desks, task.operator.links);
    const { size, firmStart } = system;
    const unknowns = new Float64Array(size);
    if (task.aggregates?.length === firmStart) unknowns.set(task.aggregates);
    else if (firmStart > 0) unknowns.set(system.totals());
    unknowns.set(this.firmMultipliers, firmStart);

    const end = new Rounds(system, this.weights, task).run(unknowns);
    this.aggregates = unknowns.slice(0, firmStart);
    this.firmMultipliers.set(unknowns.subarray(firmStart));
    this.started ||= end === 'solved';
    return end === 'infeasible' && this.started ? 'stalled' : end;
  }
}
