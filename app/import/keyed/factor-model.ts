import type { TableReader } from '../cells/table-reader.ts';
import type { KeyedDataset } from '../datasets/dataset.ts';
import { describeColumns, readEntries } from './entries.ts';
import { keyColumn, type KeyedTable } from './keyed-table.ts';
import { completeColumn, readExpectedReturns, readVolatilities, varianceScale } from './own-figures.ts';
import { ASSET_WORDS } from './vocabulary.ts';

/** An asset a row, with a loading for each factor and its specific variance or risk. */
export function readFactorModel(reader: TableReader, table: KeyedTable): KeyedDataset[] {
  const { headings } = table;
  const key = keyColumn(table);
  const { rows, ids } = readEntries(reader, table, key);
  const { specificVariance, specificRisk, expectedReturn: named } = ASSET_WORDS.columnsOf(headings);
  const specific =
    specificVariance ??
    specificRisk ??
    reader.fail('it has no column headed "Specific risk" or "Specific variance". Add one.');
  const expectedReturn = named !== undefined && /exp/i.test(headings[named]) ? named : undefined;
  const factors = table.figureColumns.filter(
    (column) => ![key, specificVariance, specificRisk, expectedReturn].includes(column) && headings[column] !== '',
  );
  const variances =
    specific === specificVariance
      ? completeColumn(reader, rows, specific, reader.numbers(rows, [specific])[0].values, 0)
      : readVolatilities(reader, table, rows, specific).map((risk) => risk * risk);
  const scale = varianceScale(reader, table, variances, specific !== specificVariance);
  const columns = reader
    .numbers(rows, factors)
    .map(({ values }, at) => completeColumn(reader, rows, factors[at], values));
  const loadings = rows.map((_, k) => columns.map((column) => column[k] * Math.sqrt(scale)));
  const matrix = { ...(factors.length > 0 && { loadings }), diagonal: variances.map((variance) => variance * scale) };
  reader.understood.layout = 'an asset a row';
  describeColumns(reader, table, [
    [key, 'asset'],
    [specific, specific === specificVariance ? 'specific variance' : 'specific risk'],
    [expectedReturn, 'expected return'],
    ...factors.map((column): [number, string] => [column, 'factor']),
  ]);
  const returns = expectedReturn === undefined ? [] : readExpectedReturns(reader, table, { rows, ids }, expectedReturn);
  return [
    {
      kind: 'factor-model',
      account: reader.options.id,
      ids,
      matrix,
      factors: factors.map((column) => headings[column]),
      loadingScale: Math.sqrt(scale),
    },
    ...returns,
  ];
}
