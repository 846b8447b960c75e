import type { whatIfMethods } from '../../app/api/what-if.ts';
import type { Handlers } from './context.ts';

export const whatIfHandlers: Handlers<typeof whatIfMethods> = {
  'whatIf.choices': (input, { work }) => work('whatIf.choices', input),
  'whatIf.sweep': (input, { work }) => work('whatIf.sweep', input),
  'whatIf.saveSweepPoint': async (input, { work, store }) =>
    store.scenarios.add(await work('whatIf.sweepPoint', input)),
  'whatIf.frontier': (input, { work }) => work('whatIf.frontier', input),
  'whatIf.saveFrontierPoint': async (input, { work, store }) =>
    store.scenarios.add(await work('whatIf.frontierPoint', input)),
};
