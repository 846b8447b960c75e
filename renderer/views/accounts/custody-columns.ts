import { z } from 'zod';
import { formatMoney, signed } from '../../../app/format.ts';
import { cashOf, isHypothetical } from '../../../app/scenario/positions.ts';
import { currencyOf, type Account, type Scenario } from '../../../app/scenario/scenario.ts';
import type { SheetColumn } from '../forms/sheet/cells.ts';

const WEIGHTS_ONLY = 'A hypothetical account has only a budget and weights. Convert it to shares first.';

const unlessReal = (account?: Account): string | undefined =>
  account && !isHypothetical(account) ? undefined : WEIGHTS_ONLY;

/** Orders are sent under the number, so two accounts may not share one. */
export function numberFault(number: string, owner: Account | undefined, accounts: Account[]): string | undefined {
  const other = accounts.find((account) => account !== owner && account.number === number);
  return other && `${other.id} has this number. Each account needs its own.`;
}

/** Remembered, since the grid reads every row several times after each edit, and a row may have hundreds of weights. */
const knownCash = new WeakMap<Account, number>();

export function cashShown(account: Account): number {
  const cash = knownCash.get(account) ?? cashOf(account);
  knownCash.set(account, cash);
  return cash;
}

/** What changes from one rebalance to the next, and the account's model. */
export function custodyColumns(scenario: Scenario): SheetColumn<Account>[] {
  const { accounts, models = [] } = scenario;
  const money = (amount: number): string => formatMoney(amount, currencyOf(scenario));
  const dateFault = (text: string): string | undefined =>
    text === '' || z.iso.date().safeParse(text).success ? undefined : 'Enter a date, such as 2024-12-31.';
  return [
    {
      key: 'cash',
      label: 'Cash',
      value: cashShown,
      format: money,
      rules: () => ({ unit: 'money' }),
      refusal: unlessReal,
    },
    {
      key: 'cashFlow',
      label: 'Deposit or withdrawal',
      term: 'cashFlow',
      aliases: ['flow', 'deposit'],
      width: 100,
      value: (account) => account.cashFlow,
      format: (amount) => signed(money(amount)),
      rules: () => ({ unit: 'money', optional: true }),
    },
    {
      key: 'number',
      label: 'Number',
      aliases: ['account number'],
      width: 120,
      grow: 1,
      distinct: true,
      value: (account) => account.number,
      rules: (account) => ({ unit: 'text', optional: true, fault: (text) => numberFault(text, account, accounts) }),
    },
    {
      key: 'asOf',
      label: 'As of',
      width: 98,
      grow: 0,
      value: (account) => account.asOf,
      rules: () => ({ unit: 'text', optional: true, fault: dateFault }),
      refusal: unlessReal,
      fallback: (account) => (isHypothetical(account) ? 'Hypothetical' : '–'),
    },
    {
      key: 'model',
      label: 'Model',
      term: 'model',
      width: 104,
      value: (account) => account.model,
      rules: () => ({ unit: 'choice', choices: models.map(({ name }) => name) }),
      fallback: () => 'None',
    },
  ];
}
