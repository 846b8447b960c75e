import { addScaled, clamp } from '../../linalg/vector.ts';
import type { StopReason } from '../../nested/diagnostics.ts';
import { LineSearch } from './line-search.ts';
import { newtonDirection } from './newton-direction.ts';
import type { Mismatch, PriceSystem, Setback } from './price-system.ts';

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

export type NewtonEnd = 'converged' | 'failed' | StopReason | Setback;

const MOST_STEPS = 40;
/** A solve that takes this many steps is a hard one, and worth exact directions and a wary search. */
const EASY_STEPS = 5;
/** After this many nudges, what is left is rounding. */
const MOST_NUDGES = 3;
/** The last step aims at this share of the goal. */
const MARGIN = 0.03;
/** A direction this many times more exact costs less than another step. */
const STRETCH = 100;

/** How exactly to find a direction: enough to converge quickly, and near the goal just enough to reach it. */
function krylovTolerance({ price, firm }: Mismatch, { priceScale, goal }: NewtonControl, wary: boolean): number {
  const usual = Math.sqrt(Math.max(price / priceScale, firm)) / 3;
  const finishing = MARGIN * Math.min(goal.price / price, goal.firm / firm);
  return clamp(!wary && finishing > usual / STRETCH ? finishing : usual, 1e-9, wary ? 1e-4 : 0.1);
}

/** Semismooth Newton on the price system, from `unknowns`, which it updates. */
export function solvePrices(system: PriceSystem, unknowns: Float64Array, control: NewtonControl): NewtonEnd {
  const setback = system.solveAccounts(unknowns);
  if (setback) return setback;
  let residual = system.residual(unknowns);
  let nudges = 0;
  for (let step = 0; ; step++) {
    const mismatch = system.mismatch(residual);
    const verdict = control.judge(mismatch);
    if (verdict) return verdict;
    if (nudges === MOST_NUDGES) return 'converged';
    if (step === MOST_STEPS) return 'failed';

    const wary = step >= EASY_STEPS;
    const { diagonal, correct } = system.estimate();
    const scales = system.importance().map((value, i) => value / Math.sqrt(diagonal[i]));
    const at = { unknowns, residual, diagonal, correct, scales };
    const direction = newtonDirection(system, at, krylovTolerance(mismatch, control, wary));
    if (system.largestPrice(direction) <= control.nudgeLimit) {
      const refused = system.nudgeAccounts(direction);
      if (refused) return refused;
      addScaled(unknowns, 1, direction);
      residual = system.residual(unknowns);
      nudges++;
    } else {
      const found = new LineSearch(system, at, direction).run(wary);
      if (!found || 'status' in found) return found ?? 'failed';
      unknowns.set(found.unknowns);
      residual = found.residual;
    }
  }
}
