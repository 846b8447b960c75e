import { checkScenario, type ScenarioCheck } from '../../../app/editing/check.ts';
import type { TaskContext } from './context.ts';

interface Stored {
  scenarioId: number;
}

export const checkTasks = {
  'checks.scenario': async ({ scenarioId }: Stored, context: TaskContext): Promise<ScenarioCheck> =>
    checkScenario(await context.scenario(scenarioId)),
};
