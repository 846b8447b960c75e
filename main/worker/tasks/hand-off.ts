import type { CheckRequest, OrderFileRequest } from '../../../app/api/hand-off.ts';
import type { Source } from '../../../app/reports/document/source.ts';
import { renderOrderFile } from '../../../app/reports/order-file.ts';
import { handOffFor } from '../../../app/reports/sections/check.ts';
import type { PreTradeCheck } from '../../../app/trading/check/findings.ts';
import type { TaskContext } from './context.ts';
import { sourceOf } from './trades.ts';

/** With the id of the run's scenario, if that has changed since the run. */
export type WithChange<Input> = Input & { changedScenarioId?: number };

export async function exportSourceOf(
  input: WithChange<Omit<OrderFileRequest, 'file'>>,
  context: TaskContext,
): Promise<Source> {
  const { changedScenarioId, options, confirmed } = input;
  const changed = changedScenarioId === undefined ? undefined : await context.scenario(changedScenarioId);
  return { ...(await sourceOf(input, context)), changed, options, confirmed };
}

export const handOffTasks = {
  async 'trades.check'(input: WithChange<CheckRequest>, context: TaskContext): Promise<PreTradeCheck> {
    return (await handOffFor(await exportSourceOf(input, context), input)).check;
  },

  async 'trades.export'(input: WithChange<OrderFileRequest>, context: TaskContext): Promise<Uint8Array> {
    return renderOrderFile(await exportSourceOf(input, context), input.file);
  },
};
