import { median } from '../../collections.ts';
import { quote } from '../../parsing/wording.ts';
import { CURRENCY_CODES, findDecimalMark, parseFigure } from '../cells/numbers.ts';
import { sampleOf, textOf } from '../cells/sheet.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues } from '../cells/units.ts';
import { wordOf } from '../cells/words.ts';
import type { DatedTable } from './dated-tables.ts';
import { FIELDS } from './fields.ts';
import type { ValueColumn } from './layout.ts';

export type TradedRole = 'volume' | 'tradedValue';

const ROLE_OF_UNIT: Record<string, TradedRole | undefined> = { shares: 'volume', value: 'tradedValue' };
const IN_CURRENCY = new RegExp(
  `\\p{Sc}|turnover|umsatz|dollar|notional|traded.?value|value.?traded|(?<![a-z])(${CURRENCY_CODES})(?![a-z])`,
  'iu',
);
const SIZES: [RegExp, number][] = [
  [/(?<!\d)000s?(?!\d)|thousands?|(?<![a-z])(k|tsd)(?![a-z])/i, 1e3],
  [/la(cs?|khs?)(?![a-z])/i, 1e5],
  [/millions?|(?<![a-z])(m|mm|mn|mio)(?![a-z])/i, 1e6],
  [/crores?|(?<![a-z])cr(?![a-z])/i, 1e7],
];

/** The number of shares in a unit of volume, as the traded value beside it shows on a typical row. */
function sharesPerUnit(reader: TableReader, { sheet, body }: DatedTable, columns: number[]): number {
  const { mark = '.' } = findDecimalMark(sheet, reader.options.decimal) ?? {};
  const ratios = sampleOf(body, 10).flatMap((row) => {
    const cells = columns.map((column) => sheet.rows[row][column]);
    const [price, volume, value] = cells.map((cell) =>
      typeof cell === 'number' ? cell : (parseFigure(textOf(cell), mark)?.value ?? NaN),
    );
    return price * volume > 0 && value > 0 ? [value / (price * volume)] : [];
  });
  return ratios.length > 0 ? median(ratios) : 1;
}

/** Which of the `fields` says how much was traded, and in what. Shares come first, unless they are counted in lots. */
export function pickTraded(
  reader: TableReader,
  table: DatedTable,
  columns: ValueColumn[],
  fields: string[],
): [field: number | undefined, role: TradedRole] {
  const { close, volume, tradedValue } = FIELDS.columnsOf(fields);
  if (volume === undefined) return [tradedValue, 'tradedValue'];
  /** A sum of money over price times volume; NaN without such a column. */
  const ratioOf = (money: number | undefined): number => {
    const places = [close, volume, money].map((at) => columns.find(({ field }) => field === fields[at ?? -1]));
    return places.every((place) => place !== undefined)
      ? sharesPerUnit(
          reader,
          table,
          places.map(({ column }) => column),
        )
      : NaN;
  };
  const name = quote(fields[volume]);
  const lot = ratioOf(tradedValue);
  if (tradedValue !== undefined && lot > 50 && lot < 200) {
    reader.warn(`${name} is in lots, so ${quote(fields[tradedValue])} was read instead.`);
    return [tradedValue, 'tradedValue'];
  }
  const stated =
    ROLE_OF_UNIT[reader.options.unit ?? ''] ?? (IN_CURRENCY.test(fields[volume]) ? 'tradedValue' : undefined);
  if (stated) return [volume, stated];
  const [toCap, toAmount] = ['marketcap', 'amount'].map((word) =>
    ratioOf(fields.findIndex((field) => wordOf(field) === word)),
  );
  if (toCap < 1) {
    reader.warn(
      `${name} was read as shares, which would be worth more than the market cap. If it is in currency, set the unit to value.`,
    );
  } else if (Math.abs(Math.log(toAmount)) > Math.LN2) {
    reader.warn(`${name} was read as shares, but times the price it is far from the amount traded. It may be in lots.`);
  }
  return [volume, 'volume'];
}

/** Whether a table of volumes is in shares or in currency. Shares that were adjusted for splits have longer fractions. */
export function findTradedRole(reader: TableReader, columns: NumberColumn[], hints: string[]): TradedRole {
  const given = ROLE_OF_UNIT[reader.options.unit ?? ''];
  if (given) return given;
  if (columns.some(({ money }) => money) || hints.some((hint) => IN_CURRENCY.test(hint))) return 'tradedValue';
  if (hints.some((hint) => /shares/i.test(hint))) return 'volume';
  const values = bareValues(columns, 5_000);
  const inCents = values.filter((value) => !Number.isInteger(value) && Number(value.toFixed(2)) === value);
  if (inCents.length <= 0.8 * values.length) return 'volume';
  reader.warn('its volumes have cents, and were taken to be in currency. If they are shares, set the unit to shares.');
  return 'tradedValue';
}

/** Applies, in place, the size that a heading such as "Turnover (₹ Cr)" or "Volume ('000)" states. */
export function applyStatedSize(columns: NumberColumn[], heading: string): void {
  const size = SIZES.find(([pattern]) => pattern.test(heading))?.[1];
  if (size) for (const { values } of columns) values.set(values.map((value) => value * size));
}
