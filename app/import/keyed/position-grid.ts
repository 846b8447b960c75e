import { sum } from '../../collections.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues } from '../cells/units.ts';
import { isTotal, KEYS } from '../cells/words.ts';
import type { Positions } from '../datasets/dataset.ts';
import { looksLikeTicker, nameKey, tickerKey } from '../datasets/ids.ts';
import { labelReader } from './account-labels.ts';
import { checkId, describeColumns, readEntries } from './entries.ts';
import { isCashName } from './instruments.ts';
import { hintsOf, keyColumn, type KeyedTable } from './keyed-table.ts';
import { Portfolios, type Measure } from './portfolios.ts';
import { settleUnit, weightScale } from './scales.ts';
import { dateReader, statedDate } from './statement-dates.ts';
import { LABEL_WORDS } from './vocabulary.ts';

const MEASURE_HINTS = [
  ['weight', /weight|allocation|%/i],
  ['shares', /shares|quantit/i],
  ['value', /value|amount/i],
] as const;

/** Whether the figures of `accounts` accounts add up to about 1 or 100 in each. */
function addUpToOne(columns: NumberColumn[], accounts: number): boolean {
  const bare = bareValues(columns);
  const total = sum(bare) / accounts;
  const fractions = total < 1.05 && bare.every((value) => Math.abs(value) <= 1.5);
  return columns.some(({ proportions }) => proportions) || fractions || Math.abs(total - 100) < 0.6;
}

/** Whether figures under no telling heading are shares, values or weights. */
export function findMeasure(reader: TableReader, columns: NumberColumn[], accounts: number, hints: string[]): Measure {
  const { unit } = reader.options;
  if (unit) return unit === 'shares' || unit === 'value' ? unit : 'weight';
  if (columns.some(({ money }) => money)) return 'value';
  const hinted = MEASURE_HINTS.filter(([, pattern]) => pattern.test(hints.join(' ')));
  if (hinted.length === 1) return hinted[0][0];
  if (addUpToOne(columns, accounts)) return 'weight';
  reader.ask('unit', 'it does not say what its figures measure.', {
    shares: 'Numbers of shares',
    value: 'Values in currency',
    percent: 'Weights in percent',
    fraction: 'Weights as fractions',
  });
}

/** By the heading in the corner or, without one, by which side looks more like tickers. */
function hasAccountRows(table: KeyedTable, columns: number[]): boolean {
  const key = keyColumn(table);
  const role = KEYS.roleOf(table.headings[key]);
  if (role === 'account' || role === 'asset') return role === 'account';
  if (LABEL_WORDS.roleOf(table.headings[key]) === 'model') return true;
  const share = (labels: string[]): number => labels.filter(looksLikeTicker).length / labels.length;
  const rowLabels = table.body.map((row) => String(table.sheet.rows[row][key] ?? '').trim());
  return share(columns.map((column) => table.headings[column])) >= share(rowLabels);
}

/** Holdings or benchmarks with an account a row and an asset a column, or the other way round. */
export function readPositionGrid(
  reader: TableReader,
  table: KeyedTable,
  kind: Positions['kind'],
  among = table.figureColumns,
): Positions {
  const { headings } = table;
  const key = keyColumn(table);
  const columns = among.filter((column) => column !== key && headings[column] !== '' && !isTotal(headings[column]));
  const accountRows = hasAccountRows(table, columns);
  const { rows, ids } = readEntries(reader, table, key, accountRows ? nameKey : tickerKey);
  const read = reader.numbers(rows, columns);
  const labels = columns.map((column) => headings[column].replace(/ ?\((%|bp|percent)\)$/i, ''));
  for (const label of labels) checkId(reader, label, table.header ?? 0);
  const [accounts, assets] = accountRows ? [ids, labels] : [labels, ids];
  const hints = [...hintsOf(table), headings[columns[0]]?.includes('%') ? '%' : ''];
  const measure =
    kind !== 'holdings' && !reader.options.unit ? 'weight' : findMeasure(reader, read, accounts.length, hints);
  if (measure === 'weight') settleUnit(reader, read, hints.join(' '), weightScale(accounts.length));
  else reader.understood.unit = measure;
  const portfolios = new Portfolios();
  const [labelsAt, dateAt] = [labelReader(reader, headings, key), dateReader(reader, table)];
  const dateOfAll = statedDate(reader, table);
  accounts.forEach((account, v) => {
    const asOf = (accountRows && dateAt(rows[v])) || dateOfAll;
    const names = accountRows ? labelsAt(rows[v], account) : {};
    const positions = portfolios.open(account, () => ({ ...names, ...(asOf && { asOf }) }));
    assets.forEach((asset, k) => {
      const figure = accountRows ? read[k].values[v] : read[v].values[k];
      if (figure) portfolios.add(positions, { asset, [measure]: figure, ...(isCashName(asset) && { cash: true }) });
    });
  });
  reader.understood.layout = accountRows ? 'an account a row' : 'an account a column';
  describeColumns(
    reader,
    { ...table, headings: headings.map((heading, column) => (columns.includes(column) ? '' : heading)) },
    [[key, accountRows ? 'account' : 'asset']],
  );
  return { kind, portfolios: portfolios.finish(reader) };
}
