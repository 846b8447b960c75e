import type { comparisonMethods } from '../../app/api/comparison.ts';
import type { Handlers } from './context.ts';

export const comparisonHandlers: Handlers<typeof comparisonMethods> = {
  'comparison.runs': (input, { work }) => work('comparison.runs', input),
  'comparison.account': (input, { work }) => work('comparison.account', input),
  'comparison.trend': (input, { work }) => work('comparison.trend', input),
};
