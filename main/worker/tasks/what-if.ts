import { traceFrontier } from '../../../app/analysis/frontier.ts';
import { sweepChoices, type SweepChoice } from '../../../app/analysis/sweep-choices.ts';
import { applySweep, withRiskAversion } from '../../../app/analysis/sweep-scenario.ts';
import { checkSweepValue, sweep, type SweepPoint, type SweepProgress } from '../../../app/analysis/sweep.ts';
import type { InputOf } from '../../../app/api/method.ts';
import type { whatIfMethods } from '../../../app/api/what-if.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { toPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';
import { onRun } from './analysis.ts';

type Input<Name extends keyof typeof whatIfMethods> = InputOf<(typeof whatIfMethods)[Name]>;

export const whatIfTasks = {
  'whatIf.choices': async ({ scenarioId }: Input<'whatIf.choices'>, context: TaskContext): Promise<SweepChoice[]> =>
    sweepChoices(await context.scenario(scenarioId)),

  'whatIf.sweep': async (
    { scenarioId, target, values }: Input<'whatIf.sweep'>,
    context: TaskContext<SweepProgress>,
  ): Promise<SweepPoint[]> =>
    sweep(parseScenario(await context.scenario(scenarioId)), target, values, context.progress),

  'whatIf.sweepPoint': async (
    { scenarioId, target, value, name }: Input<'whatIf.saveSweepPoint'>,
    context: TaskContext,
  ): Promise<ScenarioPieces> => {
    checkSweepValue(target, value);
    return toPieces({ ...applySweep(await context.scenario(scenarioId), target, value), name });
  },

  'whatIf.frontier': onRun((run, { account }: Input<'whatIf.frontier'>, progress) =>
    traceFrontier(run, account, progress),
  ),

  'whatIf.frontierPoint': onRun((run, { account, riskAversion, name }: Input<'whatIf.saveFrontierPoint'>) =>
    toPieces({ ...withRiskAversion(run.scenario, account, riskAversion), name }),
  ),
};
