import { z } from 'zod';
import type { Frontier } from '../analysis/frontier.ts';
import type { SweepChoice } from '../analysis/sweep-choices.ts';
import { MOST_SWEEP_POINTS, sweepTargetSchema } from '../analysis/sweep-target.ts';
import type { SweepPoint, SweepProgress } from '../analysis/sweep.ts';
import { method } from './method.ts';
import type { ScenarioSummary } from './scenarios.ts';

const ofScenario = z.strictObject({ scenarioId: z.int() });
const ofAccount = z.strictObject({ runId: z.int(), account: z.string() });
const name = z.string().min(1);

// A sweep starts from the scenario and not from a run, so that it can show where an infeasible one becomes feasible.
export const whatIfMethods = {
  'whatIf.choices': method(ofScenario).returns<SweepChoice[]>(),
  'whatIf.sweep': method(
    ofScenario.extend({ target: sweepTargetSchema, values: z.array(z.number()).min(1).max(MOST_SWEEP_POINTS) }),
  ).returns<SweepPoint[], SweepProgress>(),
  'whatIf.saveSweepPoint': method(
    ofScenario.extend({ target: sweepTargetSchema, value: z.number(), name }),
  ).returns<ScenarioSummary>(),
  'whatIf.frontier': method(ofAccount).returns<Frontier>(),
  /** The run's inputs, with one account at another risk aversion. */
  'whatIf.saveFrontierPoint': method(
    ofAccount.extend({ riskAversion: z.number().nonnegative(), name }),
  ).returns<ScenarioSummary>(),
};
