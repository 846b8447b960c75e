import { z } from 'zod';
import { sumOf } from '../collections.ts';
import type { Compiled, ListLimit } from './declaration.ts';
import { sides } from './range.ts';
import type { Universe } from './universe.ts';

const identity = z.strictObject({ tag: z.string(), value: z.string().optional() });

/** A range on the weight in one value of a tag or, without `value`, in each of its values. */
const tagLimitSchema = identity.extend(sides);

export type TagLimit = z.infer<typeof tagLimitSchema>;

function groupsOf({ tag, value }: TagLimit, universe: Universe): { name: string; members: number[] }[] {
  const groups = universe.groups(tag);
  const values = value === undefined ? [...groups.keys()].sort() : [value];
  return values.map((each) => ({ name: `${tag}: ${each}`, members: groups.get(each) ?? [] }));
}

export const tagLimits: ListLimit<TagLimit, z.infer<typeof identity>> = {
  shape: 'list',
  schema: z.array(tagLimitSchema),
  label: 'Limits by tag',
  noun: 'limit',
  identity,
  describe: ({ tag, value, min, max }) => ({
    identity: { tag, value },
    name: value ?? `Each ${tag}`,
    label: value === undefined ? `Each ${tag}` : `${tag}: ${value}`,
    covers: tag,
    min,
    max,
  }),
  keyOf: ({ tag, value }) => JSON.stringify([tag, value]),
  summarise: ({ tag, value }) => value ?? `each ${tag}`,
  compile: (list, { universe }) =>
    list.flatMap((limit, index) =>
      groupsOf(limit, universe).map(({ name, members }): Compiled => ({
        form: 'linear',
        indices: new Int32Array(members),
        values: new Float64Array(members.length).fill(1),
        min: limit.min ?? -Infinity,
        max: limit.max ?? Infinity,
        name,
        family: limit.value === undefined ? `each ${limit.tag}` : name,
        place: { index },
      })),
    ),
  measure: (list, { universe }, weights) =>
    list.flatMap((limit) =>
      groupsOf(limit, universe).map(({ name, members }) => ({
        name,
        value: sumOf(members, (k) => weights[k]),
        min: limit.min,
        max: limit.max,
      })),
    ),
};
