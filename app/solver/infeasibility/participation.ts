import { dot, maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import type { Conflict, ConflictingLimit } from '../../run/outcome.ts';
import { blockName, pooledBlocks, TRADE_SIDES } from '../../scenario/blocks.ts';
import type { AccountModel, Model } from '../../scenario/model.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import { ownBindingLimits } from '../certificate/binding.ts';
import { accountBreach } from '../certificate/breach.ts';
import { boundGap } from '../certificate/gap.ts';
import type { PricedPoint } from '../certificate/margins.ts';
import { Projector } from '../equilibrium/projection.ts';
import { buildGame, type Game } from '../game/game.ts';
import { distinctNames } from './account.ts';
import { describeParticipationConflict, describeUntradedConflict } from './sentences.ts';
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
const LONG_STEP = 1e3;
/** A block or a limit that carries less than this share of a proof is not named. */
const MINOR = 1e-3;

/** No participation below `least` can be reached, since at `prices` even the cheapest trades cost that much. */
interface Proof {
  least: number;
  prices: Float64Array;
  game: Game;
  point: PricedPoint;
}

/** An asset that has a traded value of 0 cannot be traded at any participation. */
function withoutUntraded(set: FeasibleSet, { assets }: Model): FeasibleSet {
  const isHeld = (k: number): boolean => assets[k].tradedValue === 0;
  const min = set.min.map((bound, k) => (isHeld(k) ? Math.max(bound, set.holdings[k]) : bound));
  const max = set.max.map((bound, k) => (isHeld(k) ? Math.min(bound, set.holdings[k]) : bound));
  return { ...set, min, max, crossed: min.some((bound, k) => bound > max[k] + BREACH_TOLERANCE) };
}

/** The bound is by weak duality, as a gap is, so it trusts nothing of the search. */
function prove(alone: Game, { weights: start, prices }: Spreading, volumes: Float64Array): Proof | undefined {
  const { model } = alone;
  const scale = maxAbs(prices);
  const scaled = prices.map((price) => price / scale);
  const [above, below] = [scaled.slice(0, model.assets.length), scaled.slice(model.assets.length)];
  const sets = alone.sets.map((set) => ({ ...set, kinks: [{ at: set.holdings, above, below }] }));
  const game = { ...alone, sets };
  const projector = new Projector(game);
  const weights = projector.project(start, undefined, LONG_STEP);
  if (!weights) return undefined;
  const point = { weights, gradient: new Float64Array(weights.length), multipliers: projector.multipliers() };
  const { buy, sell } = pooledBlocks(model, weights);
  const cost = (dot(above, buy) + dot(below, sell)) / model.totalBudget;
  const least = (cost - boundGap(game, weights, point.gradient, point.multipliers).joint) / dot(scaled, volumes);
  return { least, prices: scaled, game, point };
}

/** The limits that force trades in the priced blocks, those that force most first. */
function forcingLimits({ game, point }: Proof): ConflictingLimit[] {
  const shares = new Map(game.model.accounts.map(({ id, share }) => [id, share]));
  return ownBindingLimits(game, point)
    .filter(({ shadowPrice }) => shadowPrice > 10 / LONG_STEP)
    .sort((a, b) => (shares.get(b.account ?? '') ?? 0) - (shares.get(a.account ?? '') ?? 0))
    .map(({ account, name, source, side, value }) => ({ account, name, source, side, value }));
}

/** The blocks that a proof rests on, those that carry most of it first. */
function crowdedBlocks({ game: { model }, prices }: Proof, volumes: Float64Array): string[] {
  const parts = prices.map((price, j) => price * volumes[j]);
  const names = TRADE_SIDES.flatMap((side) => model.assets.map(({ id }) => blockName(side, id)));
  const largest = maxAbs(parts);
  const crowded = [...parts.keys()].filter((j) => parts[j] > MINOR * largest);
  return crowded.sort((a, b) => parts[b] - parts[a]).map((j) => names[j]);
}

function capDetail(value: number): ConflictingLimit {
  return { name: 'maxParticipation', source: { kind: 'maxParticipation' }, side: 'max', value };
}

function untradedConflict({ assets, accounts }: Model, v: number, cap: number): Conflict | 'undecided' {
  const untraded = assets.filter(({ tradedValue }) => tradedValue === 0).map(({ id }) => id);
  if (untraded.length === 0) return 'undecided';
  const details = [capDetail(cap)];
  return { limits: distinctNames(details), message: describeUntradedConflict(accounts[v].id, untraded), details };
}

/**
 * Whether the accounts' own limits force larger blocks than `cap` allows. The least participation lies between what some
 * trades reach and what their prices prove. Other firm limits are left out. Where the accounts' limits may not hold at
 * all, only a conflict that has a fix is sure to be the cap's.
 */
export function participationConflict(model: Model, cap: number): Conflict | 'undecided' | undefined {
  const mustTrade = (account: AccountModel): boolean => accountBreach(account, account.holdings) > BREACH_TOLERANCE;
  if (!model.blockCaps || !model.accounts.some(mustTrade)) return undefined;
  const game = buildGame({ ...model, blockImpact: undefined }, 'independent');
  const alone = { ...game, sets: game.sets.map((set) => withoutUntraded(set, model)) };
  const crossed = alone.sets.findIndex((set) => set.crossed);
  if (crossed >= 0) return untradedConflict(model, crossed, cap);

  const byAsset = model.assets.map(({ tradedValue = 0 }) => tradedValue / model.totalBudget);
  const volumes = Float64Array.from([...byAsset, ...byAsset]);
  const sets = alone.sets.map((set) => ({ ...set, kinks: [], sided: true }));
  const spreading = new Spreading({ ...alone, sets }, volumes);
  const size = spreading.weights.length;
  const lastSweep = Math.min(MOST_SWEEPS, Math.max(LEAST_SWEEPS, Math.floor(EFFORT / size)));
  const harmless = BREACH_TOLERANCE / maxAbs(volumes);
  let reached = Infinity;
  let proof: Proof | undefined;
  for (let sweep = 1, nextProof = 2; sweep <= lastSweep; sweep++) {
    const stuck = spreading.sweep();
    if (stuck !== undefined && sweep === 1) return untradedConflict(model, stuck, cap);
    if (stuck !== undefined) break;
    reached = Math.min(reached, spreading.participation);
    if (reached <= cap + harmless) return undefined;
    const enough = Math.max(cap, reached * (1 - (sweep * size < CHEAP ? EXACT : ROUGH)));
    if (sweep === lastSweep || (sweep >= nextProof && spreading.cost > enough)) {
      const latest = prove(alone, spreading, volumes);
      if (latest && !(proof && proof.least > latest.least)) proof = latest;
      nextProof = 1.4 * sweep + 2;
    }
    if (proof && proof.least > enough) break;
  }
  if (!proof || proof.least <= cap) return 'undecided';

  const [blocks, own] = [crowdedBlocks(proof, volumes), forcingLimits(proof)];
  const details = [{ ...capDetail(cap), relaxTo: reached }, ...own];
  const message = describeParticipationConflict({ cap, least: proof.least, reached, blocks, own });
  return { limits: distinctNames(details), message, details };
}
