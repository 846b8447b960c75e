import type { Scenario } from '../../app/scenario/scenario.ts';
import { desk } from './desk.ts';
import { twinFunds } from './twin-funds.ts';
import { tightLimits } from './tight-limits.ts';

/** By file name in resources/examples. */
export const EXAMPLES: Record<string, () => Scenario> = {
  'desk.json': desk,
  'tight-limits.json': tightLimits,
  'twin-funds.json': twinFunds,
};
