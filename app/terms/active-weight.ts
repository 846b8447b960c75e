import { z } from 'zod';
import type { NumberLimit, Reading } from './declaration.ts';
import { outward, SIDES } from './range.ts';

/** A cap on each weight's distance from the benchmark's, either way. */
export const maxActiveWeight: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Active weight cap',
  quantity: 'each active weight',
  glossary: 'activeWeight',
  field: {
    label: 'Max active weight',
    headings: `maxactiveweight maximumactiveweight activeweightmax activeweightcap activeweightlimit maxactiveposition
      maxweightvsbenchmark maxweightactive`,
    hint: () => 'Over or under the benchmark',
    sweep: (_, isStated) => (isStated ? undefined : { from: 0.01, to: 0.05 }),
  },
  compile: (cap, { universe, benchmark }) =>
    SIDES.map((side) => ({
      form: 'box',
      side,
      value: outward({ side }) * cap,
      assets: universe.everyAsset,
      centre: benchmark,
      mirrored: true,
    })),
  measure(cap, { universe, benchmark }, weights) {
    const readings: Reading[] = [];
    for (let k = 0; k < weights.length; k++) {
      if (Math.abs(weights[k] - benchmark[k]) <= cap) continue;
      const { id } = universe.assets[k];
      const value = weights[k] - benchmark[k];
      readings.push({ name: `active weight in ${id}`, asset: id, value, min: -cap, max: cap, origin: benchmark[k] });
    }
    return readings;
  },
};
