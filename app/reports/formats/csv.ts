import Papa from 'papaparse';
import type { Cell, Table, Unit } from '../document/document.ts';
import { ByteWriter } from './byte-writer.ts';
import { onOneLine } from './spelling.ts';

const BYTE_ORDER_MARK = '\uFEFF';

/** Text that a spreadsheet would run as a formula. It gets a leading apostrophe. */
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

const encoder = new TextEncoder();
const encode = (text: string): Uint8Array => encoder.encode(text);
const [COMMA] = encode(',');
const LINE_END = encode('\r\n');

class CsvWriter {
  private readonly out = new ByteWriter();
  /** Most text is repeated on many lines, so each is quoted and encoded once. */
  private readonly fields = new Map<string, Uint8Array>();
  private isAscii = true;

  line(cells: Cell[], units: (Unit | undefined)[]): void {
    for (let c = 0; c < cells.length; c++) {
      const cell = cells[c];
      if (c > 0) this.out.writeByte(COMMA);
      if (typeof cell === 'string') this.out.write(this.fields.get(cell) ?? this.newField(cell));
      else if (typeof cell === 'number') this.number(cell, units[c]);
      else if (cell) this.number(cell.value, cell.unit);
    }
    this.out.write(LINE_END);
  }

  /** Excel needs the byte order mark to read anything but ASCII. */
  finish(): Uint8Array {
    return this.out.finish(encode(this.isAscii ? '' : BYTE_ORDER_MARK));
  }

  private newField(text: string): Uint8Array {
    const field = encode(Papa.unparse([[text]], { escapeFormulae: FORMULA }));
    this.fields.set(text, field);
    this.isAscii &&= !/\P{ASCII}/u.test(text);
    return field;
  }

  private number(value: number, unit: Unit | undefined): void {
    if (!Number.isFinite(value)) return;
    if (unit !== 'shares' && unit !== 'price') {
      return this.out.writeRounded(value, (unit === 'money' || unit === 'amount') && Math.abs(value) >= 1 ? 4 : 10);
    }
    if (Math.abs(value) < 1e9 && Math.round(value * 1e6) / 1e6 === value) return this.out.writeRounded(value, 6);
    // Fifteen digits are what a spreadsheet keeps, and drop the noise of binary fractions.
    this.out.write(encode(String(Number(value.toPrecision(15)))));
  }
}

/**
 * RFC 4180 in UTF-8, with plain numbers and no totals. A long table may come in parts with the same columns, so that
 * its rows are never all in memory.
 */
export function renderCsv(table: Table | Iterable<Table>): Uint8Array {
  const writer = new CsvWriter();
  let units: (Unit | undefined)[] | undefined;
  for (const { columns, rows } of 'rows' in table ? [table] : table) {
    if (!units)
      writer.line(
        columns.map(({ label }) => label),
        [],
      );
    units ??= columns.map(({ unit }) => unit);
    for (const row of rows) writer.line(row, units);
  }
  return writer.finish();
}

/** The same, apart from a signed number or a lone sign, which a broker must get as it is. */
const FORMULA_NOT_FIGURE = /^(?![+-][\d.,]*$)[=+\-@]/;

/** For a broker's system: a record a line, and no byte order mark, which would spoil the first heading. */
export function renderRecords(records: string[][], delimiter = ','): Uint8Array {
  const lines = records.map((record) => record.map(onOneLine));
  const text = Papa.unparse(lines, { delimiter, escapeFormulae: FORMULA_NOT_FIGURE });
  return encode(text && `${text}\r\n`);
}
