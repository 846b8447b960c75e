import type { tradeMethods } from '../../app/api/trades.ts';
import type { Handlers } from './context.ts';

export const tradeHandlers: Handlers<typeof tradeMethods> = {};
