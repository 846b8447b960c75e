import type { comparisonMethods } from '../../app/api/comparison.ts';
import type { Handlers } from './context.ts';

export const comparisonHandlers: Handlers<typeof comparisonMethods> = {};
