import type { AccountSolver } from '../account/account-solver.ts';
import { solverFor } from '../account/capped-solver.ts';
import { areSameSet, type FeasibleSet } from '../account/feasible-set.ts';
import { Kernel } from '../account/kernel.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import { currentWeights } from '../../scenario/measures.ts';
import { accountSlice } from '../../scenario/model.ts';
import { PriceSystem } from './price-system.ts';
import { EngineSides } from './engine-sides.ts';
import { ProximalPoint, type Task, type TaskEnd } from './proximal-point.ts';

/** Solves monotone variational inequalities on one feasible set, each from wherever the last one ended. */
export class Engine {
  readonly weights: Float64Array;
  readonly solvers: AccountSolver[];
  readonly firmMultipliers: Float64Array;
  /** The couplings' aggregates at the end of the last solve. */
  aggregates: Float64Array = new Float64Array(0);
  /** Whether any solve has succeeded, which proves that the limits can hold. */
  started = false;
  private readonly domain: Domain;
  private readonly kernel: Kernel;
  private readonly sides: EngineSides;
  /** The kernel's memory after its first solve. */
  private firstBytes?: number;

  /** `earlier` is an engine on a related domain that is done with. This one takes over what still fits. */
  constructor(domain: Domain, earlier?: Engine) {
    const { model, sets, firmRows } = domain;
    this.domain = domain;
    this.weights = currentWeights(model);
    const reused = earlier?.canHandOver(sets) ? earlier : undefined;
    this.kernel = reused?.kernel ?? new Kernel(sets);
    this.firstBytes = reused?.firstBytes;
    const known = new Map(earlier?.solvers.map((solver, v) => [earlier.domain.model.accounts[v].id, solver]));
    this.solvers = sets.map((set, v) => {
      const [old, weights] = [known.get(model.accounts[v].id), accountSlice(model, this.weights, v)];
      if (reused && old && areSameSet(old.set, set)) return Object.assign(old, { weights });
      const solver = solverFor(this.kernel, set, weights);
      if (old) solver.startAtDuals(old.duals, old.set);
      return solver;
    });
    this.sides = new EngineSides(domain, this.kernel, this.solvers, earlier?.sides);
    this.firmMultipliers = Float64Array.from(firmRows, ({ min, max }, row) => {
      const multiplier = earlier?.firmMultipliers.length === firmRows.length ? earlier.firmMultipliers[row] : 0;
      return Number.isFinite(multiplier > 0 ? max : min) ? multiplier : 0;
    });
  }

  /** A copy of the limits' prices, as the last solve of each account left them. */
  multipliers(): Multipliers {
    const accounts = this.solvers.map((solver) => solver.multipliers);
    return { accounts, firm: this.firmMultipliers.slice(), blocks: this.sides.multipliers };
  }

  startAt({ accounts, firm, blocks }: Multipliers): void {
    this.solvers.forEach((solver, v) => solver.startAtDuals(accounts[v]));
    this.firmMultipliers.set(firm);
    this.sides.multipliers = blocks;
  }

  solve(task: Task): TaskEnd {
    const sides = this.sides.costsFor(task);
    const system = new PriceSystem(this.domain, this.kernel, this.solvers, task.operator.couplings, sides);
    const { size, firmStart, blockStart } = system;
    const unknowns = new Float64Array(size);
    if (task.aggregates?.length === firmStart) unknowns.set(task.aggregates);
    else if (firmStart > 0) unknowns.set(system.totals());
    unknowns.set(this.firmMultipliers, firmStart);
    if (sides?.blocks) unknowns.set(this.sides.start(sides.blocks), blockStart);

    const end = new ProximalPoint(system, this.weights, task).run(unknowns);
    this.aggregates = unknowns.slice(0, firmStart);
    this.firmMultipliers.set(unknowns.subarray(firmStart, blockStart));
    if (sides?.blocks) this.sides.keep(sides.blocks, unknowns.slice(blockStart));
    this.firstBytes ??= this.kernel.bytes;
    this.started ||= end === 'solved';
    return end === 'infeasible' && this.started ? 'stalled' : end;
  }

  /** A kernel frees nothing, so it is dropped once edits have doubled it. */
  private canHandOver(sets: FeasibleSet[]): boolean {
    return this.kernel.suits(sets) && this.kernel.bytes <= 2 * (this.firstBytes ?? 0);
  }
}
