import type { analysisMethods } from '../../app/api/analysis.ts';
import type { Handlers } from './context.ts';

export const analysisHandlers: Handlers<typeof analysisMethods> = {};
