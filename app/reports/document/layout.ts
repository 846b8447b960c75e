// A user's own columns for an order file, for the brokers that publish no format.
import { z } from 'zod';
import { keysOf } from '../../collections.ts';
import type { NamedBytes } from '../../parsing/files.ts';
import { checkHeader } from '../../parsing/header.ts';
import { readJson } from '../../parsing/json.ts';
import { parseWith } from '../../parsing/parse-with.ts';

export const LAYOUT_FIELDS = {
  accountNumber: 'Account number',
  account: 'Account name',
  symbol: 'Symbol',
  name: 'Asset name',
  side: 'Side',
  quantity: 'Quantity',
  signedQuantity: 'Signed quantity',
  orderType: 'Order type',
  limitPrice: 'Limit price',
  price: 'Price',
  value: 'Value',
  currency: 'Currency',
  date: 'Date',
  check: 'Pre-trade check',
  constant: 'Constant',
} as const;
export type LayoutField = keyof typeof LAYOUT_FIELDS;

export const SEPARATORS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Vertical bar' } as const;
export const DATE_FORMATS = ['YYYY-MM-DD', 'YYYYMMDD', 'MM/DD/YYYY', 'DD/MM/YYYY', 'DD.MM.YYYY'] as const;

const text = z.string().max(200);
const word = text.min(1);

const columnSchema = z.strictObject({
  field: z.enum(keysOf(LAYOUT_FIELDS)),
  /** By default, the field's name. */
  heading: text.optional(),
  /** Of a constant. */
  text: text.optional(),
});

export const layoutSchema = z.strictObject({
  format: z.literal('equipoise-layout'),
  version: z.literal(1),
  name: word,
  columns: z.array(columnSchema).min(1).max(100),
  /** Without words of their own, a short sale is a sale and a cover is a buy. */
  words: z
    .strictObject({ buy: word, sell: word, short: word, cover: word, market: word, limit: word })
    .partial()
    .optional(),
  separator: z.enum(keysOf(SEPARATORS)).optional(),
  dateFormat: z.enum(DATE_FORMATS).optional(),
  decimalComma: z.boolean().optional(),
  /** Whether the first line holds the headings, as it does by default. */
  headings: z.boolean().optional(),
});

export type Layout = z.infer<typeof layoutSchema>;
export type LayoutColumn = z.infer<typeof columnSchema>;
export type LayoutWords = Required<NonNullable<Layout['words']>>;

export function wordsOf({ words = {} }: Layout): LayoutWords {
  const { buy = 'Buy', sell = 'Sell', market = 'Market', limit = 'Limit', short = sell, cover = buy } = words;
  return { buy, sell, short, cover, market, limit };
}

export function hasField({ columns }: Layout, ...fields: LayoutField[]): boolean {
  return columns.some(({ field }) => fields.includes(field));
}

/** Why this layout's files would not say what to trade, if they would not. */
export function layoutFault(layout: Layout): string | undefined {
  const { buy, sell, short, cover } = wordsOf(layout);
  if (!hasField(layout, 'symbol', 'name')) return 'The layout names no asset. Add the symbol.';
  if (!hasField(layout, 'quantity', 'signedQuantity', 'value')) return 'The layout gives no amount. Add the quantity.';
  if (!hasField(layout, 'side', 'signedQuantity')) return 'The layout does not tell buys from sales. Add the side.';
  if ([buy, cover].some((each) => each === sell || each === short))
    return 'The layout has the same word for a buy and a sale. Give each its own.';
  return undefined;
}

export function newLayout(name: string): Layout {
  const fields = ['accountNumber', 'side', 'quantity', 'symbol', 'orderType', 'limitPrice', 'date'] as const;
  return { format: 'equipoise-layout', version: 1, name, columns: fields.map((field) => ({ field })) };
}

export function readLayout({ name, bytes }: NamedBytes): Layout {
  const value = readJson(bytes, name);
  checkHeader(value, ['equipoise-layout']);
  return parseWith(layoutSchema, value);
}
