import { addScaled, dot, maxAbs } from '../../linalg/vector.ts';
import type { StopReason } from '../../vi/diagnostics.ts';
import { newtonDirection, type Linearisation } from './newton-direction.ts';
import type { PriceSystem, Setback } from './price-system.ts';

/** How far the unknowns are from a solution: in the prices that accounts see, and in the firm's rows. */
export interface Mismatch {
  price: number;
  firm: number;
}

/** Hears of each iteration, and says if it is the last. */
type Judge = (mismatch: Mismatch) => 'converged' | StopReason | undefined;

export type NewtonEnd = 'converged' | 'failed' | StopReason | Setback;

const MOST_STEPS = 40;
const WARY = 5;
const MOST_TRIALS = 40;
/** A step that moves prices by less than this share of their scale is passed on as a nudge. */
const NUDGE = 1e-11;
const MOST_NUDGES = 3;

function measure(system: PriceSystem, residual: Float64Array): Mismatch {
  const { firmStart } = system;
  return {
    price: system.largestPrice(residual.slice().fill(0, firmStart)),
    firm: maxAbs(residual.subarray(firmStart)),
  };
}

function merit(residual: Float64Array, scales: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < residual.length; i++) sum += (scales[i] * residual[i]) ** 2;
  return Math.sqrt(sum);
}

interface Trial {
  unknowns: Float64Array;
  residual: Float64Array;
}

/**
 * Finds how much of the step to take. A residual that shrinks is enough. Otherwise the residual's component along
 * the step, which rises monotonically in a monotone game, is bracketed to its root: that finds a narrow valley
 * between two flat stretches, where backtracking would not.
 */
function searchLine(
  system: PriceSystem,
  from: Linearisation,
  direction: Float64Array,
  wary: boolean,
): Trial | Setback | undefined {
  const pairing = system.pairing(direction);
  const along = (residual: Float64Array): number => dot(pairing, residual);
  const [startMerit, startSlope] = [merit(from.residual, from.scales), along(from.residual)];
  const before = measure(system, from.residual);
  let [low, lowSlope, high, highSlope, length] = [0, startSlope, 1, 0, 1];
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    const unknowns = from.unknowns.slice();
    addScaled(unknowns, length, direction);
    const setback = system.solveAccounts(unknowns);
    if (setback) return setback;
    const residual = system.residual(unknowns);
    const slope = along(residual);
    const shrinkage = merit(residual, from.scales) / startMerit;
    if (shrinkage <= (startSlope >= 0 ? 1 - 0.1 * length : wary ? 0.1 : 0.9)) return { unknowns, residual };
    if (trial === 0 && !wary) {
      const after = measure(system, residual);
      if (after.price <= before.price / 2 && after.firm <= before.firm) return { unknowns, residual };
    }
    if (startSlope >= 0) {
      if (trial === 8) return undefined;
      length /= 2;
      continue;
    }
    if (slope <= -0.1 * startSlope && (trial === 0 || slope >= 0.7 * startSlope)) return { unknowns, residual };
    if (slope < 0) [low, lowSlope] = [length, slope];
    else [high, highSlope] = [length, slope];
    const secant = lowSlope / (lowSlope - highSlope);
    length = low + (high - low) * (low === 0 && trial > 1 ? 0.1 : Math.min(0.8, Math.max(0.2, secant)));
  }
  return undefined;
}

/** Semismooth Newton on the price system, from `unknowns`, which it updates. */
export function solvePrices(system: PriceSystem, unknowns: Float64Array, priceScale: number, judge: Judge): NewtonEnd {
  const setback = system.solveAccounts(unknowns);
  if (setback) return setback;
  let residual = system.residual(unknowns);
  const importance = system.importance();
  let nudges = 0;
  for (let step = 0; ; step++) {
    const mismatch = measure(system, residual);
    const verdict = judge(mismatch);
    if (verdict) return verdict;
    if (nudges === MOST_NUDGES) return 'converged';
    if (step === MOST_STEPS) return 'failed';

    const diagonal = system.diagonal();
    const at = { unknowns, residual, diagonal, scales: importance.map((value, i) => value / Math.sqrt(diagonal[i])) };
    const error = Math.max(mismatch.price / priceScale, mismatch.firm);
    const direction = newtonDirection(
      system,
      at,
      Math.max(1e-9, Math.min(step >= WARY ? 1e-4 : 0.1, Math.sqrt(error) / 3)),
    );
    if (system.largestPrice(direction) <= NUDGE * priceScale) {
      const nudged = system.nudgeAccounts(direction);
      if (nudged) return nudged;
      addScaled(unknowns, 1, direction);
      residual = system.residual(unknowns);
      nudges++;
      continue;
    }
    const found = searchLine(system, at, direction, step >= WARY);
    if (!found) return 'failed';
    if ('status' in found) return found;
    unknowns.set(found.unknowns);
    residual = found.residual;
  }
}
