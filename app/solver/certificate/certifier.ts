import { addScaled, clamp, difference } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE, type Certificate } from '../../nested/certificate.ts';
import { lowerLevelBound, type Constants } from '../../nested/theory.ts';
import type { Game, Multipliers } from '../game/game.ts';
import { evaluateOperator, largestEntry, operatorNorm, priceScaleOf, weightedNorm } from '../game/operator.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import type { Engine } from '../equilibrium/engine.ts';
import { Projector } from '../equilibrium/projection.ts';
import { blockMargins } from './block-margins.ts';
import { largestBreach } from './breach.ts';
import { boundGap } from './gap.ts';
import { joinMultipliers, reducedGradient, splitMultipliers } from './leading.ts';

/** Past this, the rounding in a gradient would count in the gaps. */
const LARGEST_PLAIN_PRICE = 1e4;

/** A point with all that is proved of it. */
export interface Proof {
  weights: Float64Array;
  multipliers: Multipliers;
  /** The limits' prices at the lower level alone, where those are known. The multipliers also answer to selection. */
  prices: Multipliers;
  /** The lower operator at the weights. */
  gradient: Float64Array;
  certificate: Certificate;
  constants: Constants;
}

/** `Σ s_v preference² / (4 modulus)`: the most that the upper operator gains against the lower level's curvature. */
function curvedGain(model: Model, preference: Float64Array, modulus: Float64Array): number {
  const gain = model.accounts.reduce((total, { share }, v) => {
    const [own, curvature] = [accountSlice(model, preference, v), accountSlice(model, modulus, v)];
    let sum = 0;
    for (let k = 0; k < own.length; k++) sum += (own[k] * own[k]) / curvature[k];
    return total + (share * sum) / 4;
  }, 0);
  return model.team.sum(gain);
}

/** Measures points of one game. Every figure is recomputed from the weights; multipliers only make the bounds tight. */
export class Certifier {
  readonly game: Game;
  /** The widest `Σ |x − y|` of any account. */
  readonly span: number;
  /** What finds the natural residual, once it has been asked for. */
  projector?: Projector;
  private readonly modulus?: Float64Array;
  private readonly diameter: number;
  private readonly lipschitz: { lower: number; upper: number };
  private readonly earlier?: Projector;

  /** `earlier` is the projector of a related game that is done with. */
  constructor(game: Game, modulus: Float64Array | undefined, earlier?: Projector) {
    const { model, sets } = game;
    this.game = game;
    this.modulus = modulus;
    this.earlier = earlier;
    this.span = model.team.max(sets.reduce((widest, { span }) => Math.max(widest, span), 0));
    this.diameter = Math.sqrt(
      model.team.sum(sets.reduce((sum, { span, width }, v) => sum + model.accounts[v].share * span * width, 0)),
    );
    this.lipschitz = { lower: operatorNorm(model, game.lower), upper: operatorNorm(model, game.upper) };
  }

  /** An upper bound on the norm of the sum of both matrices. */
  get totalLipschitz(): number {
    return this.lipschitz.lower + this.lipschitz.upper;
  }

  /** The paper's H, from the upper operator's value at one point. */
  upperNorm(preference: Float64Array): number {
    return weightedNorm(this.game.model, preference) + this.lipschitz.upper * this.diameter;
  }

  /**
   * `multipliers` are those of the subproblem at `tau`. Without `tau` the point solves the lower level alone, which must
   * be strongly monotone, and the acceptance test is taken where it proves most.
   */
  certify(weights: Float64Array, multipliers: Multipliers, tau?: number): Proof {
    const { game, diameter, lipschitz } = this;
    const { model } = game;
    const gradient = evaluateOperator(model, game.lower, weights);
    const preference = evaluateOperator(model, game.upper, weights);
    this.projector ??= new Projector(game, this.earlier ?? multipliers);
    const projected = this.projector.project(weights, gradient, 1, blockMargins(model, game.mode, weights));
    const scratch = difference(projected ?? weights, weights);
    const residual = projected ? weightedNorm(model, scratch) : diameter;

    const isLarge = Math.max(priceScaleOf(model, game.lower), largestEntry(model, gradient)) > LARGEST_PLAIN_PRICE;
    if (isLarge) multipliers = splitMultipliers(game, multipliers);
    const reduced = multipliers.leading ? reducedGradient(game, weights, multipliers.leading) : gradient;
    const lower = boundGap(game, weights, reduced, multipliers, this.modulus);
    const refined =
      projected && tau && !multipliers.leading
        ? boundGap(game, weights, gradient, this.projector.multipliers())
        : lower;
    tau ??= this.tightestTau(preference, lower.curved);
    scratch.set(reduced);
    addScaled(scratch, 1 / tau, preference);
    const acceptance = boundGap(game, weights, scratch, multipliers, this.modulus);

    const constants = {
      upperNorm: this.upperNorm(preference),
      lowerNorm: weightedNorm(model, gradient) + lipschitz.lower * diameter,
      diameter,
      lipschitz: this.totalLipschitz,
    };
    const certificate = {
      equilibriumGap: Math.min(lower.scenario, refined.scenario),
      selectionGap: tau * acceptance.curved,
      residual,
      breach: largestBreach(game, weights),
      lowerBound: lowerLevelBound(acceptance.joint, tau, constants),
      tau,
    };
    const prices =
      refined.scenario < 1e-3 * lower.scenario ? this.projector.multipliers() : joinMultipliers(multipliers);
    return { weights, multipliers, prices, gradient, certificate, constants };
  }

  /** The engine's point, first brought within the firm's rows if a limit interrupted it. Undefined if it cannot be. */
  certifyWithinLimits(engine: Engine, tau?: number): Proof | undefined {
    const proof = this.certify(engine.weights.slice(), engine.multipliers(), tau);
    if (proof.certificate.breach <= BREACH_TOLERANCE) return proof;
    const projected = new Projector(this.game).project(proof.weights, undefined, 1e-3);
    return projected && this.certify(projected, proof.multipliers, tau);
  }

  /** The selection gap is about `τ × gap + gain / τ`, where `gain` is the curved gain of the upper operator. */
  private tightestTau(preference: Float64Array, gap: number): number {
    const { modulus, game } = this;
    const gain = modulus ? curvedGain(game.model, preference, modulus) : 0;
    return clamp(Math.sqrt(gain / (gap + 1e-20)) || 1, 1, 1e14);
  }
}
