import { removeAccounts, setAccountValues, type AccountValues } from '../../../app/editing/accounts.ts';
import { spellAccounts } from '../../../app/editing/names.ts';
import { convertAccounts } from '../../../app/editing/positions.ts';
import { InputError } from '../../../app/errors.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { toast } from '../../composables/toasts.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { editsByRow, type CellEdit } from '../forms/sheet/cells.ts';

export function deleteAccounts(ids: string[]): void {
  const which = spellAccounts(ids);
  useScenarioStore().editWithNotice(`Delete ${which}`, `Deleted ${which}.`, (scenario) =>
    removeAccounts(scenario, ids),
  );
}

export function convertToShares(ids: string[]): void {
  const which = spellAccounts(ids);
  const notice = `Converted ${which} to whole shares and cash. Check them against the custodian’s before you trade.`;
  try {
    useScenarioStore().editWithNotice(`Convert ${which}`, notice, (scenario) => convertAccounts(scenario, ids));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    toast(error.message, { failed: true });
  }
}

/** The grid's columns are named as the values are, and have checked their types. */
export function withAccountEdits(scenario: Scenario, edits: CellEdit[]): Scenario {
  return setAccountValues(scenario, editsByRow(edits) as Map<string, AccountValues>);
}
