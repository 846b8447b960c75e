import { z } from 'zod';
import type { Entry } from '../terms/declaration.ts';
import { entriesOf, GROUP_KEYS, LIMIT_FIELDS, type LimitField, type LimitPlace } from '../terms/fields.ts';
import { hasShape, limitKeys, type KeyOf, type LimitValues } from '../terms/limits.ts';
import { SIDES, type Side } from '../terms/range.ts';
import { LIMITS } from '../terms/registry.ts';

const side = z.enum(SIDES);

type Identity<Key extends KeyOf<'list'>> = z.output<(typeof LIMITS)[Key]['identity']>;

const MULTIPLES = ['riskAversion', 'impact', 'blockImpact', 'budget'] as const;
const SCENARIO_TERMS = ['cashReturn', 'maxParticipation'] as const;

/** What a sweep varies. `MULTIPLES` scale the scenario's own figures; anything else is set to the value. */
export type SweepTarget =
  | { kind: (typeof MULTIPLES)[number] | (typeof SCENARIO_TERMS)[number] }
  | { kind: 'firmLimits'; index: number; side: Side }
  | LimitTarget;

export type LimitTarget =
  | { kind: KeyOf<'number'> }
  | { kind: KeyOf<'range'>; side: Side }
  | { kind: KeyOf<'byAsset'>; asset: string; side: Side }
  | { [Key in KeyOf<'list'>]: { kind: Key; side: Side } & Identity<Key> }[KeyOf<'list'>];

export const sweepTargetSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum([...MULTIPLES, ...SCENARIO_TERMS, ...limitKeys('number')]) }),
  z.strictObject({ kind: z.enum(limitKeys('range')), side }),
  z.strictObject({ kind: z.enum(limitKeys('byAsset')), asset: z.string(), side }),
  ...limitKeys('list').map((kind) => LIMITS[kind].identity.extend({ kind: z.literal(kind), side })),
  z.strictObject({ kind: z.literal('firmLimits'), index: z.int().nonnegative(), side }),
]) as z.ZodType<SweepTarget, SweepTarget>;

export function targetOfField({ source: { kind }, side }: LimitField): LimitTarget {
  return hasShape(kind, 'number') ? { kind } : { kind, side };
}

/** Each side that the account or mandate gives to a limit that others may lack. */
export function namedSides(stated: LimitValues): { entry: Entry; place: LimitPlace; target: LimitTarget }[] {
  return GROUP_KEYS.flatMap((kind) =>
    entriesOf(stated, kind).flatMap((entry) =>
      SIDES.filter((side) => entry[side] !== undefined).map((side) => ({
        entry,
        place: { source: entry.source, side },
        target: { kind, ...entry.identity, side } as LimitTarget,
      })),
    ),
  );
}

/** The least value that a sweep may try. */
export function leastValue({ kind }: SweepTarget): number | undefined {
  if (kind === 'maxParticipation' || MULTIPLES.some((multiple) => multiple === kind)) return 0;
  return LIMIT_FIELDS.find(({ source }) => source.kind === kind)?.min;
}

export const MOST_SWEEP_POINTS = 41;

/** Multiples are spread by equal ratios where they can be, and limits by equal steps. */
export function sweepValues(from: number, to: number, count: number, byRatio: boolean): number[] {
  const at = (share: number): number =>
    byRatio && from > 0 && to > 0 ? from * (to / from) ** share : from + share * (to - from);
  const values = Array.from({ length: count }, (_, i) => Number(at(i / (count - 1)).toPrecision(byRatio ? 4 : 10)));
  return [...new Set(values)].sort((a, b) => a - b);
}
