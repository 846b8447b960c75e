import type { tradeMethods } from '../../app/api/trades.ts';
import type { Handlers } from './context.ts';

export const tradeHandlers: Handlers<typeof tradeMethods> = {
  'trades.overview': (input, { work }) => work('trades.overview', input),
  'trades.account': (input, { work }) => work('trades.account', input),
  'trades.block': (input, { work }) => work('trades.block', input),
  'trades.orders': (input, { work }) => work('trades.orders', input),
  'trades.previewFills': (input, { work }) => work('trades.previewFills', input),

  async 'trades.recordFills'(input, { store, work }) {
    // If two recordings start from the same positions, the second is refused.
    const { id, fingerprint } = store.scenarios.summary(store.runs.summary(input.runId).scenarioId);
    return store.scenarios.replace(id, await work('trades.recordFills', input), fingerprint);
  },

  'trades.rollForward': async (input, { store, work }) => store.scenarios.add(await work('trades.rollForward', input)),
};
