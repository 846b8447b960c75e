import { clamp, dot, maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import { pooledBlocks } from '../../scenario/blocks.ts';
import type { Model } from '../../scenario/model.ts';
import { firmBreach } from '../certificate/breach.ts';
import { boundGap } from '../certificate/gap.ts';
import type { PricedPoint } from '../certificate/margins.ts';
import { Projector } from '../equilibrium/projection.ts';
import type { Game } from '../game/game.ts';
import { Spreading } from './spreading.ts';

/** The weights that all the sweeps together may move: a few seconds. It is counted, so that answers repeat. */
const EFFORT = 4e6;
const LEAST_SWEEPS = 20;
const MOST_SWEEPS = 4000;
/** How near the two bounds on the least participation must come: at first, and once sweeps have moved `CHEAP` weights. */
const EXACT = 1e-8;
const ROUGH = 2e-4;
const CHEAP = 1e5;
/** A projection with this step all but solves the linear program. */
export const LONG_STEP = 1e3;

/** No participation below `least` can be reached, since at some prices for blocks even the cheapest trades cost that much. */
export interface ParticipationProof {
  least: number;
  /** By block: its price times its traded value. */
  parts: Float64Array;
  /** The cheapest trades, in a game whose only costs are those prices. */
  game: Game;
  point: PricedPoint;
}

export interface ParticipationBounds {
  /** By weights that keep every limit. Infinity if none were found. */
  reached: number;
  proof?: ParticipationProof;
  /** An account whose own limits left it no weights. */
  stuck?: number;
}

/** The bound is by weak duality, as a gap is, so it trusts nothing of the search. */
function prove(
  unpriced: Game,
  { weights: start, prices }: Spreading,
  volumes: Float64Array,
): ParticipationProof | undefined {
  const { model } = unpriced;
  const scale = maxAbs(prices);
  const scaled = prices.map((price) => price / scale);
  const [above, below] = [scaled.slice(0, model.assets.length), scaled.slice(model.assets.length)];
  const sets = unpriced.sets.map((set) => ({ ...set, kinks: [{ at: set.holdings, above, below }] }));
  const game = { ...unpriced, sets };
  const projector = new Projector(game);
  const weights = projector.project(start, undefined, LONG_STEP);
  if (!weights) return undefined;
  const point = { weights, gradient: new Float64Array(weights.length), multipliers: projector.multipliers() };
  const { buy, sell } = pooledBlocks(model, weights);
  const cost = (dot(above, buy) + dot(below, sell)) / model.totalBudget;
  const least = (cost - boundGap(game, weights, point.gradient, point.multipliers).joint) / dot(scaled, volumes);
  return { least, parts: scaled.map((price, j) => price * volumes[j]), game, point };
}

function participationOf(model: Model, weights: Float64Array): number {
  const { buy, sell } = pooledBlocks(model, weights);
  return model.assets.reduce(
    (most, { tradedValue }, k) => (tradedValue ? Math.max(most, Math.max(buy[k], sell[k]) / tradedValue) : most),
    0,
  );
}

/** Narrows the least participation from both sides, unless it reaches `cap`. The game must have no costs or blocks. */
export function boundParticipation(game: Game, cap: number): ParticipationBounds {
  const { model } = game;
  const byAsset = model.assets.map(({ tradedValue = 0 }) => tradedValue / model.totalBudget);
  const volumes = Float64Array.from([...byAsset, ...byAsset]);
  const spreading = new Spreading({ ...game, sets: game.sets.map((set) => ({ ...set, sided: true })) }, volumes);
  const { weights } = spreading;
  const lastSweep = clamp(Math.floor(EFFORT / weights.length), LEAST_SWEEPS, MOST_SWEEPS);
  let projector: Projector | undefined;
  let reached = Infinity;
  let proof: ParticipationProof | undefined;
  for (let sweep = 1, nextProof = 2; sweep <= lastSweep; sweep++) {
    const stuck = spreading.sweep();
    if (stuck !== undefined) return sweep === 1 ? { reached, stuck } : { reached, proof };
    const keepsFirmRows = firmBreach(model, weights) <= BREACH_TOLERANCE / 10;
    const feasible = keepsFirmRows ? weights : (projector ??= new Projector(game)).project(weights, undefined, 1);
    if (!feasible) break;
    reached = Math.min(reached, participationOf(model, feasible));
    if (reached <= cap + BREACH_TOLERANCE / maxAbs(volumes)) return { reached: cap };
    spreading.reprice(reached);
    const enough = Math.max(cap, reached * (1 - (sweep * weights.length < CHEAP ? EXACT : ROUGH)));
    if (sweep === lastSweep || (sweep >= nextProof && spreading.cost > enough)) {
      const latest = prove(game, spreading, volumes);
      if (latest && latest.least > (proof?.least ?? 0)) proof = latest;
      nextProof = 1.4 * sweep + 2;
    }
    if (proof && proof.least > enough) break;
  }
  return { reached, proof };
}
