import { z } from 'zod';
import { SIDES } from '../terms/limit-source.ts';

const side = z.enum(SIDES);

/** What a sweep varies. The first three are multiples of the scenario's own figures; a limit is set to the value. */
export const sweepTargetSchema = z.discriminatedUnion('kind', [
  z.strictObject({ kind: z.enum(['riskAversion', 'impact', 'budget', 'maxWeight', 'minWeight', 'maxTurnover']) }),
  z.strictObject({ kind: z.literal('invested'), side }),
  z.strictObject({ kind: z.literal('bounds'), asset: z.string(), side }),
  z.strictObject({ kind: z.literal('limits'), name: z.string(), side }),
  z.strictObject({ kind: z.literal('tagLimits'), tag: z.string(), value: z.string().optional(), side }),
  z.strictObject({ kind: z.literal('firmLimits'), index: z.int().nonnegative(), side }),
]);

export type SweepTarget = z.infer<typeof sweepTargetSchema>;

export const MOST_SWEEP_POINTS = 41;

/** Multiples are spread by equal ratios where they can be, and limits by equal steps. */
export function sweepValues(from: number, to: number, count: number, byRatio: boolean): number[] {
  const at = (share: number): number =>
    byRatio && from > 0 && to > 0 ? from * (to / from) ** share : from + share * (to - from);
  const values = Array.from({ length: count }, (_, i) => Number(at(i / (count - 1)).toPrecision(byRatio ? 4 : 10)));
  return [...new Set(values)].sort((a, b) => a - b);
}
