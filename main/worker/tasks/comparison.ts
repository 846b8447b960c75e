import { compareAccount, compareRuns, type RunComparison } from '../../../app/analysis/comparison.ts';
import type { ComparedAsset } from '../../../app/analysis/comparison-figures.ts';
import { hasBenchmark, valueWeights, type Figures } from '../../../app/analysis/figures.ts';
import type { Run } from '../../../app/run/run.ts';
import type { TaskContext } from './context.ts';

interface RunIds {
  runIds: number[];
}

/** One run at a time, so that only what `read` keeps stays in memory. */
async function readEach<Kept>(runIds: number[], context: TaskContext, read: (run: Run) => Kept): Promise<Kept[]> {
  const kept: Kept[] = [];
  for (const id of runIds) {
    context.progress({
      message: `Reading run ${kept.length + 1} of ${runIds.length}…`,
      fraction: kept.length / runIds.length,
    });
    kept.push(read(await context.run(id)));
  }
  return kept;
}

export const comparisonTasks = {
  'comparison.runs': async ({ runIds }: RunIds, context: TaskContext): Promise<RunComparison> =>
    compareRuns(await readEach(runIds, context, (run) => run)),

  'comparison.account': async (
    { runIds, account }: RunIds & { account: string },
    context: TaskContext,
  ): Promise<ComparedAsset[]> => compareAccount(await readEach(runIds, context, (run) => run), account),

  'comparison.trend': (
    { runIds }: RunIds,
    context: TaskContext,
  ): Promise<{ id: number; firm: Figures; hasBenchmark: boolean }[]> =>
    readEach(runIds, context, ({ summary, model, allocation }) => ({
      id: summary.id,
      firm: valueWeights(model, allocation.weights).firm,
      hasBenchmark: model.accounts.every(hasBenchmark),
    })),
};
