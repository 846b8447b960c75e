import type { whatIfMethods } from '../../app/api/what-if.ts';
import type { Handlers } from './context.ts';

export const whatIfHandlers: Handlers<typeof whatIfMethods> = {};
