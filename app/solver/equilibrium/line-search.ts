import { clamp, dot } from '../../linalg/vector.ts';
import type { Linearisation } from './newton-direction.ts';
import type { PriceSystem, Trial } from './price-system.ts';
import type { AccountFailure } from './responses.ts';

const MOST_HALVINGS = 8;
const MOST_TRIALS = 40;

type Search = Trial | AccountFailure | undefined;

function merit(residual: Float64Array, scales: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < residual.length; i++) sum += (scales[i] * residual[i]) ** 2;
  return Math.sqrt(sum);
}

/** The search for how much of Newton's step to take. It leaves the accounts solved at the point that it returns. */
export class LineSearch {
  private readonly system: PriceSystem;
  private readonly from: Linearisation;
  private readonly direction: Float64Array;

  constructor(system: PriceSystem, from: Linearisation, direction: Float64Array) {
    this.system = system;
    this.from = from;
    this.direction = direction;
  }

  /** A smaller residual is the quick test, but steps that pass it can cycle, so a `strict` search asks far more. */
  run(strict: boolean): Search {
    const whole = this.tryLength(1);
    if ('status' in whole || (!strict && this.halvesMismatch(whole))) return whole;
    const pairing = this.system.pairing(this.direction);
    const descends = dot(pairing, this.from.residual) < 0;
    return descends ? this.bracket(whole, pairing, strict ? 0.1 : 0.9) : this.backtrack(whole);
  }

  /**
   * The residual's component along the step rises monotonically in a monotone game. Closing in on its root finds a
   * narrow valley between two flat stretches, where backtracking would not.
   */
  private bracket(whole: Trial, pairing: Float64Array, enough: number): Search {
    const fall = -dot(pairing, this.from.residual);
    const [low, high] = [
      { length: 0, slope: -1 },
      { length: 1, slope: 0 },
    ];
    let [length, trial]: [number, Trial | AccountFailure] = [1, whole];
    for (let count = 0; count < MOST_TRIALS; count++) {
      if ('status' in trial) return trial;
      const slope = dot(pairing, trial.residual) / fall;
      // These are Wolfe's curvature conditions. The whole step is never too short, since none is longer.
      const notTooLong = slope <= 0.1;
      const notTooShort = count === 0 || slope >= -0.7;
      if (this.shrinkage(trial) <= enough || (notTooLong && notTooShort)) return trial;
      Object.assign(slope < 0 ? low : high, { length, slope });
      const keepsOvershooting = low.length === 0 && count > 1;
      const secant = low.slope / (low.slope - high.slope);
      const share = keepsOvershooting ? 0.1 : clamp(secant, 0.2, 0.8);
      length = low.length + share * (high.length - low.length);
      trial = this.tryLength(length);
    }
    return undefined;
  }

  private backtrack(whole: Trial): Search {
    let trial: Trial | AccountFailure = whole;
    for (let count = 0, length = 1; count <= MOST_HALVINGS; count++) {
      if ('status' in trial || this.shrinkage(trial) <= 1 - 0.1 * length) return trial;
      trial = this.tryLength((length /= 2));
    }
    return undefined;
  }

  private tryLength(length: number): Trial | AccountFailure {
    const unknowns = this.from.unknowns.slice();
    this.system.advance(unknowns, length, this.direction);
    return this.system.solveAccounts(unknowns) ?? { unknowns, residual: this.system.residual(unknowns) };
  }

  private shrinkage({ residual }: Trial): number {
    return merit(residual, this.from.scales) / merit(this.from.residual, this.from.scales);
  }

  /** Rounding moves weights in flat directions, which sways the residual but no price. */
  private halvesMismatch(trial: Trial): boolean {
    const [before, after] = [this.system.mismatch(this.from), this.system.mismatch(trial)];
    return after.price <= before.price / 2 && after.firm <= before.firm;
  }
}
