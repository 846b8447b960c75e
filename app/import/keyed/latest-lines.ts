import { cached } from '../../collections.ts';
import { dateParser } from '../cells/dates.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { readDates } from '../histories/row-dates.ts';
import type { PositionColumns } from './position-columns.ts';
import type { Line } from './line.ts';

/**
 * A file of holdings on several dates gives each account its latest. Where no security comes on two dates, the dates are
 * rather those of prices or of purchases, and every line counts.
 */
export function latestLines(reader: TableReader, lines: Line[], columns: PositionColumns): Line[] {
  const { date: dateColumn, keys, unitCost, basis } = columns;
  if (dateColumn === undefined) return lines;
  const parse = dateParser();
  const dated = lines.filter(({ row }) => parse(reader.sheet.rows[row][dateColumn]));
  const dayOf = (row: number): string =>
    Object.values(parse(reader.sheet.rows[row][dateColumn])?.readings ?? {}).join();
  const securityOf = ({ row, account }: Line): string =>
    [account, ...keys.map((key) => reader.text(row, key))].join('|');
  const varies = (keyOf: (line: Line) => string | undefined): boolean => {
    const days = new Map<string | undefined, string>();
    return dated.some((line) => cached(days, keyOf(line), () => dayOf(line.row)) !== dayOf(line.row));
  };
  if (!varies(({ account }) => account)) return lines;
  const repeats = varies(securityOf);
  const isCosted = (unitCost ?? basis) !== undefined && columns.acquired === undefined;
  const isScattered = new Set(dated.map(({ row }) => dayOf(row))).size > dated.length / 2;
  if (isCosted && isScattered && (repeats || (columns.value ?? columns.price) === undefined)) {
    reader.warn('its dates were taken for those of purchases, and every line was read as a lot.');
    return lines.map((line) => ({ ...line, acquired: reader.text(line.row, dateColumn) || undefined }));
  }
  if ((columns.shares ?? columns.value) !== undefined && !repeats) {
    reader.warn('its lines have different dates, but no security has two, so all were read as held now.');
    return lines;
  }
  const [{ rows, positions }] = readDates(
    reader,
    dated.map(({ row }) => row),
    [{ dateColumn, columns: [] }],
  );
  const dateOf = new Map(rows.map((row, at) => [row, positions[at]]));
  const latest = new Map<string | undefined, number>();
  for (const { row, account } of lines) latest.set(account, Math.max(latest.get(account) ?? 0, dateOf.get(row) ?? 0));
  reader.warn("it has holdings on several dates, of which each account's latest were read.");
  return lines.filter(({ row, account }) => (dateOf.get(row) ?? latest.get(account)) === latest.get(account));
}
