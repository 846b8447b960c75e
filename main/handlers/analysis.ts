import type { analysisMethods } from '../../app/api/analysis.ts';
import type { Handlers } from './context.ts';

export const analysisHandlers: Handlers<typeof analysisMethods> = {
  'analysis.overview': (input, { work }) => work('analysis.overview', input),
  'analysis.binding': (input, { work }) => work('analysis.binding', input),
  'analysis.modes': (input, { work }) => work('analysis.modes', input),
  'analysis.selection': (input, { work }) => work('analysis.selection', input),
  'analysis.tradeOff': (input, { work }) => work('analysis.tradeOff', input),
  'analysis.allocation': (input, { work }) => work('analysis.allocation', input),
  'analysis.grid': (input, { work }) => work('analysis.grid', input),
  'analysis.account': (input, { work }) => work('analysis.account', input),
  'analysis.asset': (input, { work }) => work('analysis.asset', input),
};
