import { scenarioFaults } from '../documents/scenario-faults.ts';
import type { Fault } from '../documents/wording.ts';
import { findConflicts } from '../portfolio/conflicts/find.ts';
import { buildModel } from '../portfolio/model.ts';
import type { Conflict } from '../portfolio/outcome.ts';
import type { Scenario } from '../portfolio/scenario.ts';
import { selectionIsMonotone } from '../portfolio/selection.ts';

export interface ScenarioCheck {
  /** Fields that disagree with each other. */
  faults: Fault[];
  conflicts: Conflict[];
  /** Absent while a fault keeps it from being known. */
  customsAreMonotone?: boolean;
}

/** A draft without assets or accounts has nothing to check. Limits are tested unless a fault is in their way. */
export async function checkScenario(draft: Scenario): Promise<ScenarioCheck> {
  if (draft.market.assets.length === 0 || draft.accounts.length === 0) return { faults: [], conflicts: [] };
  const faults = scenarioFaults(draft);
  if (faults.some(({ field }) => field[0] !== 'selection')) return { faults, conflicts: [] };
  const model = buildModel(draft);
  const conflicts = await findConflicts(draft, model);
  if (faults.length > 0) return { faults, conflicts };
  const selection = model.selection.filter(({ criterion }) => criterion === 'custom');
  return { faults, conflicts, customsAreMonotone: selectionIsMonotone({ ...model, selection }) };
}
