import type { TradeFile, tradeMethods } from '../../app/api/trades.ts';
import { runLabel } from '../../app/run/run-label.ts';
import type { Handlers } from './context.ts';

const FILE_NAMES: Record<TradeFile, string> = {
  workbook: 'Trades.xlsx',
  trades: 'Trade list.csv',
  blocks: 'Block orders.csv',
  split: 'Allocation by account.csv',
};

export const tradeHandlers: Handlers<typeof tradeMethods> = {
  'trades.overview': (input, { work }) => work('trades.overview', input),
  'trades.account': (input, { work }) => work('trades.account', input),
  'trades.block': (input, { work }) => work('trades.block', input),

  'trades.export'(input, { store, work, deliver }) {
    const run = store.runs.summary(input.runId);
    const name = `${run.scenarioName} - ${runLabel(run)} - ${FILE_NAMES[input.file]}`;
    return deliver({ name, bytes: () => work('trades.export', input) });
  },

  'trades.rollForward': async (input, { store, work }) => store.scenarios.add(await work('trades.rollForward', input)),
};
