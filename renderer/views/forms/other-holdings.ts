import { sumOf } from '../../../app/collections.ts';
import { formatMoney } from '../../../app/format.ts';
import type { OtherHolding } from '../../../app/scenario/scenario.ts';
import type { SheetColumn } from './sheet/cells.ts';
import { spellShares } from './spelling.ts';

/** `key` is its position in the list, since a file may name one holding twice. */
export type OtherHoldingRow = OtherHolding & { key: string };

export function otherHoldingRows(holdings: OtherHolding[] = []): OtherHoldingRow[] {
  return holdings.map((holding, at) => ({ ...holding, key: String(at) }));
}

export function otherHoldingColumns(rows: OtherHoldingRow[], currency: string): SheetColumn<OtherHoldingRow>[] {
  const money = (value: number): string => formatMoney(value, currency, 2);
  return [
    { key: 'id', label: 'Holding', width: 90, value: ({ id }) => id, total: 'Total' },
    {
      key: 'name',
      label: 'Description',
      width: 110,
      grow: 3,
      value: ({ name }) => name,
      rules: () => ({ unit: 'text', optional: true }),
    },
    {
      key: 'shares',
      label: 'Shares',
      width: 80,
      value: ({ shares }) => shares,
      format: spellShares,
      rules: () => ({ unit: 'money', optional: true }),
    },
    {
      key: 'value',
      label: 'Value',
      value: ({ value }) => value,
      format: money,
      rules: () => ({ unit: 'money' }),
      total: money(sumOf(rows, ({ value }) => value)),
    },
  ];
}
