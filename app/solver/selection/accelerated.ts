import { clamp } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE, holds } from '../../nested/certificate.ts';
import { shortfall } from '../../nested/classic.ts';
import type { StopReason } from '../../nested/diagnostics.ts';
import type { Measures, Monitor } from '../../nested/monitor.ts';
import { hasFirmLimits } from '../../scenario/model.ts';
import type { Game } from '../game/game.ts';
import { priceScaleOf } from '../game/operator.ts';
import { upperModulus } from '../game/upper-level.ts';
import type { Certifier, Proof } from '../certificate/certifier.ts';
import { firstDamping } from '../equilibrium/damping.ts';
import type { Engine } from '../equilibrium/engine.ts';
import type { Task, TaskEnd } from '../equilibrium/proximal-point.ts';
import { polish } from './polish.ts';
import { TikhonovPath } from './tikhonov.ts';

/** Where a method ended: at a point, with the reason if its certificate does not hold, or with no feasible point. */
export type Ending = { proof: Proof; stopReason?: StopReason } | 'infeasible';

type Bound = Pick<Measures, 'tau' | 'selectionGap'>;

/** The first Tikhonov weight, and the least. */
const FIRST_TIKHONOV_WEIGHT = 1e-2;
const LEAST_TIKHONOV_WEIGHT = 1e-14;
/** How exactly a subproblem on the way is solved, as a share of what the upper level adds to prices. */
const PASSING_PRECISION = 1e-4;
const MOST_RETRIES = 5;

/** L-PATA with τ raised geometrically and each subproblem solved by the engine. */
export class Accelerated {
  readonly engine: Engine;
  private readonly game: Game;
  private readonly certifier: Certifier;
  private readonly monitor: Monitor;
  private readonly tolerance: number;
  /** The length of a change in prices that is at most 1 in each asset. */
  private readonly normPerPrice: number;
  private best?: Proof;
  private latestGap = Infinity;

  constructor(engine: Engine, certifier: Certifier, monitor: Monitor, tolerance: number) {
    this.game = certifier.game;
    this.certifier = certifier;
    this.monitor = monitor;
    this.tolerance = tolerance;
    this.normPerPrice = Math.sqrt(this.game.model.assets.length);
    this.engine = engine;
  }

  /**
   * A strongly monotone lower level has one solution, the limit of the whole path, so go straight to it. Undefined if
   * the certificate needs more than that.
   */
  solveUnique(modulus: number, aggregates?: Float64Array): Ending | undefined {
    const operator = this.game.lower;
    const priceScale = priceScaleOf(this.game.model, operator);
    const preference = this.certifier.upperNorm(this.game.upper.atHoldings);
    // An iterate solves the subproblem whose Tikhonov term is as small as its own error.
    const onStep = this.observer(
      (error) => ({
        tau: Math.max(1, priceScale / (error + 1e-16)),
        selectionGap: preference * Math.min(this.certifier.span, (this.normPerPrice * error) / modulus),
      }),
      0,
    );
    for (const precision of [3e-2, 1e-5]) {
      const damping = aggregates || this.engine.started ? 0 : firstDamping(this.game.mode);
      const end = this.engine.solve({ operator, damping, accuracy: precision * this.tolerance, aggregates, onStep });
      const ending = this.judge(end, undefined);
      if (ending) return ending;
      aggregates = undefined;
    }
    const { best, game, tolerance } = this;
    if (!best?.multipliers.leading) return undefined;
    const { weights, multipliers } = polish(game, best, tolerance);
    const proof = this.certifier.certify(weights, multipliers);
    if (!holds(proof.certificate, tolerance)) return undefined;
    this.record(proof, true);
    return { proof };
  }

  followPath(): Ending {
    const { game, tolerance } = this;
    const path = new TikhonovPath(game, this.engine, game.upper, upperModulus(game.model));
    const lastTau = path.tauAt(LEAST_TIKHONOV_WEIGHT);
    const finalPrecision = Math.min(PASSING_PRECISION, path.precisionFor(tolerance));
    // Firm multipliers and the collective's prices must be led down gradually; otherwise long strides cost nothing.
    const growth = hasFirmLimits(game) || game.mode === 'collective' ? 10 : 100;
    let tau = path.tauAt(FIRST_TIKHONOV_WEIGHT);
    let final = false;
    for (let retries = 0; retries < MOST_RETRIES;) {
      const bound = (error: number): Bound => ({ tau, selectionGap: tau * this.certifier.span * error });
      const onStep = this.observer(bound, path.largestUpperEntry() / tau);
      const ending = this.judge(path.solve(tau, final ? finalPrecision : PASSING_PRECISION, onStep), tau);
      if (ending) return ending;
      // The gap falls as 1/τ. A τ larger than it needs would only magnify rounding in the selection gap.
      const wanted = this.latestGap / (tolerance / 3);
      const largeEnough = wanted <= 3 || tau >= lastTau;
      const retreat = clamp(this.latestGap / (0.95 * tolerance), 0.1, 1);
      if (!largeEnough) tau = Math.min(lastTau, tau * Math.min(growth, wanted));
      else if (retries++ > 0) tau *= retreat;
      final = wanted <= growth;
    }
    return this.stop('stalled');
  }

  /**
   * Counts and records iterations. An error in prices bounds both gaps and the residual, so `bound` costs nothing.
   * Each is recorded a step late, since the last gives way to its certificate.
   */
  private observer(bound: (error: number) => Bound, tikhonovTerm: number): Task['onStep'] {
    const { monitor, certifier } = this;
    let pending: Measures | undefined;
    return ({ price, firm }) => {
      if (pending) monitor.record(pending);
      monitor.step();
      pending = {
        ...bound(price + firm),
        equilibriumGap: certifier.span * (price + tikhonovTerm) + firm,
        residual: this.normPerPrice * (price + tikhonovTerm) + firm,
        accepted: false,
      };
      return monitor.stopReason();
    };
  }

  /** Certifies the engine's point. Undefined means that the search goes on. */
  private judge(end: TaskEnd, tau: number | undefined): Ending | undefined {
    if (end === 'infeasible') return end;
    const proof = this.certifier.certifyWithinLimits(this.engine, tau);
    if (!proof) return 'infeasible';
    this.record(proof, end === 'solved');
    if (holds(proof.certificate, this.tolerance)) return { proof };
    this.latestGap = proof.certificate.equilibriumGap;
    if (!this.best || this.rank(proof) < this.rank(this.best)) this.best = proof;
    const stopReason = this.monitor.stopReason();
    return stopReason && this.stop(stopReason);
  }

  private record({ certificate: { tau, equilibriumGap, selectionGap, residual } }: Proof, accepted: boolean): void {
    this.monitor.record({ tau, equilibriumGap, selectionGap, residual, accepted });
  }

  private rank({ certificate }: Proof): number {
    return certificate.breach > BREACH_TOLERANCE ? Infinity : shortfall(certificate, this.tolerance);
  }

  private stop(stopReason: StopReason): Ending {
    return this.best ? { proof: this.best, stopReason } : 'infeasible';
  }
}
