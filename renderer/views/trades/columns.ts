import { sumOf } from '../../../app/collections.ts';
import { formatMoney } from '../../../app/format.ts';
import { spellShares } from '../../../app/reports/formats/spelling.ts';
import { sideOf } from '../../../app/trading/positions.ts';
import type { Trade } from '../../../app/trading/trade-list.ts';
import type { Column } from '../../kit/index.ts';

/** Makes columns of currency, each with its sum over `rows`. */
export function moneyColumns<Row>(
  rows: Row[],
  currency: string,
): (label: string, value: (row: Row) => number, spell?: (text: string) => string) => Column<Row> {
  return (label, value, spell = String) => {
    const format = (amount: number): string => spell(formatMoney(amount, currency));
    return { key: label, label, value, format, total: format(sumOf(rows, value)) };
  };
}

/** The side and size of an order. Shares are left out where nothing has a price. */
export function orderColumns<Row>(rows: Row[], tradeOf: (row: Row) => Omit<Trade, 'asset'>): Column<Row>[] {
  const shares = (row: Row): number => Math.abs(tradeOf(row).shares ?? NaN);
  const priced = rows.some((row) => tradeOf(row).shares !== undefined);
  return [
    { key: 'side', label: 'Side', value: (row) => sideOf(tradeOf(row)), width: 68, grow: 0 },
    ...(priced ? [{ key: 'shares', label: 'Shares', value: shares, format: spellShares }] : []),
  ];
}
