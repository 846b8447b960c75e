import { z } from 'zod';
import { sumOf } from '../collections.ts';
import type { Compiled, ListLimit } from './declaration.ts';
import type { LinearRow } from './forms.ts';
import { sides } from './range.ts';
import { aboutBenchmark, markRelative, relativeFlag } from './relative.ts';
import type { Universe } from './universe.ts';

const identity = z.strictObject({ tag: z.string(), value: z.string().optional(), ...relativeFlag });

/** A range on the weight in one value of a tag or, without `value`, in each of its values. */
const tagLimitSchema = identity.extend(sides);

export type TagLimit = z.infer<typeof tagLimitSchema>;

function groupsOf({ tag, value, relative }: TagLimit, universe: Universe): { name: string; members: number[] }[] {
  const groups = universe.groups(tag);
  const values = value === undefined ? [...groups.keys()].sort() : [value];
  return values.map((each) => ({ name: markRelative(`${tag}: ${each}`, relative), members: groups.get(each) ?? [] }));
}

export const tagLimits: ListLimit<TagLimit, z.infer<typeof identity>> = {
  shape: 'list',
  schema: z.array(tagLimitSchema),
  label: 'Limits by tag',
  noun: 'limit',
  identity,
  describe: ({ tag, value, min, max, relative }) => ({
    identity: { tag, value, relative },
    name: markRelative(value ?? `Each ${tag}`, relative),
    label: markRelative(value === undefined ? `Each ${tag}` : `${tag}: ${value}`, relative),
    covers: tag,
    min,
    max,
  }),
  keyOf: ({ tag, value, relative = false }) => JSON.stringify([tag, value, relative]),
  summarise: ({ tag, value, relative }) => markRelative(value ?? `each ${tag}`, relative),
  compile: (list, subject) =>
    list.flatMap((limit, index) =>
      groupsOf(limit, subject.universe).map(({ name, members }): Compiled => {
        const row: LinearRow = {
          form: 'linear',
          indices: new Int32Array(members),
          values: new Float64Array(members.length).fill(1),
          min: limit.min ?? -Infinity,
          max: limit.max ?? Infinity,
        };
        const family = limit.value === undefined ? markRelative(`each ${limit.tag}`, limit.relative) : name;
        return Object.assign(limit.relative ? aboutBenchmark(row, subject) : row, { name, family, place: { index } });
      }),
    ),
  measure: (list, { universe, benchmark }, weights) =>
    list.flatMap((limit) =>
      groupsOf(limit, universe).map(({ name, members }) => ({
        name,
        value: sumOf(members, (k) => (limit.relative ? weights[k] - benchmark[k] : weights[k])),
        min: limit.min,
        max: limit.max,
      })),
    ),
};
