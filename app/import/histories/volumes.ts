import { median } from '../../collections.ts';
import { quote } from '../../parsing/wording.ts';
import { CURRENCY_CODES, findDecimalMark, parseFigure } from '../cells/numbers.ts';
import { sampleOf, textOf } from '../cells/sheet.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues } from '../cells/units.ts';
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
  if (close !== undefined && tradedValue !== undefined) {
    const places = [close, volume, tradedValue].map((at) => columns.find(({ field }) => field === fields[at]));
    const lot = sharesPerUnit(
      reader,
      table,
      places.map((place) => place?.column ?? -1),
    );
    if (lot > 50 && lot < 200) {
      reader.warn(`${quote(fields[volume])} is in lots, so ${quote(fields[tradedValue])} was read instead.`);
      return [tradedValue, 'tradedValue'];
    }
  }
  const stated = IN_CURRENCY.test(fields[volume]) ? 'tradedValue' : 'volume';
  return [volume, ROLE_OF_UNIT[reader.options.unit ?? ''] ?? stated];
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
