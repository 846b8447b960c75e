import { maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import type { Conflict, ConflictingLimit } from '../../run/outcome.ts';
import { blockName, TRADE_SIDES } from '../../scenario/blocks.ts';
import { currentWeights } from '../../scenario/measures.ts';
import type { Model } from '../../scenario/model.ts';
import type { FeasibleSet } from '../account/feasible-set.ts';
import { bindingLimits } from '../certificate/binding.ts';
import { largestBreach } from '../certificate/breach.ts';
import { buildGame } from '../game/game.ts';
import { distinctNames } from './account.ts';
import { boundParticipation, LONG_STEP, type ParticipationProof } from './least-participation.ts';
import { describeParticipationConflict, describeUntradedConflict } from './sentences.ts';

/** A block that carries less than this share of a proof is not named. */
const MINOR = 1e-3;

/** An asset that has a traded value of 0 cannot be traded at any participation. */
function withoutUntraded(set: FeasibleSet, { assets }: Model): FeasibleSet {
  const isHeld = (k: number): boolean => assets[k].tradedValue === 0;
  const min = set.min.map((bound, k) => (isHeld(k) ? Math.max(bound, set.holdings[k]) : bound));
  const max = set.max.map((bound, k) => (isHeld(k) ? Math.min(bound, set.holdings[k]) : bound));
  return { ...set, min, max, crossed: min.some((bound, k) => bound > max[k] + BREACH_TOLERANCE) };
}

/** The limits that force trades in the priced blocks. A lower price comes from the projection that found them. */
function forcingLimits({ game, point }: ParticipationProof): ConflictingLimit[] {
  return bindingLimits(game, point)
    .filter(({ shadowPrice }) => shadowPrice > 10 / LONG_STEP)
    .map(({ account, name, source, side, value }) => ({
      ...(account !== undefined && { account }),
      name,
      source,
      side,
      value,
    }));
}

/** The blocks that a proof rests on, those that carry most of it first. */
function crowdedBlocks({ game: { model }, parts }: ParticipationProof): string[] {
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
 * Whether the other limits force larger blocks than `cap` allows. Where those may not be able to hold at all, only a
 * conflict that has a fix is sure to be the cap's.
 */
export function participationConflict(model: Model, cap: number): Conflict | 'undecided' | undefined {
  const mode = 'equilibrium';
  if (!model.blockCaps || largestBreach({ model, mode }, currentWeights(model)) <= BREACH_TOLERANCE) return undefined;
  const game = buildGame({ ...model, blockImpact: undefined, blockCaps: undefined }, mode);
  const sets = game.sets.map((set) => withoutUntraded({ ...set, kinks: [] }, model));
  const crossed = sets.findIndex((set) => set.crossed);
  if (crossed >= 0) return untradedConflict(model, crossed, cap);
  const { reached, proof, stuck } = boundParticipation({ ...game, sets }, cap);
  if (stuck !== undefined) return untradedConflict(model, stuck, cap);
  if (reached <= cap) return undefined;
  if (!proof || proof.least <= cap) return 'undecided';

  const [blocks, forcing] = [crowdedBlocks(proof), forcingLimits(proof)];
  const details = [{ ...capDetail(cap), relaxTo: reached }, ...forcing];
  const message = describeParticipationConflict({ cap, least: proof.least, reached, blocks, forcing });
  return { limits: distinctNames(details), message, details };
}
