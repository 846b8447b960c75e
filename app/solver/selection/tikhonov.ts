import { maxAbs } from '../../linalg/vector.ts';
import { selectionTolerance } from '../../nested/certificate.ts';
import type { Game } from '../game/game.ts';
import {
  addOperators,
  evaluateOperator,
  largestEntry,
  operatorNorm,
  priceScaleOf,
  type Operator,
} from '../game/operator.ts';
import { firstDamping } from '../equilibrium/damping.ts';
import type { Engine } from '../equilibrium/engine.ts';
import type { Task, TaskEnd } from '../equilibrium/proximal-point.ts';

/** Without this much strong monotonicity, as a share of its scale, an upper level needs a proximal term. */
const LEAST_MODULUS = 1e-2;

/** The solutions of `lower + upper/τ` as `τ` moves, each found from the last. */
export class TikhonovPath {
  /** The size of an ordinary price. */
  readonly priceScale: number;
  /** The size of the upper operator, which adds about `upperScale / τ` to prices. */
  readonly upperScale: number;
  private readonly game: Game;
  private readonly engine: Engine;
  private readonly upper: Operator;
  private readonly modulus: number;
  /** The firm's multipliers at the last two values of `1/τ`. */
  private readonly history: { inverseTau: number; firm: Float64Array }[] = [];

  /** `modulus` is the strong monotonicity that `upper` is sure to have. */
  constructor(game: Game, engine: Engine, upper: Operator, modulus: number) {
    this.game = game;
    this.engine = engine;
    this.upper = upper;
    this.modulus = modulus;
    this.priceScale = priceScaleOf(game.model, game.lower);
    const own = operatorNorm(game.model, { ...upper, couplings: [] });
    const feedbacks = upper.couplings.map(({ feedback }) => (feedback ? maxAbs(feedback) : 0));
    this.upperScale = Math.max(largestEntry(game.model, upper.atHoldings), own, ...feedbacks) || 1;
  }

  /** The τ of a Tikhonov weight, which is what the upper level adds to prices as a share of their scale. */
  tauAt(tikhonovWeight: number): number {
    return this.upperScale / (tikhonovWeight * this.priceScale);
  }

  /** The upper operator's largest entry at the present weights. */
  largestUpperEntry(): number {
    return largestEntry(this.game.model, evaluateOperator(this.game.model, this.upper, this.engine.weights));
  }

  /** The precision at which a subproblem passes the acceptance test with room to spare. */
  precisionFor(tolerance: number): number {
    return selectionTolerance(tolerance) / (100 * this.upperScale);
  }

  /** `precision` is the error in prices that will do, as a share of what the upper level adds to them. */
  solve(tau: number, precision: number, onStep?: Task['onStep']): TaskEnd {
    const { game, engine, upperScale } = this;
    this.predictFirmMultipliers(1 / tau);
    const end = engine.solve({
      operator: addOperators(game.lower, 1 / tau, this.upper),
      accuracy: (precision * upperScale) / tau,
      ridge: Math.max(0, LEAST_MODULUS * upperScale - this.modulus) / tau,
      damping: engine.started ? 0 : firstDamping(game.mode) || 0.1,
      onStep,
    });
    if (this.history.at(-1)?.inverseTau === 1 / tau) this.history.pop();
    this.history.push({ inverseTau: 1 / tau, firm: engine.firmMultipliers.slice() });
    return end;
  }

  /** While the same limits bind, multipliers are nearly linear in `1/τ`, and some are made of nothing else. */
  private predictFirmMultipliers(inverseTau: number): void {
    if (this.history.length < 2) return;
    const [older, newer] = this.history.slice(-2);
    const share = (inverseTau - newer.inverseTau) / (newer.inverseTau - older.inverseTau);
    if (!(Math.abs(share) <= 1)) return;
    newer.firm.forEach((value, row) => {
      const predicted = value + share * (value - older.firm[row]);
      const keepsSign = predicted * value > 0;
      this.engine.firmMultipliers[row] = keepsSign ? predicted : (value * inverseTau) / newer.inverseTau;
    });
  }
}
