import { z } from 'zod';
import { rowValue } from '../linalg/sparse-row.ts';
import { difference } from '../linalg/vector.ts';
import type { Entry, ListLimit, Reading } from './declaration.ts';
import type { LinearRow } from './forms.ts';
import { sides } from './range.ts';
import { aboutBenchmark, markRelative, relativeFlag } from './relative.ts';
import type { Universe } from './universe.ts';

/** A range on a weighted sum: of an account's weights, or of the firm's positions in currency, which is never relative. */
export const limitSchema = z.strictObject({
  name: z.string().optional(),
  weights: z.record(z.string(), z.number()),
  ...sides,
  ...relativeFlag,
});

export type Limit = z.infer<typeof limitSchema>;

/** A limit without a name goes by its place in its list: "limit 2", "firm limit 1". */
export function limitName({ name }: { name?: string }, kind: 'limits' | 'firmLimits', index: number): string {
  return name || `${kind === 'limits' ? 'limit' : 'firm limit'} ${index + 1}`;
}

export function compileSum({ weights, min = -Infinity, max = Infinity }: Limit, universe: Universe): LinearRow {
  const { indices, values } = universe.sparseVector(weights);
  return { form: 'linear', indices, values, min, max };
}

function measureSum({ weights, min, max }: Limit, name: string, universe: Universe, held: Float64Array): Reading {
  return { name, value: rowValue(universe.sparseVector(weights), held), min, max };
}

/** `positions` and the readings are in currency. */
export function measureFirmLimits(firmLimits: Limit[], universe: Universe, positions: Float64Array): Reading[] {
  return firmLimits.map((limit, at) => measureSum(limit, limitName(limit, 'firmLimits', at), universe, positions));
}

function describeSum({ name, weights, min, max, relative }: Limit, label: string): Entry<{ name: string }> {
  const names = { name: markRelative(name || 'Unnamed', relative), label: markRelative(label, relative) };
  return { identity: { name: names.label }, ...names, covers: weights, min, max };
}

export function firmEntries(firmLimits: Limit[] = []): Entry[] {
  return firmLimits.map((limit, index) => describeSum(limit, limitName(limit, 'firmLimits', index)));
}

export const limits: ListLimit<Limit, { name: string }> = {
  shape: 'list',
  schema: z.array(limitSchema),
  label: 'Limits',
  noun: 'limit',
  identity: z.strictObject({ name: z.string() }),
  describe: (limit, index) => describeSum(limit, limitName(limit, 'limits', index)),
  keyOf: ({ name = '', relative }) => markRelative(name, relative),
  compile: (list, subject) =>
    list.map((limit, index) => {
      const row = compileSum(limit, subject.universe);
      const name = limitName(limit, 'limits', index);
      return { ...(limit.relative ? aboutBenchmark(row, subject) : row), name, place: { index } };
    }),
  measure: (list, { universe, benchmark }, weights) =>
    list.map((limit, index) => {
      const name = markRelative(limitName(limit, 'limits', index), limit.relative);
      const held = limit.relative ? difference(weights, benchmark) : weights;
      return { ...measureSum(limit, name, universe, held), coefficients: limit.weights };
    }),
};
