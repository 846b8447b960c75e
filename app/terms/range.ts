import { z } from 'zod';

export const SIDES = ['min', 'max'] as const;
export type Side = (typeof SIDES)[number];
export const SIDE_NAMES = { min: 'minimum', max: 'maximum' } as const;

export const sides = { min: z.number().optional(), max: z.number().optional() };
export const rangeSchema = z.strictObject(sides);
export type Range = z.infer<typeof rangeSchema>;

/** The way in which a limit's value moves when it is relaxed. */
export function outward({ side }: { side: Side }): number {
  return side === 'max' ? 1 : -1;
}

/** How far `value` lies outside the range. It is negative inside. */
export function excessOver({ min = -Infinity, max = Infinity }: Range, value: number): number {
  return Math.max(min - value, value - max);
}

/** "at most 5%", "2% to 5%", and `open` for a range with neither side. */
export function spellRange({ min, max }: Range, spell: (value: number) => string, open: string): string {
  if (min === undefined) return max === undefined ? open : `at most ${spell(max)}`;
  if (max === undefined) return `at least ${spell(min)}`;
  return min === max ? spell(min) : `${spell(min)} to ${spell(max)}`;
}
