// How accounts stand against their benchmarks and their caps.
import { CAP_NAMES, capNote, shareUsed, type CapUse } from '../../analysis/caps.ts';
import { hasShorts } from '../../analysis/figures.ts';
import type { AccountOverview } from '../../analysis/overview.ts';
import { tableOf, type Field, type Table } from '../document/document.ts';

/** Two columns that follow a table's own. Nothing, where no row has a benchmark weight. */
export function activeFields<Row extends { benchmark?: number }>(
  rows: Row[],
  target: (row: Row) => number | undefined,
): Field<Row>[] {
  if (rows.every(({ benchmark }) => benchmark === undefined)) return [];
  const active = (row: Row): number | undefined =>
    row.benchmark === undefined ? undefined : (target(row) ?? 0) - row.benchmark;
  return [
    { label: 'Benchmark', unit: 'percent', cell: (row) => row.benchmark },
    { label: 'Active weight', unit: 'percent', signed: true, cell: active },
  ];
}

export function benchmarkTable(accounts: AccountOverview[]): Table[] {
  const rows = accounts.filter(({ hasBenchmark }) => hasBenchmark);
  const table = tableOf(
    'Against the benchmark',
    rows,
    [
      { label: 'Account', cell: (row) => row.id },
      { label: 'Tracking error before', unit: 'percent', cell: (row) => row.before.trackingError },
      { label: 'Tracking error after', unit: 'percent', cell: (row) => row.after.trackingError },
      { label: 'Active share before', unit: 'percent', cell: (row) => row.before.activeShare },
      { label: 'Active share after', unit: 'percent', cell: (row) => row.after.activeShare },
      { label: 'Largest active weight', unit: 'percent', cell: (row) => row.after.largestActive },
      { label: 'Active return a year', unit: 'percent', signed: true, cell: (row) => row.after.activeReturn },
    ],
    { sheetRank: 2 },
  );
  return rows.length > 0 ? [table] : [];
}

export function longShortTable(accounts: AccountOverview[]): Table[] {
  const rows = accounts.filter(({ before, after }) => hasShorts(before, after));
  const table = tableOf(
    'Long and short',
    rows,
    [
      { label: 'Account', cell: (row) => row.id },
      { label: 'Long', unit: 'percent', cell: (row) => row.after.long },
      { label: 'Short', unit: 'percent', cell: (row) => row.after.short },
      { label: 'Net', unit: 'percent', cell: (row) => row.after.invested },
      { label: 'Gross before', unit: 'percent', cell: (row) => row.before.gross },
      { label: 'Gross after', unit: 'percent', cell: (row) => row.after.gross },
      { label: 'Borrow fees a year', unit: 'money', cell: (row) => row.after.borrowCost * row.budget },
    ],
    { sheetRank: 2 },
  );
  return rows.length > 0 ? [table] : [];
}

/** A row for each cap of each account, the fullest first. A statement gives the caps of the rounded orders as `traded`. */
export function capTable(accounts: Pick<AccountOverview, 'id' | 'caps'>[], traded?: CapUse[]): Table[] {
  const rows = accounts.flatMap(({ id, caps }) => caps.map((use, at) => ({ ...use, id, traded: traded?.[at].after })));
  const table = tableOf(
    'Caps and their use',
    traded ? rows : rows.sort((a, b) => shareUsed(b) - shareUsed(a)),
    [
      { label: 'Account', cell: (row) => row.id, dataOnly: accounts.length === 1 },
      { label: 'Measure', cell: (row) => CAP_NAMES[row.key] },
      { label: 'Cap', unit: 'percent', cell: (row) => row.cap },
      { label: 'Holdings', unit: 'percent', cell: (row) => row.before },
      { label: 'Target', unit: 'percent', cell: (row) => row.after },
      { label: 'Used by the target', unit: 'percent', cell: shareUsed },
      ...(traded
        ? [{ label: 'After trading', unit: 'percent' as const, cell: (row: (typeof rows)[number]) => row.traded }]
        : []),
    ],
    {
      sheetRank: 2,
      excerpt: { rows: 40, which: 'fullest' },
      note: capNote(rows),
    },
  );
  return rows.length > 0 ? [table] : [];
}
