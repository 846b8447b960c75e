import type { Run } from '../../run/run.ts';
import { currencyOf } from '../../scenario/scenario.ts';
import type { Block } from '../../trading/blocks.ts';
import { describeBreach } from '../../trading/breach.ts';
import type { TradePlan } from '../../trading/trade-plan.ts';
import { noteOn, sideOf, tradedPositions } from '../../trading/positions.ts';
import { compareIds } from '../../trading/rounding/rules.ts';
import { allBreaches, type TradeList } from '../../trading/trade-list.ts';
import { tableOf, type Part, type Table } from '../document/document.ts';

const size = (value: number | undefined): number | undefined => (value === undefined ? undefined : Math.abs(value));

/** The accounts' positions in the scenario, in the order of their ids. */
export function accountsById({ model }: Run): number[] {
  return [...model.accounts.keys()].sort((a, b) => compareIds(model.accounts[a], model.accounts[b]));
}

/** The orders of the accounts at `positions`. Quantities are never negative: the side gives the direction. */
export function tradeTable(run: Run, list: TradeList, positions = accountsById(run)): Table {
  const rows = positions.flatMap((v) => tradedPositions(run, list, v));
  const grouped = positions.length > 1;
  return tableOf(
    'Trade list',
    rows,
    [
      { label: 'Account', cell: (row) => row.account, dataOnly: !grouped },
      { label: 'Asset', cell: (row) => row.id, total: 'Total' },
      { label: 'Name', cell: (row) => row.name, quiet: true },
      { label: 'Side', cell: (row) => sideOf(row.trade) },
      { label: 'Shares', unit: 'shares', cell: (row) => size(row.trade.shares) },
      { label: 'Price', unit: 'price', cell: (row) => row.price },
      { label: 'Value', unit: 'amount', cell: (row) => size(row.trade.value), total: 'sum' },
      { label: 'Estimated cost', unit: 'amount', cell: (row) => row.trade.cost, total: 'sum' },
      { label: 'Current weight', unit: 'percent', cell: (row) => row.before, dataOnly: true },
      { label: 'Target weight', unit: 'percent', cell: (row) => row.target, dataOnly: true },
      { label: 'Weight after', unit: 'percent', cell: (row) => row.after, dataOnly: true },
      { label: 'Note', cell: noteOn, quiet: true },
    ],
    { grouped },
  );
}

export function blockTable(blocks: Block[]): Table {
  return tableOf('Block orders', blocks, [
    { label: 'Asset', cell: (block) => block.asset.id, total: 'Total' },
    { label: 'Name', cell: (block) => block.asset.name, dataOnly: true },
    { label: 'Price', unit: 'price', cell: (block) => block.asset.price, dataOnly: true },
    { label: 'Gross buys', unit: 'money', cell: (block) => block.bought, total: 'sum' },
    { label: 'Gross sells', unit: 'money', cell: (block) => block.sold, total: 'sum' },
    { label: 'Net', unit: 'money', signed: true, cell: (block) => block.net, total: 'sum' },
    { label: 'Shares bought', unit: 'shares', cell: (block) => block.shares?.bought, dataOnly: true },
    { label: 'Shares sold', unit: 'shares', cell: (block) => block.shares?.sold, dataOnly: true },
    { label: 'Net shares', unit: 'shares', signed: true, cell: (block) => block.shares?.net },
    { label: 'Share of daily volume', unit: 'percent', cell: (block) => block.shareOfVolume },
    { label: 'Estimated cost', unit: 'money', cell: (block) => block.cost, total: 'sum' },
    { label: 'Opposite sides', cell: (block) => (block.opposed > 0 ? 'Yes' : undefined) },
  ]);
}

export function splitTable(blocks: Block[]): Table {
  const rows = blocks.flatMap(({ asset, parts }) => parts.map((part) => ({ ...part, asset: asset.id })));
  return tableOf(
    'Allocation by account',
    rows,
    [
      { label: 'Asset', cell: (row) => row.asset },
      { label: 'Account', cell: (row) => row.account },
      { label: 'Side', cell: sideOf },
      { label: 'Shares', unit: 'shares', cell: (row) => size(row.shares) },
      { label: 'Value', unit: 'amount', cell: (row) => size(row.value) },
      { label: 'Pro rata', unit: 'percent', cell: (row) => row.proRata },
      { label: 'Estimated cost', unit: 'amount', cell: (row) => row.cost },
    ],
    { grouped: true, note: 'Pro rata: the account’s part of the block’s buys, or of its sells.' },
  );
}

export function cashTable({ accounts }: TradeList): Table {
  const note = 'Rounding cost is the expected utility given up against trading exact amounts.';
  return tableOf(
    'Cash and rounding',
    [...accounts].sort((a, b) => b.budget - a.budget),
    [
      { label: 'Account', cell: (row) => row.id, total: 'Total' },
      { label: 'Orders', unit: 'count', cell: (row) => row.trades.length, total: 'sum' },
      { label: 'Cash before', unit: 'money', cell: (row) => row.cashBefore, total: 'sum', dataOnly: true },
      { label: 'Buys', unit: 'money', cell: (row) => row.bought, total: 'sum' },
      { label: 'Sells', unit: 'money', cell: (row) => row.sold, total: 'sum' },
      { label: 'Estimated cost', unit: 'money', cell: (row) => row.costs, total: 'sum' },
      { label: 'Cash left', unit: 'money', cell: (row) => row.cashAfter, total: 'sum' },
      { label: 'Rounding cost a year', unit: 'money', cell: (row) => row.roundingCost, total: 'sum' },
      { label: 'Off target', unit: 'percent', cell: (row) => row.drift, dataOnly: true },
    ],
    { note, excerpt: { rows: 20, which: 'largest accounts' } },
  );
}

/** Nothing, where every limit holds. */
export function breachTable({ list }: TradePlan, run: Run): Part[] {
  const breaches = allBreaches(list);
  const table = tableOf('Limits not kept', breaches, [
    { label: 'Account', cell: (breach) => breach.account ?? 'The firm' },
    { label: 'Limit', cell: (breach) => describeBreach(breach, currencyOf(run.scenario)) },
    { label: 'Amount', unit: 'amount', cell: (breach) => breach.amount },
  ]);
  return breaches.length > 0 ? [table] : [];
}
