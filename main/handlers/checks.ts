import type { checkMethods } from '../../app/api/checks.ts';
import type { Handlers } from './context.ts';

export const checkHandlers: Handlers<typeof checkMethods> = {
  'checks.scenario': (input, { work }) => work('checks.scenario', input),
};
