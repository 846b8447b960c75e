import { keysOf, recordOf } from '../../collections.ts';
import { listSome } from '../../lists.ts';
import { countryOfExchange } from '../../scenario/exchanges.ts';
import { CODES, IDENTIFIERS, tidyCode } from '../../scenario/identity.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { COST_KEYS, isCostKey, type CostKey } from '../../terms/costs.ts';
import { COSTS } from '../../terms/registry.ts';
import { isLabel, isMissing } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { KeyedDataset } from '../datasets/dataset.ts';
import { tickerKey } from '../datasets/ids.ts';
import type { DataKind } from '../datasets/options.ts';
import { describeColumns, optionalNumbers, readEntries, type ColumnRole, type Entries } from './entries.ts';
import { keyColumn, type KeyedTable } from './keyed-table.ts';
import { readExpectedReturns, readImpacts } from './own-figures.ts';
import { SCALES, settleUnit } from './scales.ts';
import { ASSET_WORDS, DETAIL_WORDS } from './vocabulary.ts';

type Figure = 'price' | CostKey | 'tradedValue' | 'lotSize';

const RULES: Record<Figure, { holds(value: number): boolean; problem: string; label: string }> = {
  price: { holds: (value) => value > 0, problem: 'a price must be above 0.', label: 'price' },
  ...recordOf(COST_KEYS, (key) => ({
    holds: (value: number) => value >= 0 && value < 1,
    problem: 'a cost must be from 0 to 100%.',
    label: COSTS[key].label.toLowerCase(),
  })),
  tradedValue: { holds: (value) => value >= 0, problem: 'a traded value cannot be negative.', label: 'traded value' },
  lotSize: {
    holds: (value) => Number.isSafeInteger(value) && value > 0,
    problem: 'a lot is a whole number of shares.',
    label: 'lot size',
  },
};

/** Codes that are numbers and yet name a group, or only identify the asset. */
const GROUP_CODE = /sector|industry|gics|naics|\bsic\b|group|class|region/i;
const IDENTIFIER = /^(figi|cik|permno|ric|date.*|.* date|notes?|comments?|remarks?|unnamed.*|#)$/i;

/** "ESG Score" and "esg score" are one score; `Sector` is the `sector` that limits name. */
function labelOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/^gics[ _]/, '')
    .replace(/^(tag|score)s?[:.] ?/, '');
}

function addFigures(reader: TableReader, table: KeyedTable, rows: number[], assets: Asset[]): ColumnRole[] {
  const { spread, ...columns } = ASSET_WORDS.columnsOf(table.headings);
  return keysOf(RULES).flatMap((figure): ColumnRole[] => {
    const column = figure === 'linearCost' ? (columns.linearCost ?? spread) : columns[figure];
    if (column === undefined) return [];
    const [read] = reader.numbers(rows, [column]);
    if (isCostKey(figure)) settleUnit(reader, [read], table.headings[column], SCALES.costs);
    if (column === spread) reader.note('half of each spread was taken as the linear cost.');
    read.values.forEach((value, at) => {
      if (RULES[figure].holds(value)) assets[at][figure] = column === spread ? value / 2 : value;
      else if (!Number.isNaN(value)) reader.reject(RULES[figure].problem, rows[at], column);
    });
    return [[column, RULES[figure].label]];
  });
}

/** The exchange's column is not used up, since it is also a tag that limits may name. */
function addIdentifiers(reader: TableReader, table: KeyedTable, rows: number[], assets: Asset[]): ColumnRole[] {
  const columns = DETAIL_WORDS.columnsOf(table.headings);
  rows.forEach((row, at) => {
    const exchange = reader.text(row, columns.exchange);
    if (countryOfExchange(exchange)) assets[at].exchange = exchange;
    for (const kind of CODES) {
      const text = reader.text(row, columns[kind]);
      if (isMissing(text) || text === assets[at].id) continue;
      const code = tidyCode(kind, text);
      if (code) assets[at][kind] = code;
      else reader.tally(`not a valid ${kind.toUpperCase()}, and left out`, row, columns[kind]);
    }
  });
  return CODES.map((kind) => [columns[kind], kind.toUpperCase()]);
}

/** A column that nothing may need, such as the year of a company's founding, stops nothing with a cell of words. */
function readScores(reader: TableReader, table: KeyedTable, rows: number[], column: number): Float64Array {
  if (/score/i.test(table.headings[column])) return reader.numbers(rows, [column])[0].values;
  for (const row of rows)
    if (isLabel(table.sheet.rows[row][column])) reader.tally('not a number, and left out', row, column);
  return optionalNumbers(reader, rows, column);
}

