import { formatNumber, formatPercent, signed } from '../../../app/format.ts';
import type { Column } from '../../kit/index.ts';

export function weightColumns<Row extends { before: number; after: number }>(): Column<Row>[] {
  const format = (weight: number): string => formatPercent(weight);
  return [
    { key: 'before', label: 'Holdings', value: ({ before }) => before, format },
    { key: 'after', label: 'Target', bar: true, width: 110, value: ({ after }) => after, format },
  ];
}

export function tradeColumn<Row>(label: string, value: (row: Row) => number, currency: string): Column<Row> {
  return { key: 'trade', label, unit: currency, width: 148, value, format: (amount) => signed(formatNumber(amount)) };
}

export function assetColumn<Row extends { id: string; name?: string }>(): Column<Row> {
  return { key: 'id', label: 'Asset', grow: true, value: ({ id, name }) => (name ? `${id} · ${name}` : id) };
}
