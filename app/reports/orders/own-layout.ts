import { currencyOf, DEFAULT_CURRENCY } from '../../scenario/scenario.ts';
import { exactPrice, exactShares, spellExactShares, exactCents } from '../../trading/check/exact.ts';
import { markOf } from '../../trading/check/findings.ts';
import {
  hasField,
  LAYOUT_FIELDS,
  wordsOf,
  type Layout,
  type LayoutColumn,
  type LayoutField,
} from '../document/layout.ts';
import { renderRecords } from '../formats/csv.ts';
import type { HandOff } from './hand-off.ts';
import { isPurchase, shareOrders, spellPrice, type ShareOrder } from './share-orders.ts';

/** What is the same on every line. */
interface Common {
  currency: string;
  /** As YYYY-MM-DD. */
  date: string;
  mark: string;
}

function renderLines(orders: ShareOrder[], layout: Layout, { currency, date, mark }: Common): Uint8Array {
  const { columns, dateFormat = 'YYYY-MM-DD' } = layout;
  const words = wordsOf(layout);
  const [year, month, day] = date.split('-');
  const figure = (digits: string): string => (layout.decimalComma ? digits.replace('.', ',') : digits);
  const cells: Record<LayoutField, (order: ShareOrder, column: LayoutColumn) => string> = {
    accountNumber: ({ number }) => number,
    account: ({ account }) => account,
    symbol: ({ asset }) => asset.id,
    name: ({ asset }) => asset.name ?? asset.id,
    side: ({ side }) => words[side],
    quantity: ({ quantity }) => figure(spellExactShares(quantity)),
    signedQuantity: ({ side, quantity }) => figure(spellExactShares(isPurchase(side) ? quantity : -quantity)),
    orderType: ({ limitPrice }) => (limitPrice ? words.limit : words.market),
    limitPrice: ({ limitPrice }) => figure(limitPrice),
    price: ({ price }) => figure(spellPrice(price)),
    value: ({ quantity, price }) => figure((Number(exactCents(quantity * exactPrice(price))) / 100).toFixed(2)),
    currency: () => currency,
    date: () => dateFormat.replace('YYYY', year).replace('MM', month).replace('DD', day),
    check: () => mark,
    constant: (_, { text = '' }) => text,
  };
  const headings = columns.map(({ field, heading }) => heading ?? LAYOUT_FIELDS[field]);
  const rows = orders.map((order) => columns.map((column) => cells[column.field](order, column)));
  return renderRecords(layout.headings === false ? rows : [headings, ...rows], layout.separator);
}

/** Warnings go into the layout's own column for the check, or else into one more column at the end. */
export function renderLayout(handOff: HandOff, layout: Layout): Uint8Array {
  const { findings, date } = handOff.check;
  const needsMark = findings.length > 0 && !hasField(layout, 'check');
  const columns: LayoutColumn[] = needsMark ? [...layout.columns, { field: 'check' }] : layout.columns;
  const words = wordsOf(layout);
  const orders = shareOrders(handOff, (side) => words[side]);
  return renderLines(
    orders,
    { ...layout, columns },
    { currency: currencyOf(handOff.run.scenario), date, mark: markOf(findings) },
  );
}

/** A made-up limit order in this layout. */
export function sampleOf(layout: Layout): string {
  const order: ShareOrder = {
    ...{ account: 'Growth', number: '1234-5678', asset: { id: 'XYZ', name: 'XYZ Inc.' } },
    ...{ side: 'sell', quantity: exactShares(120), price: 48.5, limitPrice: '48.25' },
  };
  return new TextDecoder().decode(
    renderLines([order], layout, { currency: DEFAULT_CURRENCY, date: '2026-01-31', mark: markOf([]) }),
  );
}
