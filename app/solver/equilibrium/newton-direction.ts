import { gmres } from '../../linalg/gmres.ts';
import type { PriceSystem, Trial } from './price-system.ts';

const MOST_KRYLOV_STEPS = 300;
/** The Krylov basis holds at most this many numbers, which matters where the unknowns are all the trades. */
const MOST_BASIS_ENTRIES = 6e7;
const MOST_SIGN_ROUNDS = 6;

/** The present point of Newton's method. `scales` weigh the residual's entries so that they can be compared. */
export interface Linearisation extends Trial {
  diagonal: Float64Array;
  correct: (vector: Float64Array) => void;
  scales: Float64Array;
}

/** Solves the linearised equations, with the `dropped` multipliers sent to zero in place of their equations. */
function solveLinearised(
  system: PriceSystem,
  at: Linearisation,
  dropped: Set<number>,
  tolerance: number,
): Float64Array {
  const { unknowns, residual, diagonal, scales } = at;
  const fixed = new Float64Array(system.size);
  for (const i of dropped) fixed[i] = -unknowns[i];
  const weigh = (vector: Float64Array): Float64Array => {
    for (let i = 0; i < vector.length; i++) vector[i] *= scales[i];
    for (const i of dropped) vector[i] = 0;
    return vector;
  };
  const toChange = (vector: Float64Array): Float64Array => {
    const change = vector.map((value, i) => value / (scales[i] * diagonal[i]));
    at.correct(change);
    return change;
  };
  const caused = fixed.some((value) => value !== 0) ? system.derivative(fixed) : fixed;
  const target = weigh(residual.map((value, i) => -value - caused[i]));
  const stepsInMemory = Math.max(10, MOST_BASIS_ENTRIES / system.size);
  const mostSteps = Math.min(MOST_KRYLOV_STEPS, system.size + 5, stepsInMemory);
  const solution = gmres((vector) => weigh(system.derivative(toChange(vector))), target, tolerance, mostSteps);
  return toChange(solution).map((value, i) => value + fixed[i]);
}

/** Newton's step for the unknowns, on which no firm multiplier changes sign. */
export function newtonDirection(system: PriceSystem, at: Linearisation, tolerance: number): Float64Array {
  const { unknowns, residual } = at;
  const oneSided = system.domain.firmRows.flatMap(({ min, max }, row) => (min === max ? [] : [system.firmStart + row]));
  const sideOf = (i: number): number => Math.sign(unknowns[i]) || -Math.sign(residual[i]);
  const dropped = new Set([...oneSided.filter((i) => sideOf(i) === 0), ...system.unpriced(at)]);
  for (let round = 1; ; round++) {
    const direction = solveLinearised(system, at, dropped, tolerance);
    const crossing = oneSided.filter((i) => sideOf(i) * (unknowns[i] + direction[i]) < 0);
    if (crossing.length === 0) return direction;
    // The one that reaches zero first is surely dropped; the others may have crossed only because it ran on.
    const reach = (i: number): number => -unknowns[i] / direction[i];
    const first = Math.min(...crossing.map(reach));
    if (round === MOST_SIGN_ROUNDS) {
      for (const i of crossing) direction[i] = -unknowns[i];
      return direction;
    }
    for (const i of crossing) if (round > 2 || reach(i) <= 100 * first) dropped.add(i);
  }
}
