import { maxAbs } from '../../linalg/vector.ts';
import { selectionTolerance } from '../../nested/certificate.ts';
import type { Game } from '../game/game.ts';
import { addOperators, evaluateOperator, operatorNorm, type Operator } from '../game/operator.ts';
import { firstDamping } from '../equilibrium/damping.ts';
import type { Engine } from '../equilibrium/engine.ts';
import type { Task, TaskEnd } from '../equilibrium/proximal-point.ts';

/** Without this much strong monotonicity, as a share of its strength, an upper level needs a proximal term. */
const LEAST_MODULUS = 1e-2;

/** The solutions of `lower + upper/τ` as `τ` moves, each found from the last. */
export class TikhonovPath {
  /** The size of an ordinary price. */
  readonly priceScale: number;
  /** The size of the upper operator: it pulls on prices by about `strength / τ`. */
  readonly strength: number;
  private readonly game: Game;
  private readonly engine: Engine;
  private readonly upper: Operator;
  private readonly modulus: number;
  /** The firm's multipliers at the last two values of `1/τ`. */
  private readonly trail: { pull: number; firm: Float64Array }[] = [];

  /** `modulus` is the strong monotonicity that `upper` is sure to have. */
  constructor(game: Game, engine: Engine, upper: Operator, modulus: number) {
    this.game = game;
    this.engine = engine;
    this.upper = upper;
    this.modulus = modulus;
    this.priceScale = maxAbs(game.lower.atHoldings) || 1;
    const own = operatorNorm(game.model, { ...upper, links: [] });
    const feedbacks = upper.links.map(({ feedback }) => (feedback ? maxAbs(feedback) : 0));
    this.strength = Math.max(maxAbs(upper.atHoldings), own, ...feedbacks) || 1;
  }

  /** The upper operator's largest entry at the present weights. */
  presentPull(): number {
    return maxAbs(evaluateOperator(this.game.model, this.upper, this.engine.weights));
  }

  /** The precision at which a subproblem passes the acceptance test with room to spare. */
  precisionFor(tolerance: number): number {
    return selectionTolerance(tolerance) / (100 * this.strength);
  }

  /** `precision` is the error in prices that will do, as a share of the upper level's pull. */
  solve(tau: number, precision: number, onStep?: Task['onStep']): TaskEnd {
    const { game, engine, strength } = this;
    this.predictFirmMultipliers(1 / tau);
    const end = engine.solve({
      operator: addOperators(game.lower, 1 / tau, this.upper),
      accuracy: (precision * strength) / tau,
      ridge: Math.max(0, LEAST_MODULUS * strength - this.modulus) / tau,
      damping: engine.started ? 0 : firstDamping(game.mode) || 0.1,
      onStep,
    });
    if (this.trail.at(-1)?.pull === 1 / tau) this.trail.pop();
    this.trail.push({ pull: 1 / tau, firm: engine.firmMultipliers.slice() });
    return end;
  }

  /** While the same limits bind, multipliers are nearly linear in `1/τ`, and some are made of nothing else. */
  private predictFirmMultipliers(pull: number): void {
    if (this.trail.length < 2) return;
    const [older, newer] = this.trail.slice(-2);
    const share = (pull - newer.pull) / (newer.pull - older.pull);
    if (!(Math.abs(share) <= 1)) return;
    newer.firm.forEach((value, row) => {
      const predicted = value + share * (value - older.firm[row]);
      this.engine.firmMultipliers[row] = predicted * value > 0 ? predicted : (value * pull) / newer.pull;
    });
  }
}
