import type { Uniqueness } from '../nested/diagnostics.ts';
import type { CriterionScale } from './criteria.ts';
import type { Figures } from './figures.ts';

export interface Candidate {
  name: string;
  /** On `scales`. */
  readings: number[];
  firm: Figures;
}

/** What accounts add to an asset and take from it, as positive fractions of the total budget. */
export interface Shift {
  id: string;
  added: number;
  removed: number;
}

/** What a solve without the firm's criterion came to. `unique`: none was needed. */
export type Finding = 'unique' | 'same' | 'different' | 'unsettled';

export interface SelectionFigures {
  finding: Finding;
  uniqueness: Uniqueness;
  scales: CriterionScale[];
  /** The scale that the headline speaks of: where several criteria are blended, the one that gained most. */
  lead: number;
  /** An unselected equilibrium if it differs, the selected one, and the run's near-equilibrium if it is one. */
  candidates: Candidate[];
  /** From the last candidate but one to the last: the share of the budget placed differently, and where most. */
  moved: number;
  shifts: Shift[];
}
