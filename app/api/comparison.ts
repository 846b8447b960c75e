import { z } from 'zod';
import type { RunComparison } from '../analysis/comparison.ts';
import type { ComparedAsset } from '../analysis/comparison-figures.ts';
import type { Figures } from '../analysis/figures.ts';
import { method } from './method.ts';

/** The first is the baseline. */
const comparedRunIds = z.array(z.int()).min(2).max(4);

export const comparisonMethods = {
  'comparison.runs': method(z.strictObject({ runIds: comparedRunIds })).returns<RunComparison>(),
  'comparison.account': method(z.strictObject({ runIds: comparedRunIds, account: z.string() })).returns<
    ComparedAsset[]
  >(),
  /** The firm's figures in each run, for the history's chart. */
  'comparison.trend': method(z.strictObject({ runIds: z.array(z.int()).max(100) })).returns<
    { id: number; firm: Figures; hasBenchmark: boolean }[]
  >(),
};
