import { spellPlain, valueName } from '../../../app/analysis/wording.ts';
import { roomForAccounts } from '../../../app/editing/accounts.ts';
import { nameFault } from '../../../app/editing/names.ts';
import { formatMoney } from '../../../app/format.ts';
import { IdIndex, nameKey } from '../../../app/import/datasets/ids.ts';
import type { Conflict } from '../../../app/run/outcome.ts';
import { isHypothetical } from '../../../app/scenario/positions.ts';
import { DEFAULT_CURRENCY, type Account, type Scenario } from '../../../app/scenario/scenario.ts';
import { FIELD_GROUPS, isSamePlace, limitAt } from '../../../app/terms/fields.ts';
import type { SheetColumn } from '../forms/sheet/cells.ts';
import type { RowNames } from '../forms/sheet/paste.ts';
import { spellPercent } from '../forms/spelling.ts';

export const VALUE_IS_DERIVED =
  'A market value follows from shares, cash and prices. To add or take out money, use “Deposit or withdrawal”.';

export const accountKey = (account: Account): string => account.id;

export function accountNames(scenario: Scenario): RowNames<Account> {
  const byId = new Map<string | undefined, Account>(scenario.accounts.map((account) => [account.id, account]));
  let index: IdIndex | undefined;
  return {
    find: (name) => byId.get((index ??= new IdIndex(scenario.accounts.map(accountKey), nameKey)).find(name)),
    refuse: (name) => (roomForAccounts(scenario) > 0 ? nameFault(name, []) : 'The scenario can take no more accounts.'),
  };
}

export function limitColumns(
  group: keyof typeof FIELD_GROUPS,
  conflicts = new Map<string, Conflict>(),
): SheetColumn<Account>[] {
  return FIELD_GROUPS[group].map((field): SheetColumn<Account> => {
    const { key, label, glossary, headings, fallback, min } = field;
    return {
      key,
      label,
      term: glossary,
      aliases: headings.split(/\s+/),
      width: group === 'common' ? 74 : 136,
      value: (account) => limitAt(account, field),
      format: spellPercent,
      rules: () => ({ unit: 'percent', optional: true, min }),
      fallback: () => (fallback === undefined ? 'None' : spellPercent(fallback)),
      flagged: ({ id }) => conflicts.get(id)?.details.some((limit) => isSamePlace(limit, field)) ?? false,
    };
  });
}

/** The name, the value, and what the account's weights are held to. */
export function accountColumns(scenario: Scenario, conflicts = new Map<string, Conflict>()): SheetColumn<Account>[] {
  const { accounts, mandates = [], currency = DEFAULT_CURRENCY } = scenario;
  const areAllHypothetical = accounts.every(isHypothetical);
  const othersThan = (account: Account): string[] => accounts.filter((other) => other !== account).map(accountKey);
  return [
    {
      key: 'id',
      label: 'Account',
      aliases: ['name', 'account name', 'account id', 'portfolio'],
      width: 130,
      grow: 4,
      value: accountKey,
      rules: (account) => ({ unit: 'text', fault: (name) => nameFault(name, account ? othersThan(account) : []) }),
    },
    {
      key: 'budget',
      label: valueName(areAllHypothetical),
      term: areAllHypothetical ? 'budget' : 'marketValue',
      aliases: ['value', 'aum', 'market value', 'size'],
      width: 128,
      value: (account) => account.budget,
      format: (budget) => formatMoney(budget, currency),
      rules: () => ({ unit: 'money', positive: true }),
      refusal: (account) => (account && !isHypothetical(account) ? VALUE_IS_DERIVED : undefined),
    },
    {
      key: 'riskAversion',
      label: 'Risk aversion',
      term: 'riskAversion',
      aliases: ['risk'],
      width: 74,
      value: (account) => account.riskAversion,
      format: (value: number) => spellPlain(value),
      rules: () => ({ unit: 'number', min: 0 }),
    },
    ...limitColumns('common', conflicts),
    {
      key: 'mandate',
      label: 'Mandate',
      term: 'mandate',
      width: 124,
      value: (account) => account.mandate,
      rules: () => ({ unit: 'choice', choices: mandates.map((mandate) => mandate.name) }),
      fallback: () => 'None',
    },
  ];
}
