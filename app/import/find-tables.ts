import { dateParser } from './cells/dates.ts';
import type { FoundTable } from './cells/found-table.ts';
import { filledRows, sampleOf, transpose, type Sheet } from './cells/sheet.ts';
import { findDatedTables, titleOf, type DatedTable } from './histories/dated-tables.ts';
import { hasDatesAcross, joinDateParts } from './histories/date-columns.ts';
import { FIELDS, isMainField } from './histories/fields.ts';
import { idFromName } from './histories/file-id.ts';
import { hintedKind } from './histories/kind.ts';
import { findLayout, type Layout } from './histories/layout.ts';
import { unfoldMonthGrid } from './histories/month-grid.ts';
import { holdsHistory } from './histories/pick-columns.ts';
import { hintsOf, readHistoryTable } from './histories/read-table.ts';
import { gapsInDays } from './histories/row-dates.ts';
import { isHistoryKind } from './datasets/options.ts';
import { findKeyedTables, isKeyed, readKeyedSheet } from './keyed/find-keyed.ts';
import { POSITION_WORDS } from './keyed/vocabulary.ts';

function coverage(table: DatedTable, layout: Layout, fileId: string): FoundTable['covers'] {
  const { sheet, body, dateColumns } = table;
  const parse = dateParser();
  const sample = [...sampleOf(body, 20), ...body.slice(-5)].map((row) => sheet.rows[row]);
  const dates = sample
    .flatMap((row) =>
      Object.values(parse(row[dateColumns[0]])?.readings ?? {})
        .filter(Boolean)
        .slice(0, 1),
    )
    .sort();
  const step = Math.min(...gapsInDays(dates));
  const { idColumn, columns } = layout;
  const ids =
    idColumn === undefined
      ? columns.flatMap(({ id, field, textual }) => (textual || id + field === '' ? [] : `${id || fileId} ${field}`))
      : sample.map((row) => row[idColumn]);
  const hints = hintsOf(table).slice(0, 2);
  const role = hintedKind(hints) === 'volumes' ? 'volumes' : /(?<![a-z])adj/i.test(hints.join(' '));
  return {
    subjects: [...new Set(ids)].map((id) => `${role} ${id}`.toLowerCase()),
    from: dates[0],
    to: dates[dates.length - 1],
    step,
  };
}

function datedTables(sheet: Sheet): DatedTable[] {
  const upright = findDatedTables(joinDateParts(unfoldMonthGrid(sheet)));
  const convincing = upright.reduce((rows, { body }) => rows + body.length, 0) > filledRows(sheet).length / 2;
  return !convincing && hasDatesAcross(sheet) ? findDatedTables(transpose(sheet)) : upright;
}

/** An exchange's file of one day has a ticker a row, as holdings do, but with the day's range and nothing held. */
function isQuoteList({ sheet, above }: DatedTable): boolean {
  // A row of units may stand under the header.
  const header = above.slice(-2).flatMap((row) => sheet.rows[row].slice(0, 100));
  const { shares, value, weight } = POSITION_WORDS.columnsOf(header.filter((cell) => !FIELDS.roleOf(cell)));
  const range = header.filter((cell) => FIELDS.roleOf(cell) === 'range');
  return range.length >= 3 && header.some(isMainField) && (shares ?? value ?? weight) === undefined;
}

function asFound(table: DatedTable, amongOthers: boolean): FoundTable {
  const layout = findLayout(table);
  const fileId = idFromName(table.sheet, amongOthers);
  return {
    sheet: table.sheet,
    title: titleOf(table),
    unknown: !holdsHistory(table, layout),
    covers: coverage(table, layout, fileId),
    read: (reader) => {
      const { kind } = reader.options;
      return kind && !isHistoryKind(kind) ? readKeyedSheet(reader) : [readHistoryTable(reader, table, layout, fileId)];
    },
  };
}

/** The tables of a sheet, from its cells alone, so that their numbers do not depend on any option. */
export function findTables(sheet: Sheet, amongOthers: boolean): FoundTable[] {
  if (filledRows(sheet).length === 0) return [];
  const dated = datedTables(sheet);
  if (dated.length > 0 && (isQuoteList(dated[0]) || !isKeyed(sheet, dated[0])))
    return dated.map((table) => asFound(table, amongOthers));
  return findKeyedTables(sheet).map((table) => ({
    ...table,
    read: (reader) => {
      if (!isHistoryKind(reader.options.kind)) return table.read(reader);
      if (dated.length > 0) return asFound(dated[0], amongOthers).read(reader);
      return reader.fail(`it has no column of dates with figures beside it, so it cannot hold ${reader.options.kind}.`);
    },
  }));
}
