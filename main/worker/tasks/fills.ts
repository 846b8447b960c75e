import type { FillsReply, FillsRequest, TradesRequest } from '../../../app/api/trades.ts';
import { InputError } from '../../../app/errors.ts';
import { noRemarks, type Remarks } from '../../../app/import/datasets/remarks.ts';
import { readExecutions, type Execution } from '../../../app/import/executions/read-executions.ts';
import { toObstacle } from '../../../app/import/preview.ts';
import { localDay } from '../../../app/reports/sections/check.ts';
import { tradePlanFor } from '../../../app/reports/sections/trading.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { blotterOf } from '../../../app/trading/blotter-record.ts';
import { previewFills } from '../../../app/trading/fill-preview.ts';
import { recordFills, type Recording } from '../../../app/trading/record-fills.ts';
import { rollForward } from '../../../app/trading/roll-forward.ts';
import { toPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';
import { sourceOf } from './trades.ts';

function dateOf({ asOf }: Scenario): string {
  return asOf ?? localDay(new Date().toISOString());
}

interface Prepared {
  recording: Recording;
  date: string;
  read: Remarks & { executions?: Execution[] };
}

async function prepare(input: FillsRequest, context: TaskContext): Promise<Prepared> {
  const source = await sourceOf(input, context);
  const { run } = source;
  const current = await context.scenario(run.summary.scenarioId);
  const date = input.date ?? dateOf(current);
  const read: Prepared['read'] = input.file ? await readExecutions(input.file, input.options, date) : noRemarks();
  // The orders that are being filled are those that were placed, whatever a later call leaves out or says of the rules.
  const { fills, changes } = blotterOf(current, run.summary) ?? {};
  const plan = await tradePlanFor({ ...source, rules: fills?.rules ?? input.rules, changes: input.changes ?? changes });
  const executions = input.asBlocks ? read.executions?.map((line) => ({ ...line, account: [] })) : read.executions;
  return { recording: recordFills(current, run, plan, { executions, date, allNew: input.allNew }), date, read };
}

export const fillTasks = {
  async 'trades.previewFills'(input: FillsRequest, context: TaskContext): Promise<FillsReply> {
    try {
      const { recording, date, read } = await prepare(input, context);
      const { executions = [], ...remarks } = read;
      const hasUnknownAccounts =
        executions.some(({ account }) => account.length > 0) &&
        recording.problems.length > 0 &&
        recording.used.every(({ owner }) => !owner);
      return { preview: previewFills(recording), remarks, date, hasUnknownAccounts };
    } catch (error) {
      return { obstacle: toObstacle(error) };
    }
  },

  async 'trades.recordFills'(input: FillsRequest, context: TaskContext): Promise<ScenarioPieces> {
    const { recording } = await prepare(input, context);
    const { headline, isEmpty, problems, repeats } = previewFills(recording);
    const obstacles = [...problems, ...(input.allNew ? [] : repeats)];
    if (isEmpty || (obstacles.length > 0 && !input.leaveOut)) {
      const more = obstacles.length > 3 ? [`The preview lists all ${obstacles.length}.`] : [];
      throw new InputError([isEmpty ? headline : 'Nothing was recorded.', ...obstacles.slice(0, 3), ...more].join(' '));
    }
    context.progress({ message: 'Saving' });
    return toPieces(recording.scenario);
  },

  async 'trades.rollForward'(input: TradesRequest & { name: string }, context: TaskContext): Promise<ScenarioPieces> {
    const source = await sourceOf(input, context);
    const { scenario } = source.run;
    return toPieces(rollForward(scenario, (await tradePlanFor(source)).list, input.name, dateOf(scenario)));
  },
};
