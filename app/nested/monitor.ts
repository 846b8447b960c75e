import { ALONE } from '../team.ts';
import type { ConvergencePoint, StopReason } from './diagnostics.ts';
import type { Settings } from './settings.ts';

const MOST_POINTS = 1_000;

export type Measures = Omit<ConvergencePoint, 'iteration' | 'seconds'>;

/** A solve's clock, limits and history. The clock starts when the monitor is made. */
export class Monitor {
  iterations = 0;
  /** The threads of the solve, which must all stop at the same step. */
  team = ALONE;
  private readonly started = performance.now();
  private readonly limits: Pick<Settings, 'timeLimit' | 'maxIterations'>;
  private readonly onProgress?: (point: ConvergencePoint) => void;
  private points: ConvergencePoint[] = [];
  private latest?: ConvergencePoint;
  private recorded = 0;
  /** One point in this many is kept; it doubles whenever the history fills. */
  private stride = 1;

  constructor(limits: Pick<Settings, 'timeLimit' | 'maxIterations'>, onProgress?: (point: ConvergencePoint) => void) {
    this.limits = limits;
    this.onProgress = onProgress;
  }

  get seconds(): number {
    return (performance.now() - this.started) / 1000;
  }

  /** The points kept so far, always ending with the latest. */
  get history(): ConvergencePoint[] {
    return this.latest && this.latest !== this.points.at(-1) ? [...this.points, this.latest] : [...this.points];
  }

  /** Counts one iteration. */
  step(): void {
    this.iterations++;
  }

  /** The limit that has been reached, if any. */
  stopReason(): StopReason | undefined {
    if (this.iterations >= this.limits.maxIterations) return 'iterationLimit';
    return this.team.some(this.seconds >= this.limits.timeLimit) ? 'timeLimit' : undefined;
  }

  /** Notes where the current iteration stands. `onProgress` hears of the points that are kept. */
  record(measures: Measures): void {
    this.latest = { iteration: this.iterations, seconds: this.seconds, ...measures };
    if (this.recorded++ % this.stride !== 0) return;
    this.points.push(this.latest);
    this.onProgress?.(this.latest);
    if (this.points.length < MOST_POINTS) return;
    this.points = this.points.filter((_, at) => at % 2 === 0);
    this.stride *= 2;
  }
}
