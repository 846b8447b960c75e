import type { RunSummary } from '../../../app/run/run.ts';
import { createWarmStart, solveScenario } from '../../../app/solver/solve.ts';
import type { ConvergencePoint } from '../../../app/nested/diagnostics.ts';
import { packOutcome, type PackedResult } from '../../store/packing.ts';
import type { TaskContext } from './context.ts';
import { Recent } from './recent.ts';
import { recheck } from './recheck.ts';

const warmStarts = new Recent<number, ReturnType<typeof createWarmStart>>(4, 5_000_000);

export const runTasks = {
  'runs.solve': async (run: RunSummary, context: TaskContext<ConvergencePoint>): Promise<PackedResult> => {
    const { id, scenarioId, mode, settings, accountCount, assetCount } = run;
    const scenario = recheck(await context.runInputs(id));
    const warmStart = warmStarts.get(scenarioId) ?? createWarmStart();
    warmStarts.set(scenarioId, warmStart, accountCount * assetCount);
    const { threads, progress: onProgress } = context;
    return packOutcome(await solveScenario(scenario, { mode, settings, warmStart, threads, onProgress }));
  },
};
