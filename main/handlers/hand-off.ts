import type { handOffMethods, TradeFile } from '../../app/api/hand-off.ts';
import { runLabel } from '../../app/run/run-label.ts';
import type { Handlers } from './context.ts';

const FILE_NAMES: Record<TradeFile, string> = {
  workbook: 'Trades.xlsx',
  trades: 'Trade list.csv',
  blocks: 'Block orders.csv',
  split: 'Allocation by account.csv',
};

export const handOffHandlers: Handlers<typeof handOffMethods> = {
  'trades.export'(input, { store, work, deliver }) {
    const run = store.runs.summary(input.runId);
    const name = `${run.scenarioName} - ${runLabel(run)} - ${FILE_NAMES[input.file]}`;
    return deliver({ name, bytes: () => work('trades.export', input) });
  },
};
