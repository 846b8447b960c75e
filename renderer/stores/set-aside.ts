import { setAside, setAsideOthers } from '../../app/editing/accounts.ts';
import { spellAccounts } from '../../app/editing/names.ts';
import { useRunStore } from './runs.ts';
import { useScenarioStore } from './scenario.ts';

export function setAsideIds(): string[] {
  return useScenarioStore().scenario.accounts.flatMap((account) => (account.setAside ? account.id : []));
}

export function setAccountsAside(ids: string[]): void {
  const label = `Set aside ${spellAccounts(ids)}`;
  useScenarioStore().editWithNotice(label, `${label}.`, (scenario) => setAside(scenario, ids));
}

export function bringBack(ids: string[]): void {
  const which = spellAccounts(ids);
  useScenarioStore().editWithNotice(`Bring back ${which}`, `Brought back ${which}.`, (scenario) =>
    setAside(scenario, ids, false),
  );
}

export function solveOnly(ids: string[]): void {
  const which = spellAccounts(ids);
  useScenarioStore().editWithNotice(`Solve only ${which}`, `Set aside all but ${which}.`, (scenario) =>
    setAsideOthers(scenario, ids),
  );
  void useRunStore().solve();
}
