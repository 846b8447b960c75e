import { removeAccounts, setAccountValues, type AccountValues } from '../../../app/editing/accounts.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import type { Choice } from '../../kit/index.ts';
import { useScenarioStore } from '../../stores/scenario.ts';
import { editsByRow, type CellEdit } from '../forms/sheet/cells.ts';
import { spellAccounts } from '../forms/spelling.ts';

export function deleteAccounts(ids: string[]): void {
  const which = spellAccounts(ids);
  useScenarioStore().editWithNotice(`Delete ${which}`, `Deleted ${which}.`, (scenario) =>
    removeAccounts(scenario, ids),
  );
}

/** The grid's columns are named as the values are, and have checked their types. */
export function withAccountEdits(scenario: Scenario, edits: CellEdit[]): Scenario {
  return setAccountValues(scenario, editsByRow(edits) as Map<string, AccountValues>);
}

export function mandateChoices({ mandates = [] }: Scenario): Choice<string | undefined>[] {
  return [{ value: undefined, label: 'None' }, ...mandates.map(({ name }) => ({ value: name, label: name }))];
}
