import { describeAccount } from '../../../app/analysis/account-detail.ts';
import { describeAsset } from '../../../app/analysis/asset-detail.ts';
import { summariseBinding } from '../../../app/analysis/binding.ts';
import { allocationGrid, type GridOptions } from '../../../app/analysis/grid.ts';
import { pooledAllocation } from '../../../app/analysis/holdings.ts';
import { compareModes } from '../../../app/analysis/modes.ts';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { selectionEffect } from '../../../app/analysis/selection-effect.ts';
import { tradeOffOf } from '../../../app/analysis/trade-off.ts';
import type { Run } from '../../../app/run/run.ts';
import type { ReportProgress } from '../../../app/progress.ts';
import type { TaskContext } from './context.ts';

/** More rows than this would stall the window as they arrive. Each account's own page lists all of its limits. */
const MOST_LIMIT_ROWS = 3_000;

/** A task that analyses a stored run. */
export function onRun<Input extends object, Output>(
  analyse: (run: Run, input: Input, progress: ReportProgress) => Output | Promise<Output>,
): (input: Input & { runId: number }, context: TaskContext) => Promise<Output> {
  return async (input, context) => analyse(await context.run(input.runId), input, context.progress);
}

export const analysisTasks = {
  'analysis.overview': onRun(summariseRun),
  'analysis.binding': onRun((run) => {
    const { accounts, ...summary } = summariseBinding(run);
    return { ...summary, accounts: accounts.slice(0, MOST_LIMIT_ROWS), accountLimitCount: accounts.length };
  }),
  'analysis.modes': onRun((run, _, progress) => compareModes(run, progress)),
  'analysis.selection': onRun(selectionEffect),
  'analysis.tradeOff': onRun((run, _, progress) => tradeOffOf(run, progress)),
  'analysis.allocation': onRun(pooledAllocation),
  'analysis.grid': onRun((run, options: GridOptions) => allocationGrid(run, options)),
  'analysis.account': onRun((run, { account }: { account: string }) => describeAccount(run, account)),
  'analysis.asset': onRun((run, { asset }: { asset: string }) => describeAsset(run, asset)),
};
