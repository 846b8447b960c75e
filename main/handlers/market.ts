import type { marketMethods } from '../../app/api/market.ts';
import type { Handlers } from './context.ts';

export const marketHandlers: Handlers<typeof marketMethods> = {
  'market.history': (input, { work }) => work('market.history', input),
  'market.estimate': (input, { work }) => work('market.estimate', input),
  'market.quality': (input, { work }) => work('market.quality', input),
  'market.prices': (input, { work }) => work('market.prices', input),
};
