import { clamp } from '../../linalg/vector.ts';

/** A cap is met to the first. An error below the second that no longer falls is rounding. */
const EXACT = 2e-16;
const ROUNDING = 1e-11;
/** After this many trials an error below the second is rounding too, magnified by a singular covariance. */
const PATIENCE = 40;
const COARSE = 4e-10;

/** What the trials so far say of a cap's multiplier, and the safeguard on the next. */
export class Bracket {
  /** Negative until some multiplier has proved too low, so that 0 may still be tried. */
  private low = -1;
  private high = Infinity;
  private error = Infinity;
  private isSlow = false;
  private trials = 0;
  /** The size of an ordinary multiplier. */
  private readonly scale: number;

  constructor(scale: number) {
    this.scale = scale;
  }

  /** Takes note of the risk in excess of the cap at a trial, and says whether that trial is the answer. */
  settles(multiplier: number, excess: number): boolean {
    const error = multiplier === 0 ? excess : Math.abs(excess);
    this.isSlow = error > this.error / 2;
    this.error = error;
    if (excess > 0) this.low = multiplier;
    else this.high = multiplier;
    return error <= (++this.trials > PATIENCE ? COARSE : this.isSlow ? ROUNDING : EXACT);
  }

  /** The next trial, given the one that a step proposes. Undefined if there is none, and the error is rounding. */
  choose(proposal: number | undefined): number | undefined {
    const { low, high, scale, isSlow } = this;
    const next = proposal === undefined ? undefined : clamp(proposal, 0, 100 * Math.max(low, scale));
    if (this.error <= ROUNDING) return next;
    const within = next !== undefined && next > low && next < high ? next : undefined;
    if (within !== undefined && !isSlow) return within;
    if (high === Infinity) return within ? Math.max(within, 2 * low) : Math.max(scale / 100, 10 * low);
    if (low > 0) return Math.sqrt(low * high);
    return Math.min(within ?? (low < 0 ? 0 : high), high / 10);
  }
}
