import { formatCount } from '../../format.ts';
import type { Frequency } from '../../scenario/history.ts';

/** Below this many returns, a volatility is uncertain by more than a sixth of itself. */
export const FEW_RETURNS = 20;

/** About a quarter of a year. The mean of a shorter stretch is mostly its luck, multiplied up to a year. */
const FEW_DAILY_RETURNS = 60;

export interface SampleSize {
  observations: number;
  frequency: Frequency;
}

/** Whether an estimate from so few returns takes a deliberate choice. */
export function isTooShort({ observations, frequency }: SampleSize): boolean {
  return observations < (frequency === 'daily' ? FEW_DAILY_RETURNS : FEW_RETURNS);
}

/** "4 daily returns". */
export function describeSize({ observations, frequency }: SampleSize): string {
  return formatCount(observations, `${frequency} return`);
}

export function shortWindowWarnings(window: SampleSize | undefined): string[] {
  if (!window || !isTooShort(window)) return [];
  return [`The estimate rests on only ${describeSize(window)}, which are too few to trade on. Use a longer history.`];
}
