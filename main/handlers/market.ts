import type { marketMethods } from '../../app/api/market.ts';
import type { Handlers } from './context.ts';

export const marketHandlers: Handlers<typeof marketMethods> = {};
