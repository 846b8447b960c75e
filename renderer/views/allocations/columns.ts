import type { WeightKind } from '../../../app/charts/allocation.ts';
import { formatNumber, formatPercent, signed } from '../../../app/format.ts';
import type { Choice, Column } from '../../kit/index.ts';

/** The first is shown first. */
export const WEIGHT_KINDS: Choice<WeightKind>[] = [
  { value: 'Active weight', label: 'Active' },
  { value: 'Weight', label: 'Total' },
];

export function weightColumns<Row extends { before: number; after: number }>(): Column<Row>[] {
  const format = (weight: number): string => formatPercent(weight);
  return [
    { key: 'before', label: 'Holdings', value: ({ before }) => before, format },
    { key: 'after', label: 'Target', bar: true, width: 110, value: ({ after }) => after, format },
  ];
}

/** Nothing, where no row has a benchmark weight. */
export function activeColumns<Row extends { after: number; benchmark?: number }>(rows: Row[]): Column<Row>[] {
  if (rows.every(({ benchmark }) => !benchmark)) return [];
  return [
    {
      key: 'active',
      label: 'Active weight',
      term: 'activeWeight',
      width: 116,
      value: ({ after, benchmark }) => (benchmark === undefined ? undefined : after - benchmark),
      format: (weight) => signed(formatPercent(weight)),
    },
    {
      key: 'benchmark',
      label: 'Benchmark',
      width: 92,
      value: ({ benchmark }) => benchmark,
      format: (weight) => formatPercent(weight),
    },
  ];
}

export function tradeColumn<Row>(label: string, value: (row: Row) => number, currency: string): Column<Row> {
  return { key: 'trade', label, unit: currency, width: 148, value, format: (amount) => signed(formatNumber(amount)) };
}

export function assetColumn<Row extends { id: string; name?: string }>(): Column<Row> {
  return { key: 'id', label: 'Asset', grow: true, value: ({ id, name }) => (name ? `${id} · ${name}` : id) };
}
