import type { Command } from 'commander';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { InputError } from '../../app/errors.ts';
import { quote, suggest } from '../../app/parsing/wording.ts';
import type { Conflict } from '../../app/run/outcome.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';

export interface AccountFlags {
  only?: string[];
  setAside?: string[];
}

/** A name may hold a comma, so each account takes a flag of its own. */
const collect = (id: string, earlier: string[] = []): string[] => [...earlier, id];

export function addAccountFlags(command: Command): Command {
  return command
    .option('--only <account>', 'solve this account and set the others aside; repeat it for more', collect)
    .option('--set-aside <account>', 'leave this account as it is; repeat it for more', collect);
}

export function refuseUnknownAccount(flag: string, id: string, { accounts }: Pick<Scenario, 'accounts'>): void {
  const ids = accounts.map((account) => account.id);
  if (!ids.includes(id))
    throw new InputError(`${flag} ${quote(id)} is not in the scenario. ${suggest(id, ids, 'Check the id.')}`);
}

/** `--only` also takes up an account that the file sets aside. */
export function withAccountsChosen(scenario: Scenario, { only, setAside }: AccountFlags): Scenario {
  if (!only && !setAside) return scenario;
  for (const id of only ?? []) refuseUnknownAccount('--only', id, scenario);
  for (const id of setAside ?? []) refuseUnknownAccount('--set-aside', id, scenario);
  const accounts = scenario.accounts.map((account) => {
    const isAside = setAside?.includes(account.id) || (only ? !only.includes(account.id) : account.setAside);
    return { ...account, setAside: isAside || undefined };
  });
  if (accounts.every((account) => account.setAside))
    throw new InputError('--only and --set-aside leave no account to solve. Keep at least one.');
  return parseScenario({ ...scenario, accounts });
}

/** How to go on, where the conflicts are some accounts' own. */
export function setAsideAdvice(conflicts: Conflict[], scenario: Scenario): string[] {
  const ids = [...new Set(conflicts.flatMap(({ account }) => account ?? []))];
  if (ids.length === 0 || ids.length === scenario.accounts.filter(({ setAside }) => !setAside).length) return [];
  const more = ids.length > 1 ? ', and the same for each other account that is named' : '';
  return [`To solve the rest, add --set-aside ${quote(ids[0])}${more}.`];
}
