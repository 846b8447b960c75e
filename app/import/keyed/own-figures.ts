import { groupBy, median } from '../../collections.ts';
import { formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { parseFigure } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { KEYS } from '../cells/words.ts';
import type { OwnMatrix, OwnReturns } from '../datasets/dataset.ts';
import type { Entries } from './entries.ts';
import { hintsOf, type KeyedTable } from './keyed-table.ts';
import { periodsOf, SCALES, settleUnit } from './scales.ts';

/** The places in `entries` that have a figure, for each account that the table names. */
function byAccount(
  reader: TableReader,
  table: KeyedTable,
  { rows, ids }: Entries,
  values: Float64Array,
  noun: string,
): [string | undefined, number[]][] {
  const { account: column } = KEYS.columnsOf(table.headings);
  const given = [...rows.keys()].filter((at) => !Number.isNaN(values[at]));
  const groups = groupBy(given, (at) => reader.text(rows[at], column) || reader.options.id);
  const empty = ids.filter((_, at) => Number.isNaN(values[at]));
  if (empty.length > 0) reader.warn(`it gives no ${noun} for ${listSome(empty)}.`);
  return [...groups];
}

export function readExpectedReturns(
  reader: TableReader,
  table: KeyedTable,
  entries: Entries,
  column: number,
): OwnReturns[] {
  const [read] = reader.numbers(entries.rows, [column]);
  settleUnit(reader, [read], table.headings[column], SCALES.returns);
  const typical = median(read.values.filter((value) => !Number.isNaN(value)).map(Math.abs));
  const periods = periodsOf(
    reader,
    [table.headings[column], ...hintsOf(table)],
    'expected return',
    typical || 0,
    0.015,
  );
  const values = read.values.map((value) => value * periods);
  const absurd = entries.ids.flatMap((id, at) =>
    Math.abs(values[at]) > 1 ? [`${id} ${formatPercent(values[at], 0)}`] : [],
  );
  if (absurd.length > 0) reader.warn(`these expected returns a year are hard to believe: ${listSome(absurd)}.`);
  return byAccount(reader, table, entries, values, 'expected return').map(([account, places]) => ({
    kind: 'expected-returns',
    account,
    ids: places.map((at) => entries.ids[at]),
    values: places.map((at) => values[at]),
  }));
}

/** From the file's unit of impact to a fraction of price per unit of currency: "Impact (bp per $10m)" gives 1e-11. */
export function impactScale(reader: TableReader, words: string, typical: number, inProportions: boolean): number {
  const quoted = /(?:per|for|\/) ?(\p{Sc}?) ?([\d.,]*) ?(k|mm?|mn|million|bn|billion)?\b/iu.exec(
    words.replaceAll('_', ' '),
  );
  const trade =
    quoted && (quoted[2] || quoted[3]) ? parseFigure(`${quoted[2] || 1}${quoted[3] ?? ''}`, '.')?.value : undefined;
  if (!trade) {
    if (typical < 1e-4) return 1;
    reader.fail(
      `an impact of ${typical} is too large for a fraction of price per unit of currency. State the unit in the heading, as in "Impact (bp per $10m)".`,
    );
  }
  const unit = inProportions ? 1 : /(?<![a-z])bps?(?![a-z])/i.test(words) ? 1e-4 : words.includes('%') ? 1e-2 : 1;
  return unit / trade;
}

export function readImpacts(reader: TableReader, table: KeyedTable, entries: Entries, column: number): OwnMatrix[] {
  const [{ values, proportions }] = reader.numbers(entries.rows, [column]);
  const negative = values.findIndex((value) => value < 0);
  if (negative >= 0) reader.fail('impact cannot be negative. Correct the cell.', entries.rows[negative], column);
  const typical = median(values.filter((value) => value > 0)) || 0;
  const scale = impactScale(
    reader,
    [table.headings[column], ...hintsOf(table)].join(' '),
    typical,
    Boolean(proportions),
  );
  return byAccount(reader, table, entries, values, 'impact').map(([account, places]) => ({
    kind: 'impact',
    account,
    ids: places.map((at) => entries.ids[at]),
    matrix: { diagonal: places.map((at) => values[at] * scale) },
  }));
}

/** A column that needs a figure in every row. */
export function completeColumn(
  reader: TableReader,
  rows: number[],
  column: number,
  values: Float64Array,
  least = -Infinity,
): number[] {
  const fault = values.findIndex((value) => !(value >= least));
  if (fault < 0) return [...values];
  reader.fail(
    Number.isNaN(values[fault]) ? 'a number is needed here. Fill it in.' : 'this cannot be negative.',
    rows[fault],
    column,
  );
}

export function readVolatilities(reader: TableReader, table: KeyedTable, rows: number[], column: number): number[] {
  const [read] = reader.numbers(rows, [column]);
  settleUnit(reader, [read], table.headings[column], SCALES.volatilities);
  return completeColumn(reader, rows, column, read.values, 0);
}

/** What to multiply variances by for fractions a year: they may be in squared percent, and for a shorter period. */
export function varianceScale(
  reader: TableReader,
  table: KeyedTable,
  variances: number[],
  inFractions: boolean,
): number {
  const typical = Math.sqrt(median(variances));
  const { unit = typical <= 1 ? 'fraction' : typical >= 3 ? 'percent' : undefined } = inFractions
    ? { unit: 'fraction' }
    : reader.options;
  if (!unit) {
    reader.ask('unit', 'its variances could be of fractions or of percentages.', {
      percent: `Percent: the typical volatility is ${formatPercent(typical / 100)}`,
      fraction: `Fraction: the typical volatility is ${formatPercent(typical, 0)}`,
    });
  }
  const scale = unit === 'percent' ? 1e-4 : 1;
  reader.understood.unit ??= unit === 'percent' ? 'percent' : 'fraction';
  const highest = Math.sqrt(scale * variances.reduce((most, variance) => Math.max(most, variance)));
  const hints = [...hintsOf(table), ...table.headings.filter((heading) => /vol|dev/i.test(heading))];
  return scale * periodsOf(reader, hints, 'volatility', typical * Math.sqrt(scale), highest > 0.14 ? 0.03 : 0.09);
}
