// Every limit and cost. CONTRIBUTING.md says how to add one.
import { maxActiveWeight } from './active-weight.ts';
import { borrowCost } from './borrow-cost.ts';
import type { AnyLimit, CostDeclaration } from './declaration.ts';
import { maxGross } from './gross.ts';
import { invested } from './invested.ts';
import { linearCost } from './linear-cost.ts';
import { benchmarkOnly, restrictions } from './restrictions.ts';
import { maxRisk, maxTrackingError } from './risk-caps.ts';
import { tagLimits } from './tag-limits.ts';
import { maxTurnover } from './turnover.ts';
import { bounds, maxWeight, minWeight } from './weight-bounds.ts';
import { limits } from './weighted-sums.ts';

/** By their field of an account or a mandate. Files have the fields in this order, so add at the end. */
export const LIMITS = {
  minWeight,
  maxWeight,
  bounds,
  invested,
  limits,
  tagLimits,
  maxTurnover,
  restrictions,
  benchmarkOnly,
  maxTrackingError,
  maxRisk,
  maxGross,
  maxActiveWeight,
} satisfies Record<string, AnyLimit>;

/** By their field of an asset. The same name gives what an account pays, among its figures. */
export const COSTS = { linearCost, borrowCost } satisfies Record<string, CostDeclaration>;
