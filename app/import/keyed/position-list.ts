import { isMissing, isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS, wordOf } from '../cells/words.ts';
import type { Portfolio, Position, Positions } from '../datasets/dataset.ts';
import { textOf } from '../cells/sheet.ts';
import { labelReader } from './account-labels.ts';
import { checkId, describeColumns, type ColumnRole } from './entries.ts';
import { hintsOf, keyColumn, type KeyedTable } from './keyed-table.ts';
import { MEASURES, Portfolios, type Measure } from './portfolios.ts';
import { findMeasure } from './position-grid.ts';
import { findLines, latestLines, type Line } from './position-lines.ts';
import { settleUnit, weightScale } from './scales.ts';
import { dateReader, statedDate } from './statement-dates.ts';
import { LABEL_WORDS, POSITION_WORDS } from './vocabulary.ts';

type MeasureColumns = Partial<Record<Measure, number>>;

/** A line's amounts say more than the rounded weight beside them, but a benchmark or a model is its weights. */
function chooseMeasures(reader: TableReader, table: KeyedTable, kind: Positions['kind']): MeasureColumns {
  const { shares, value, weight: own, benchmark } = POSITION_WORDS.columnsOf(table.headings);
  const weight =
    kind === 'benchmark' ? (benchmark ?? own) : (own ?? ((shares ?? value) === undefined ? benchmark : undefined));
  const { unit } = reader.options;
  const asked = unit === 'shares' || unit === 'value' ? unit : unit && 'weight';
  if (asked === 'shares' && shares !== undefined) return { shares, value };
  if (asked === 'value' && value !== undefined) return { value };
  if (weight !== undefined && (asked === 'weight' || kind !== 'holdings')) return { weight };
  if ((shares ?? weight ?? (asked ? undefined : value)) !== undefined) return { shares, value, weight };
  const column = value ?? table.figureColumns.find((figure) => figure !== keyColumn(table));
  if (column === undefined) reader.fail('it has no column of shares, values or weights. Add one.');
  const figured = table.body.filter((row) => isNumeric(table.sheet.rows[row][column]));
  return { [findMeasure(reader, reader.numbers(figured, [column]), 1, hintsOf(table))]: column };
}

/** Each line's shares, value and weight, with NaN for those that it lacks. */
function readMeasures(
  reader: TableReader,
  { headings }: KeyedTable,
  lines: Line[],
  columns: MeasureColumns,
): Record<Measure, Float64Array> {
  const rows = lines.map(({ row }) => row);
  const read = (column?: number): Float64Array =>
    column === undefined ? new Float64Array(rows.length).fill(NaN) : reader.numbers(rows, [column])[0].values;
  const [shares, weight] = [read(columns.shares), read()];
  const priced = columns.value === undefined && columns.shares !== undefined;
  const value = priced
    ? read(POSITION_WORDS.columnsOf(headings).price).map((price, at) => price * shares[at])
    : read(columns.value);
  if (columns.weight === undefined) return { shares, value, weight };
  const bare = [...rows.keys()].filter((at) => Number.isNaN(shares[at]) && Number.isNaN(value[at]));
  const [weights] = reader.numbers(
    bare.map((at) => rows[at]),
    [columns.weight],
  );
  settleUnit(
    reader,
    [weights],
    headings[columns.weight],
    weightScale(new Set(bare.map((at) => lines[at].account)).size),
  );
  bare.forEach((at, k) => (weight[at] = weights.values[k]));
  return { shares, value, weight };
}

/** Fidelity leaves the symbol of some lines empty, and puts pending activity under another heading. */
function completeLine(
  reader: TableReader,
  row: number,
  position: Position,
  description?: number,
): Position | undefined {
  const asset = isMissing(position.asset) && position.asset !== 'NA' ? reader.text(row, description) : position.asset;
  if (/^pending activity$/i.test(asset)) {
    const cells = reader.sheet.rows[row];
    const amounts = [...cells.keys()].filter(
      (column) => isNumeric(cells[column]) && /[$.]/.test(textOf(cells[column])),
    );
    reader.note(`the pending activity in ${reader.place(row)} was counted as cash.`);
    return { asset, value: position.value ?? (reader.number(row, amounts.at(-1)) || 0) };
  }
  const measured = MEASURES.some((measure) => position[measure] !== undefined);
  if (asset === '' && measured) reader.reject('this position has no ticker. Fill it in.', row);
  else if (asset !== '' && !measured) reader.tally('left out, having no amount', row);
  if (asset === '' || !measured) return undefined;
  checkId(reader, asset, row);
  return Object.assign(position, { asset });
}

/** Without a header, text before the tickers can only be accounts. */
function findAccountColumn(
  { header, headings, textColumns }: KeyedTable,
  assetColumn: number,
  kind: Positions['kind'],
): number | undefined {
  const model = kind === 'model' ? LABEL_WORDS.columnsOf(headings).model : undefined;
  const column = header === undefined ? textColumns[0] : (model ?? KEYS.columnsOf(headings).account);
  return column === assetColumn ? undefined : column;
}

/** Holdings, a benchmark or models with one line a position: plain lists, and the exports of Schwab and Fidelity. */
export function readPositionList(reader: TableReader, table: KeyedTable, kind: Positions['kind']): Positions {
  const { date, name } = KEYS.columnsOf(table.headings);
  const { currency } = POSITION_WORDS.columnsOf(table.headings);
  const assetColumn = keyColumn(table);
  const accountColumn = findAccountColumn(table, assetColumn, kind);
  const columns = chooseMeasures(reader, table, kind);
  const lines = latestLines(reader, findLines(reader, table, assetColumn, accountColumn), date);
  const figures = readMeasures(reader, table, lines, columns);
  const gathered = new Portfolios();
  // In a list of positions, a bare "Number" may well be of shares.
  const headings = table.headings.map((heading) => (wordOf(heading) === 'number' ? '' : heading));
  const [labelsAt, dateAt] = [labelReader(reader, headings, accountColumn), dateReader(reader, table)];
  const dateOfAll = statedDate(reader, table, lines);
  const describe = (row: number, account?: string): Omit<Portfolio, 'positions'> => {
    const asOf = dateAt(row) ?? dateOfAll;
    return { ...labelsAt(row, account), ...(asOf && { asOf }) };
  };
  lines.forEach(({ row, account }, at) => {
    const line: Position = { asset: reader.text(row, assetColumn) };
    for (const measure of MEASURES) if (Number.isFinite(figures[measure][at])) line[measure] = figures[measure][at];
    if (name !== assetColumn && !isMissing(reader.text(row, name))) line.name = reader.text(row, name);
    const code = reader.text(row, currency).toUpperCase();
    if (/^[A-Z]{3}$/.test(code) && line.value !== undefined) line.currency = code;
    const position = completeLine(reader, row, line, name);
    checkId(reader, account ?? '', row);
    if (position)
      gathered.add(
        gathered.open(account, () => describe(row, account)),
        position,
      );
  });
  const portfolios = gathered.finish(reader);
  const used = MEASURES.filter((measure) => figures[measure].some(Number.isFinite));
  reader.understood.layout = accountColumn === undefined && portfolios.length > 1 ? 'an account a block' : 'list';
  describeColumns(reader, table, [
    [accountColumn, kind === 'model' ? 'model' : 'account'],
    [assetColumn, 'asset'],
    [currency, 'currency'],
    ...used.map((measure): ColumnRole => [columns[measure], measure]),
  ]);
  return { kind, portfolios };
}
