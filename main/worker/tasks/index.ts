import { analysisTasks } from './analysis.ts';
import { checkTasks } from './checks.ts';
import { comparisonTasks } from './comparison.ts';
import { exportTasks } from './exports.ts';
import { importTasks } from './imports.ts';
import { marketTasks } from './market.ts';
import { runTasks } from './runs.ts';
import { scenarioTasks } from './scenarios.ts';
import { fillTasks } from './fills.ts';
import { handOffTasks } from './hand-off.ts';
import { tradeTasks } from './trades.ts';
import { whatIfTasks } from './what-if.ts';

/** Everything that main may ask of a worker. A task is `(input, context: TaskContext) => output`, sync or async. */
export const tasks = {
  ...analysisTasks,
  ...checkTasks,
  ...comparisonTasks,
  ...exportTasks,
  ...importTasks,
  ...marketTasks,
  ...runTasks,
  ...scenarioTasks,
  ...tradeTasks,
  ...fillTasks,
  ...handOffTasks,
  ...whatIfTasks,
};
