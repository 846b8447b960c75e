import { addScaledDifference } from '../../linalg/vector.ts';
import type { Domain, Multipliers } from '../game/game.ts';
import { accountSlice } from '../../scenario/model.ts';
import { Engine } from './engine.ts';
import type { Task } from './proximal-point.ts';

/** Projected gradient steps on a scenario's feasible set, each started from the prices of the last. */
export class Projector {
  private readonly domain: Domain;
  private readonly engine: Engine;

  /** It starts from the prices of a projector on a related domain that is done with, or else from a guess. */
  constructor(domain: Domain, start?: Projector | Multipliers) {
    this.domain = domain;
    this.engine = new Engine(domain, start instanceof Projector ? start.engine : undefined);
    if (start && !(start instanceof Projector)) this.engine.startAt(start);
  }

  /**
   * The feasible `x` that minimises `slope'x + ‖x − point‖² / (2 step)` plus the cost of the kinks and of any
   * `margins`, or undefined if there is none. The next call overwrites it.
   */
  project(
    point: Float64Array,
    slope: Float64Array | undefined,
    step: number,
    margins?: Task['margins'],
  ): Float64Array | undefined {
    const { model } = this.domain;
    const atHoldings = slope?.slice() ?? new Float64Array(point.length);
    model.accounts.forEach(({ holdings }, v) => {
      const out = accountSlice(model, atHoldings, v);
      addScaledDifference(out, 1 / step, holdings, accountSlice(model, point, v));
    });
    const hessian = { terms: [], ridge: 1 / step };
    const end = this.engine.solve({
      operator: { atHoldings, own: () => hessian, couplings: [] },
      margins,
      accuracy: 1e-10,
    });
    return end === 'solved' ? this.engine.weights : undefined;
  }

  multipliers(): Multipliers {
    return this.engine.multipliers();
  }
}
