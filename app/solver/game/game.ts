import type { SparseRow } from '../../linalg/sparse-row.ts';
import { feasibleSet, type FeasibleSet } from '../account/feasible-set.ts';
import type { Model } from '../../scenario/model.ts';
import type { Mode } from '../../run/outcome.ts';
import { blockCapsByShare } from './block-law.ts';
import { lowerOperator } from './lower-level.ts';
import type { Operator } from './operator.ts';
import { upperOperator } from './upper-level.ts';

/** Where the weights may lie. */
export interface Domain {
  model: Model;
  sets: FeasibleSet[];
  /** On the mean weights `Σ s_v y_v`, so that a multiplier is a price for each unit of currency. */
  firmRows: SparseRow[];
  /** By block, likewise. */
  blockCaps?: Float64Array;
}

/** A scenario as a nested variational inequality. */
export interface Game extends Domain {
  mode: Mode;
  lower: Operator;
  upper: Operator;
}

/** The prices of all limits, in the numbering of `FeasibleSet`, `firmRows` and `blockCaps`. */
export interface Multipliers {
  accounts: Float64Array[];
  firm: Float64Array;
  blocks?: Float64Array;
  /** Where the accounts' multipliers need more digits than a double has: the parts that `accounts` leaves out. */
  leading?: Float64Array[];
}

/** The firm's limits as fractions of the total budget. */
export function firmRowsByShare({ firmRows, totalBudget }: Model): SparseRow[] {
  return firmRows.map(({ indices, values, min, max }) => ({
    indices,
    values,
    min: min / totalBudget,
    max: max / totalBudget,
  }));
}

export function buildGame(model: Model, mode: Mode): Game {
  const blockCaps = blockCapsByShare(model, mode);
  const sided = Boolean(model.blockImpact ?? blockCaps);
  return {
    model,
    mode,
    blockCaps,
    sets: model.accounts.map((account) => Object.assign(feasibleSet(account), { sided })),
    firmRows: mode === 'independent' ? [] : firmRowsByShare(model),
    lower: lowerOperator(model, mode),
    upper: upperOperator(model),
  };
}
