// A range on a sum of weights may be relative: it is then on the sum's difference from the benchmark's.
import { z } from 'zod';
import { rowValue } from '../linalg/sparse-row.ts';
import type { Compiled, Naming, Subject } from './declaration.ts';
import type { LinearRow } from './forms.ts';
import type { Side } from './range.ts';

export const relativeFlag = { relative: z.boolean().optional() };

/** The row with its range counted from the benchmark's sum. */
export function aboutBenchmark(row: LinearRow, { benchmark }: Subject): Compiled {
  const origin = rowValue(row, benchmark);
  return { ...row, min: row.min + origin, max: row.max + origin, origin };
}

/** A row's bound as the scenario states it, without the rounding error of adding and taking off the origin. */
export function statedBound(row: LinearRow & Naming, side: Side): number {
  return row.origin ? Number((row[side] - row.origin).toFixed(14)) : row[side];
}

export function markRelative(name: string, relative: boolean | undefined): string {
  return relative ? `${name} vs benchmark` : name;
}
