import type { tradeMethods } from '../../app/api/trades.ts';
import type { Handlers } from './context.ts';

export const tradeHandlers: Handlers<typeof tradeMethods> = {
  'trades.overview': (input, { work }) => work('trades.overview', input),
  'trades.account': (input, { work }) => work('trades.account', input),
  'trades.block': (input, { work }) => work('trades.block', input),

  'trades.rollForward': async (input, { store, work }) => store.scenarios.add(await work('trades.rollForward', input)),
};
