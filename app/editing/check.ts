import { scenarioFaults } from '../scenario/faults.ts';
import type { Fault } from '../parsing/wording.ts';
import { arithmeticConflict, checkLimits, type LimitCheck } from '../solver/infeasibility/find.ts';
import { buildModel } from '../scenario/model.ts';
import type { Conflict } from '../run/outcome.ts';
import type { Account, Scenario } from '../scenario/scenario.ts';
import { selectionIsMonotone } from '../solver/selection/criteria.ts';
import { driftStates, type DriftState } from './tracking.ts';

export interface ScenarioCheck extends LimitCheck {
  /** Fields that disagree with each other. */
  faults: Fault[];
  /** Absent while a fault keeps it from being known. */
  customsAreMonotone?: boolean;
  /** Of the accounts that have drift bands. Absent while a fault keeps it from being known. */
  drift?: { account: string; state: DriftState }[];
}

const UNTESTED: LimitCheck = { conflicts: [], undecided: true };

/** A draft without assets or accounts has nothing to check. Limits are tested unless a fault is in their way. */
export function checkScenario(draft: Scenario): ScenarioCheck {
  if (draft.market.assets.length === 0 || draft.accounts.length === 0) return { faults: [], ...UNTESTED };
  const faults = scenarioFaults(draft);
  if (faults.some(({ field }) => field[0] !== 'selection')) return { faults, ...UNTESTED };
  const model = buildModel(draft);
  const found = { faults, ...checkLimits(draft, model), drift: driftStates(draft.accounts, model) };
  if (faults.length > 0) return found;
  const selection = model.selection.filter(({ criterion }) => criterion === 'custom');
  return { ...found, customsAreMonotone: selectionIsMonotone({ ...model, selection }) };
}

/** What arithmetic shows in one account of a draft, at once. */
export function checkAccount(account: Account, { format, version, market }: Scenario): Conflict | undefined {
  const isSound = scenarioFaults({ format, version, market, accounts: [account] }, 1).length === 0;
  return isSound ? arithmeticConflict(account, market) : undefined;
}
