import { clamp } from '../../linalg/vector.ts';
import type { StopReason } from '../../nested/diagnostics.ts';
import { LineSearch } from './line-search.ts';
import { newtonDirection } from './newton-direction.ts';
import type { Mismatch } from './mismatch.ts';
import type { PriceSystem } from './price-system.ts';
import type { AccountFailure } from './responses.ts';

export interface NewtonControl {
  /** The size of an ordinary price. */
  priceScale: number;
  /** The mismatch at which the whole task is solved. */
  goal: Mismatch;
  /** A step that moves no price by more than this is passed on as a nudge. */
  nudgeLimit: number;
  /** Hears of each iteration, and says if it is the last. */
  judge(mismatch: Mismatch): 'converged' | StopReason | undefined;
}

export type NewtonEnd = 'converged' | 'failed' | StopReason | AccountFailure;

const MOST_STEPS = 40;
/** A solve that takes this many steps is a hard one, and worth exact directions and a strict search. */
const EASY_STEPS = 5;
/** After this many nudges that gain little, what is left is rounding. */
const MOST_IDLE_NUDGES = 3;
/** The last step aims at this share of the goal. */
const MARGIN = 0.03;
/** A direction this many times more exact costs less than another step. */
const AFFORDABLE_ACCURACY = 100;
/** The range of the forcing term. */
const TIGHTEST = 1e-9;
const LOOSEST = 0.1;
const LOOSEST_IF_STRICT = 1e-4;

/** The relative residual allowed in a direction: small enough to converge quickly, or to reach a goal that is near. */
function forcingTerm({ price, firm }: Mismatch, { priceScale, goal }: NewtonControl, strict: boolean): number {
  const relativeError = Math.max(price / priceScale, firm);
  const superlinear = Math.sqrt(relativeError) / 3;
  if (strict) return clamp(superlinear, TIGHTEST, LOOSEST_IF_STRICT);
  const finishing = MARGIN * Math.min(goal.price / price, goal.firm / firm);
  const canFinish = finishing > superlinear / AFFORDABLE_ACCURACY;
  return clamp(canFinish ? finishing : superlinear, TIGHTEST, LOOSEST);
}

/** Semismooth Newton on the price system, from `unknowns`, which it updates. */
export function solvePrices(system: PriceSystem, unknowns: Float64Array, control: NewtonControl): NewtonEnd {
  const failure = system.solveAccounts(unknowns);
  if (failure) return failure;
  let residual = system.residual(unknowns);
  let idleNudges = 0;
  /** The error before the last step, if that was a nudge. */
  let nudgedFrom = Infinity;
  for (let step = 0; ; step++) {
    const mismatch = system.mismatch({ unknowns, residual });
    const verdict = control.judge(mismatch);
    if (verdict) return verdict;
    const error = Math.max(mismatch.price / control.goal.price, mismatch.firm / control.goal.firm);
    if (error > nudgedFrom / 2 && ++idleNudges === MOST_IDLE_NUDGES) return 'converged';
    if (step === MOST_STEPS) return 'failed';

    const strict = step >= EASY_STEPS;
    const { diagonal, correct } = system.estimate({ unknowns, residual });
    const scales = system.importance().map((value, i) => value / Math.sqrt(diagonal[i]));
    const at = { unknowns, residual, diagonal, correct, scales };
    const direction = newtonDirection(system, at, forcingTerm(mismatch, control, strict));
    if (system.largestPrice(direction) <= control.nudgeLimit) {
      const refused = system.nudgeAccounts(direction);
      if (refused) return refused;
      system.advance(unknowns, 1, direction);
      residual = system.residual(unknowns);
      nudgedFrom = error;
    } else {
      const found = new LineSearch(system, at, direction).run(strict);
      if (!found || 'status' in found) return found ?? 'failed';
      unknowns.set(found.unknowns);
      residual = found.residual;
      nudgedFrom = Infinity;
    }
  }
}
