import { InputError } from '../errors.ts';
import type { Progress, ReportProgress } from '../progress.ts';
import { buildModel } from '../scenario/model.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { createWarmStart, solveScenario } from '../solver/solve.ts';
import { valueWeights, type Figures } from './figures.ts';
import { applySweep } from './sweep-scenario.ts';
import { leastValue, type SweepTarget } from './sweep-target.ts';

export interface SolvedPoint {
  value: number;
  status: 'solved' | 'stopped';
  nearEquilibrium: boolean;
  totalBudget: number;
  firm: Figures;
}

export interface InfeasiblePoint {
  value: number;
  status: 'infeasible';
  /** The first conflict, in words. */
  reason: string;
}

export type SweepPoint = SolvedPoint | InfeasiblePoint;

/** Carries the points so far, so that the chart fills as the sweep goes and a cancelled sweep keeps them. */
export interface SweepProgress extends Progress {
  points: SweepPoint[];
}

export function checkSweepValue(target: SweepTarget, value: number): void {
  if (target.kind === 'budget' && value <= 0) throw new InputError('A multiple of the budget must be above 0.');
  const least = leastValue(target) ?? -Infinity;
  if (value < least) {
    const below = least === 0 ? 'negative' : `below ${least}`;
    throw new InputError(`This figure cannot be ${below}. Start the sweep at ${least} or above.`);
  }
}

/** Solves the scenario at each value in turn, each solve starting from the last. */
export async function sweep(
  scenario: Scenario,
  target: SweepTarget,
  values: number[],
  onProgress?: ReportProgress<SweepProgress>,
): Promise<SweepPoint[]> {
  values.forEach((value) => checkSweepValue(target, value));
  const warmStart = createWarmStart();
  const points: SweepPoint[] = [];
  for (const [i, value] of values.entries()) {
    onProgress?.({
      message: `Solving point ${i + 1} of ${values.length}`,
      fraction: i / values.length,
      points: [...points],
    });
    const variant = applySweep(scenario, target, value);
    const outcome = await solveScenario(variant, { settings: { method: 'accelerated' }, warmStart });
    if (outcome.status === 'infeasible') {
      points.push({
        value,
        status: 'infeasible',
        reason: outcome.conflicts[0]?.message ?? 'The limits cannot hold together.',
      });
      continue;
    }
    const model = buildModel(variant);
    const { firm } = valueWeights(model, outcome.weights);
    const nearEquilibrium = outcome.nearEquilibrium !== undefined;
    points.push({ value, status: outcome.status, nearEquilibrium, totalBudget: model.totalBudget, firm });
  }
  return points;
}
