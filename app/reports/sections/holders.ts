// What an account owns apart from its weights, and why it may not be trading.
import { formatMoney } from '../../format.ts';
import type { Run } from '../../run/run.ts';
import { isHypothetical, otherValue } from '../../scenario/positions.ts';
import { currencyOf, type Account } from '../../scenario/scenario.ts';
import { tableOf, type Cell, type Fact, type Part, type Section, type Table } from '../document/document.ts';
import type { HandOff } from '../orders/hand-off.ts';
import { withColumns } from './order-columns.ts';

const IDLE = {
  setAside: { mark: 'Set aside', words: 'Set aside: it is not traded, and any deposit or withdrawal waits.' },
  insideBands: { mark: 'Left alone', words: 'Left alone: it is inside its drift bands.' },
};
const HYPOTHETICAL = { mark: 'Hypothetical', words: 'Hypothetical: it is given as weights, not as shares and cash.' };
const OTHER_NOTE = 'Owned but not traded, and no part of the weights or the cash.';

/** Amounts are in currency, before any deposit or withdrawal. */
interface Holder {
  account: Account;
  number?: string;
  cash: number;
  states: { mark: string; words: string }[];
}

function holderAt({ run, numbers }: HandOff, v: number): Holder {
  const [account, { idle, cash, flow, budget }] = [run.scenario.accounts[v], run.model.accounts[v]];
  const states = [...(isHypothetical(account) ? [HYPOTHETICAL] : []), ...(idle ? [IDLE[idle]] : [])];
  return { account, number: numbers.get(account.id), cash: account.cash ?? cash - flow * budget, states };
}

const marksOf = ({ states }: Holder): string | undefined => states.map(({ mark }) => mark).join(', ') || undefined;

/** Nothing, where these accounts have none. */
function otherHoldingsTable(accounts: Account[]): Table[] {
  const rows = accounts.flatMap(({ id, otherHoldings = [] }) =>
    otherHoldings.map((held) => ({ ...held, account: id })),
  );
  const table = tableOf(
    'Other holdings',
    rows,
    [
      { label: 'Account', cell: (row) => row.account, dataOnly: accounts.length === 1 },
      { label: 'Asset', cell: (row) => row.id, total: 'Total' },
      { label: 'Name', cell: (row) => row.name, quiet: true },
      { label: 'Shares', unit: 'shares', cell: (row) => row.shares },
      { label: 'Value', unit: 'amount', cell: (row) => row.value, total: 'sum' },
    ],
    { note: OTHER_NOTE, sheetRank: 1 },
  );
  return rows.length > 0 ? [table] : [];
}

/** Account `v` as it stands, for its own statement. */
export function holderParts(handOff: HandOff, v: number): Part[] {
  const { account, number, cash, states } = holderAt(handOff, v);
  const { budget, cashFlow = 0, asOf, otherHoldings = [] } = account;
  const money = (amount: number): string => formatMoney(amount, currencyOf(handOff.run.scenario), 2);
  const facts: [string, string | undefined][] = [
    ['Account number', number],
    ['Status', states.map(({ words }) => words).join(' ')],
    ['Holdings as of', asOf],
    [isHypothetical(account) ? 'Budget' : 'Market value', `${money(budget)}, of which ${money(cash)} is cash`],
    ['With other holdings', otherHoldings.length > 0 ? money(budget + otherValue(account)) : undefined],
    [cashFlow < 0 ? 'Withdrawal' : 'Deposit', cashFlow ? money(Math.abs(cashFlow)) : undefined],
  ];
  return [
    { kind: 'facts', facts: facts.filter((fact): fact is Fact => Boolean(fact[1])) },
    ...otherHoldingsTable([account]),
  ];
}

function isPlain({ scenario, model }: Run): boolean {
  return scenario.accounts.every(
    (account, v) => isHypothetical(account) && !account.cashFlow && !account.number && !model.accounts[v].idle,
  );
}

/** Every account as it stands. Where all are only budgets and weights, the check's warning says all there is to say. */
export function holdersParts(handOff: HandOff): Part[] {
  const { accounts } = handOff.run.scenario;
  const table = tableOf(
    'Accounts before trading',
    accounts.map((_, v) => holderAt(handOff, v)),
    [
      { label: 'Account', cell: (row) => row.account.id, total: 'Total' },
      { label: 'Account number', cell: (row) => row.number, quiet: true },
      { label: 'Market value', unit: 'money', cell: (row) => row.account.budget, total: 'sum' },
      { label: 'Cash', unit: 'money', cell: (row) => row.cash, total: 'sum' },
      {
        label: 'Deposit or withdrawal',
        unit: 'money',
        signed: true,
        cell: (row) => row.account.cashFlow,
        total: 'sum',
      },
      { label: 'Other holdings', unit: 'money', cell: (row) => otherValue(row.account) || undefined, total: 'sum' },
      { label: 'Status', cell: marksOf },
    ],
    { sheetRank: 1 },
  );
  return [...(isPlain(handOff.run) ? [] : [table]), ...otherHoldingsTable(accounts)];
}

export function holdersSection(handOff: HandOff): Section[] {
  const parts = holdersParts(handOff);
  return parts.length > 0 ? [{ title: 'Accounts', parts }] : [];
}

/** A statement's orders with a line for each other holding, which has no side and no quantity to be taken for an order. */
export function withOtherHoldings(orders: Table, { id, otherHoldings = [] }: Account): Table {
  const rows = otherHoldings.map((held) => {
    const cells: Record<string, Cell> = {
      Account: id,
      Asset: held.id,
      Name: held.name,
      Note: 'Other holding: not traded',
    };
    return orders.columns.map(({ label }) => cells[label]);
  });
  return { ...orders, rows: [...orders.rows, ...rows] };
}

/** The columns that stand in, in a statement's CSV file, for the account's section. */
export function withHolderColumns(table: Table, handOff: HandOff, v: number): Table {
  const holder = holderAt(handOff, v);
  const { budget, cashFlow, otherHoldings = [] } = holder.account;
  const firstOther = table.rows.length - otherHoldings.length;
  const others = new Map(otherHoldings.map((held, at) => [table.rows[firstOther + at], held]));
  return withColumns(table, [
    { label: 'Account status', cell: () => marksOf(holder) },
    { label: 'Account value', unit: 'amount', cell: () => budget },
    { label: 'Account cash', unit: 'amount', cell: () => holder.cash },
    { label: 'Deposit or withdrawal', unit: 'amount', cell: () => cashFlow },
    { label: 'Other holding shares', unit: 'shares', cell: (row) => others.get(row)?.shares },
    { label: 'Other holding value', unit: 'amount', cell: (row) => others.get(row)?.value },
  ]);
}