/** Every other column of text is a tag, and every other column of numbers a score. */
function addLabels(
  reader: TableReader,
  table: KeyedTable,
  rows: number[],
  assets: Asset[],
  columns: number[],
): ColumnRole[] {
  return columns.map((column) => {
    const label = labelOf(table.headings[column]);
    if (table.textColumns.includes(column) || (GROUP_CODE.test(label) && !/score/.test(label))) {
      rows.forEach((row, at) => {
        const value = reader.text(row, column);
        // NA is North America, and a bank.
        if (value === 'NA' || !isMissing(value)) assets[at].tags = { ...assets[at].tags, [label]: value };
      });
      return [column, `tag "${label}"`];
    }
    readScores(reader, table, rows, column).forEach((value, at) => {
      if (!Number.isNaN(value)) assets[at].scores = { ...assets[at].scores, [label]: value };
    });
    return [column, `score "${label}"`];
  });
}

function readDetails(
  reader: TableReader,
  table: KeyedTable,
  { rows, ids }: Entries,
  taken: (number | undefined)[],
): [Asset[], ColumnRole[]] {
  const { headings } = table;
  const assets: Asset[] = ids.map((id) => ({ id }));
  const name = headings.findIndex(
    (heading, column) => !taken.includes(column) && ASSET_WORDS.roleOf(heading) === 'name',
  );
  if (name >= 0) rows.forEach((row, at) => reader.text(row, name) && (assets[at].name = reader.text(row, name)));
  const roles: ColumnRole[] = [
    [name, 'name'],
    ...addFigures(reader, table, rows, assets),
    ...addIdentifiers(reader, table, rows, assets),
  ];
  const free = [...table.textColumns, ...table.figureColumns].filter(
    (column) => !taken.includes(column) && !roles.some(([used]) => used === column),
  );
  const wanted = free.filter(
    (column) =>
      headings[column] !== '' && !IDENTIFIER.test(headings[column]) && labelOf(headings[column]) !== '__proto__',
  );
  const skipped = free
    .filter((column) => !wanted.includes(column) && headings[column] !== '')
    .map((column) => headings[column]);
  if (skipped.length > 0) reader.note(`these columns are not needed: ${listSome(skipped)}.`);
  return [assets, [...roles, ...addLabels(reader, table, rows, assets, wanted)]];
}

/** An asset a row: its details, expected return and impact, in any mix. `kind` tells what a lone column of figures is. */
export function readAssetTable(reader: TableReader, table: KeyedTable, kind: DataKind): KeyedDataset[] {
  const key = keyColumn(table);
  const { account } = KEYS.columnsOf(table.headings);
  const known = ASSET_WORDS.columnsOf(table.headings);
  const figures = table.figureColumns.filter((column) => column !== key && column !== account);
  const lone = figures.length === 1 ? figures[0] : undefined;
  const returns = known.expectedReturn ?? (kind === 'expected-returns' ? lone : undefined);
  const impact = known.impact ?? (kind === 'impact' ? lone : undefined);
  if (kind !== 'assets' && (kind === 'impact' ? impact : returns) === undefined) {
    reader.fail(`it has no column headed "${kind === 'impact' ? 'Impact' : 'Expected return'}". Add one.`);
  }
  // Details are joined by identity, so two companies may share a ticker among them. Figures go by ticker alone.
  const identifiers = DETAIL_WORDS.columnsOf(table.headings);
  const apart = IDENTIFIERS.map((each) => identifiers[each]).find((column) => column !== undefined && column !== key);
  const entries = readEntries(
    reader,
    table,
    key,
    tickerKey,
    account ?? ((returns ?? impact) === undefined ? apart : undefined),
  );
  const [assets, roles] = readDetails(reader, table, entries, [key, account, returns, impact]);
  const detailed = assets.some((asset) => Object.keys(asset).length > 1);
  const datasets: KeyedDataset[] = [
    ...(returns === undefined ? [] : readExpectedReturns(reader, table, entries, returns)),
    ...(impact === undefined ? [] : readImpacts(reader, table, entries, impact)),
  ];
  if (detailed) datasets.splice(kind === 'assets' ? 0 : datasets.length, 0, { kind: 'assets', assets });
  if (datasets.length === 0)
    reader.fail('it lists assets, but nothing about them. Add a column with a heading, such as Sector.');
  reader.understood.layout = 'an asset a row';
  describeColumns(reader, table, [
    [account, 'account'],
    [returns, 'expected return'],
    [impact, 'impact'],
    ...roles,
    [key, 'asset'],
  ]);
  return datasets;
}
