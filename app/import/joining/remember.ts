import { patched } from '../../editing/records.ts';
import type { ImportMemory } from '../../scenario/import-memory.ts';
import { nameDecisions } from './account-names.ts';
import type { Join } from './join.ts';
import type { PricePlan } from './price-plan.ts';

/** Leaves in the scenario what the next import should not have to ask or guess. */
export function remember(join: Join, { open }: PricePlan): void {
  const ids = new Set(join.accounts.map(({ id }) => id));
  const accounts = [...nameDecisions(join.scenario, join.choices)].flatMap(([name, account]) =>
    account !== null && ids.has(account) ? [{ name, account }] : [],
  );
  const dates = new Map<string, string | undefined>(
    join.scenario.importMemory?.statements?.map(({ account, asOf }) => [account, asOf]),
  );
  for (const [id, { asOf, isSkipped }] of join.received) if (!isSkipped) dates.set(id, asOf);
  const lastPriced = join.market.estimation?.window?.to;
  const statements = [...dates].flatMap(([account, asOf = '']) =>
    ids.has(account) && asOf > (lastPriced ?? '') ? [{ account, asOf }] : [],
  );
  const flows = join.scenario.importMemory?.flows?.filter(
    ({ account }) => ids.has(account) && join.received.get(account)?.isSkipped !== false,
  );
  const importMemory = patched<ImportMemory>(
    {},
    { tickers: join.tickers.remembered, accounts, statements, flows, splits: open },
  );
  join.edit((scenario) => patched(scenario, { importMemory }));
}
