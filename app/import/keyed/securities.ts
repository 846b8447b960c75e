// Which lines are the same security.
import { cached, groupBy } from '../../collections.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { CODES, tidyCode } from '../../scenario/identity.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import type { Position } from '../datasets/dataset.ts';
import { tickerKey } from '../datasets/ids.ts';
import type { KeyedTable } from './keyed-table.ts';
import { ISIN, positionColumns } from './position-columns.ts';
import type { PositionLine } from './line.ts';

/** Two lines of one security may have been priced at different hours, or on different exchanges. */
const PRICE_GAP = 0.05;

const SHAPES = [
  ['isin', ISIN],
  ['cusip', /^[A-Z\d]\d\d[A-Z\d]{5}\d$/],
  ['sedol', /^(?=.*\d.*\d)B[B-DF-HJ-NP-TV-Z\d]{5}\d$/],
] as const;

/** For a column that may hold tickers or any identifier. A WKN, or a SEDOL of digits alone, could be a ticker. */
export function identifierOf(text: string): Pick<Position, 'isin' | 'cusip' | 'sedol'> {
  const shape = text.length < 7 ? undefined : SHAPES.find(([, pattern]) => pattern.test(text));
  return shape ? { [shape[0]]: text } : {};
}

/** A statement may give its securities' names and identifiers in a section of their own. */
export function addIdentifiers(reader: TableReader, sections: KeyedTable[], lines: PositionLine[]): void {
  for (const section of sections) {
    const { ticker, identifier, isin = identifier, name, exchange, shares } = positionColumns(section);
    if (ticker === undefined || isin === undefined || shares !== undefined) continue;
    const rowsOf = groupBy(section.body, (row) => reader.text(row, ticker));
    for (const { position } of lines) {
      const [row, another] = rowsOf.get(position.asset) ?? [];
      if (row === undefined || another !== undefined) continue;
      position.name ??= reader.text(row, name) || undefined;
      position.exchange ??= reader.text(row, exchange) || undefined;
      position.isin ??= identifierOf(reader.text(row, isin)).isin;
    }
  }
}

function differ(one: string | undefined, other: string | undefined): boolean {
  return one !== undefined && other !== undefined && one !== other && wordOf(one) !== wordOf(other);
}

function unitValue({ price, shares, value }: Position): number {
  return price ?? (value ?? NaN) / (shares ?? NaN);
}

/** For two lines with one ticker or, lacking tickers, one name. */
function areDifferent(one: PositionLine, other: PositionLine): boolean {
  const [first, second] = [one.position, other.position];
  if (one.isDetail || other.isDetail) return false;
  if (first.instrument !== second.instrument) return true;
  const shared = CODES.find((key) => first[key] && second[key]);
  if (shared) {
    const [code, otherCode] = [first, second].map((each) => tidyCode(shared, each[shared]) ?? each[shared]);
    return code !== otherCode;
  }
  const gap = Math.abs(unitValue(first) / unitValue(second) - 1);
  const [otherName, otherPrice] = [differ(first.name, second.name), gap > PRICE_GAP];
  if (differ(first.exchange, second.exchange) && (otherName || otherPrice || !first.name)) return true;
  // The price of a lot may be what was paid for it.
  if (one.acquired ?? other.acquired) return false;
  if (otherName && otherPrice) return true;
  if (one.account !== other.account) return false;
  if (first.asset === first.name && otherPrice) return true;
  const [word, otherWord] = [first, second].map(({ name }) => name?.split(' ')[0]);
  return differ(first.currency, second.currency) || (Number.isNaN(gap) && differ(word, otherWord));
}

/** The lines of each security, among lines with one ticker. A lot belongs to the position above it. */
function securitiesAmong(lines: PositionLine[]): PositionLine[][] {
  const securities: PositionLine[][] = [];
  let last: PositionLine[] | undefined;
  for (const line of lines) {
    if (!line.isDetail || !last) last = securities.find(([first]) => !areDifferent(first, line));
    if (last) last.push(line);
    else securities.push((last = [line]));
  }
  return securities;
}

/** The first thing that tells all of them apart. */
function qualifiers(positions: Position[]): string[] {
  const candidates = (['exchange', ...CODES, 'name', 'currency'] as const).map((key) =>
    positions.flatMap((position) => position[key] ?? []),
  );
  return candidates.find((texts) => new Set(texts).size === positions.length) ?? positions.map((_, at) => `${at + 1}`);
}

/** Gives each of the securities that share a ticker an id of its own, so that they are never added together. */
export function separateNamesakes(reader: TableReader, lines: PositionLine[]): void {
  const keys = new Map<string, string>();
  const keyOf = ({ position: { asset } }: PositionLine): string => cached(keys, asset, () => tickerKey(asset));
  const renamed: string[] = [];
  const securityLines = lines.filter(({ position }) => !position.cash);
  for (const group of groupBy(securityLines, keyOf).values()) {
    const securities = securitiesAmong(group);
    if (securities.length < 2) continue;
    const { asset: ticker, name } = group[0].position;
    qualifiers(securities.map(([{ position }]) => position)).forEach((qualifier, at) => {
      const asset = `${ticker} (${qualifier})`;
      for (const { position } of securities[at]) Object.assign(position, { asset }, ticker !== name && { ticker });
      renamed.push(quote(asset));
    });
  }
  if (renamed.length > 0)
    reader.warn(`different securities share a ticker or a name, and were kept apart: ${listSome(renamed, 6)}.`);
}
