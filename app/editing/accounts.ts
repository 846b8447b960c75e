import { median, sumOf } from '../collections.ts';
import { positionsOf } from '../market/refresh/realign-matrix.ts';
import { realignSelection } from '../market/refresh/realign-selection.ts';
import { SCENARIO_LIMITS } from '../parsing/limits.ts';
import { asHypothetical, isHypothetical } from '../scenario/positions.ts';
import { DEFAULT_RISK_AVERSION, type Account, type Scenario } from '../scenario/scenario.ts';
import { LIMIT_FIELDS, type FieldKey } from '../terms/fields.ts';
import { followMandate } from './mandates.ts';
import { followModel } from './models.ts';
import { freeName } from './names.ts';
import { patched, revised } from './records.ts';
import { withLimit } from './terms.ts';

/** A row of the account grid. An absent field stays as it is, and an undefined one goes back to its default. */
export type AccountValues = Partial<
  Pick<Account, 'id' | 'budget' | 'riskAversion' | 'mandate' | 'model' | 'cash' | 'cashFlow' | 'number' | 'asOf'>
> &
  Partial<Record<FieldKey, number>>;

const FIRST_ACCOUNT = { budget: 10e6, riskAversion: DEFAULT_RISK_AVERSION };

/** The mandate and the model come first, so that the other values override them. */
export function withValues(account: Account, values: AccountValues, scenario: Scenario): Account {
  const follows = 'mandate' in values && values.mandate !== account.mandate;
  let next = follows ? followMandate(account, values.mandate, scenario) : account;
  if ('model' in values && values.model !== account.model) next = followModel(next, values.model, scenario);
  for (const field of LIMIT_FIELDS) if (field.key in values) next = withLimit(next, field, values[field.key]);
  const { id = next.id, budget = next.budget, riskAversion = next.riskAversion } = values;
  const { cashFlow, number, asOf } = { ...next, ...values };
  next = patched(next, { id, riskAversion, cashFlow: cashFlow || undefined, number });
  if (isHypothetical(next)) return patched(next, { budget });
  // Only shares, cash and prices change what a real account is worth.
  return patched(next, { asOf, cash: values.cash ?? next.cash });
}

export function updateAccounts(
  scenario: Scenario,
  ids: Iterable<string>,
  update: (account: Account) => Account,
): Scenario {
  const chosen = new Set(ids);
  const accounts = revised(scenario.accounts, (account) => (chosen.has(account.id) ? update(account) : account));
  return accounts === scenario.accounts ? scenario : { ...scenario, accounts };
}

/** What a new account starts from: the middle of the accounts that there are. */
export function typicalAccount({ accounts }: Scenario): Pick<Account, 'budget' | 'riskAversion'> {
  const middle = (key: 'budget' | 'riskAversion', among: Account[]): number =>
    Number(median(among.map((account) => account[key])).toPrecision(2));
  // A tracking account's risk aversion is on another scale, and an empty account has no budget to go by.
  const [funded, forecasting] = [
    accounts.filter(({ budget }) => budget > 0),
    accounts.filter(({ objective }) => objective !== 'track'),
  ];
  return {
    budget: funded.length > 0 ? middle('budget', funded) : FIRST_ACCOUNT.budget,
    riskAversion: forecasting.length > 0 ? middle('riskAversion', forecasting) : FIRST_ACCOUNT.riskAversion,
  };
}

/** How many more accounts the scenario can take. */
export function roomForAccounts({ accounts, market }: Scenario): number {
  const most = Math.min(SCENARIO_LIMITS.accounts, SCENARIO_LIMITS.weights / Math.max(1, market.assets.length));
  return Math.max(0, Math.floor(most) - accounts.length);
}

/** The scenario with accounts added or removed. Those that stay keep their ids. */
function withAccounts(scenario: Scenario, accounts: Account[]): Scenario {
  if (!scenario.selection?.some(({ criterion }) => criterion === 'custom')) return { ...scenario, accounts };
  const [ids, earlier] = [accounts, scenario.accounts].map((list) => list.map(({ id }) => id));
  return { ...scenario, accounts, ...realignSelection(scenario, { accounts: positionsOf(ids, earlier) }) };
}

/** Sets values by account id. An id that is new becomes an account, at the end. */
export function setAccountValues(scenario: Scenario, byId: Map<string, AccountValues>): Scenario {
  const apply = (account: Account): Account => withValues(account, byId.get(account.id) ?? {}, scenario);
  const known = new Set(scenario.accounts.map((account) => account.id));
  const typical = typicalAccount(scenario);
  const added = [...byId.keys()].filter((id) => !known.has(id)).map((id) => apply({ id, ...typical }));
  const updated = updateAccounts(scenario, byId.keys(), apply);
  return added.length === 0 ? updated : withAccounts(updated, [...updated.accounts, ...added]);
}

/** Each copy follows its original. It is hypothetical, since the shares are the original's. */
export function duplicateAccounts(scenario: Scenario, ids: Iterable<string>): Scenario {
  const chosen = new Set(ids);
  const taken = new Set(scenario.accounts.map((account) => account.id));
  const accounts = scenario.accounts.flatMap((account) => {
    if (!chosen.has(account.id)) return [account];
    const id = freeName(`${account.id.replace(/ copy( \d+)?$/, '')} copy`, taken);
    taken.add(id);
    return [account, { ...asHypothetical(account), id }];
  });
  return withAccounts(scenario, accounts);
}

export function removeAccounts(scenario: Scenario, ids: Iterable<string>): Scenario {
  const chosen = new Set(ids);
  return withAccounts(
    scenario,
    scenario.accounts.filter((account) => !chosen.has(account.id)),
  );
}

export function totalBudget(accounts: readonly Account[]): number {
  return sumOf(accounts, (account) => account.budget);
}

/** Leaves these accounts out of the next solves, or with `aside` false brings them back. */
export function setAside(scenario: Scenario, ids: Iterable<string>, aside = true): Scenario {
  return updateAccounts(scenario, ids, (account) => patched(account, { setAside: aside || undefined }));
}

/** Sets aside every account but these, which are brought back if need be. */
export function setAsideOthers(scenario: Scenario, ids: string[]): Scenario {
  const chosen = new Set(ids);
  const others = scenario.accounts.map(({ id }) => id).filter((id) => !chosen.has(id));
  return setAside(setAside(scenario, ids, false), others);
}
