import { read, type CellObject, type WorkBook } from '@e965/xlsx';
import type { NamedBytes } from '../../parsing/files.ts';
import { InputError } from '../../errors.ts';
import type { Cell, Sheet } from '../cells/sheet.ts';
import { DAYS_TO_1904, formattedCell, meaningOf, type Meaning } from './formatted.ts';
import { Grid } from './grid.ts';

const NOT_AVAILABLE = 0x2a;

function open({ name, bytes }: NamedBytes): WorkBook {
  try {
    return read(bytes, { dense: true, cellNF: true, cellText: false, cellFormula: false });
  } catch (error) {
    if (/password|encrypt/i.test(String(error)))
      throw new InputError(`${name} is locked by a password. Save a copy without one.`);
    throw new InputError(`${name} is a damaged workbook, or none. Open it in a spreadsheet program and save it again.`);
  }
}

/** Excel's binary format, up to 2003. */
export function readOldWorkbook(file: NamedBytes): Sheet[] {
  const book = open(file);
  const serialOffset = book.Workbook?.WBProps?.date1904 ? DAYS_TO_1904 : 0;
  const meanings = new Map<CellObject['z'], Meaning | undefined>();
  const toCell = ({ t: type, v: value, z: format }: CellObject): Cell => {
    if (type === 'e') return value === NOT_AVAILABLE ? '#N/A' : '#VALUE!';
    if (typeof value !== 'number') return String(value ?? '');
    if (!meanings.has(format)) meanings.set(format, meaningOf(String(format ?? '')));
    return formattedCell(value, meanings.get(format), serialOffset);
  };
  const grid = new Grid(file.name);
  return book.SheetNames.map((name) => {
    book.Sheets[name]?.['!data']?.forEach((cells: CellObject[], row: number) =>
      cells.forEach((cell, column) => grid.put(row, column, toCell(cell))),
    );
    return { file: file.name, name, rows: grid.takeRows(), serialOffset };
  });
}
