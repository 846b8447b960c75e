import { formatCount, formatNumber } from '../../../app/format.ts';
import type { MatrixFile } from '../../../app/linalg/matrix-file.ts';
import { parseNumber } from '../../kit/number-text.ts';

export type Read<Value> = { value: Value; fault?: undefined } | { value?: undefined; fault: string };

/** Cells from a spreadsheet, or numbers as a program prints them, with spaces, commas and brackets. */
function readNumbers(text: string): Read<number[][]> {
  const separator = /[\t;]/.test(text) ? /[\t;]/ : /[\s,]+/;
  const lines = text
    .replace(/\],?\s*\[/g, '\n')
    .replace(/[[\]]/g, '')
    .split('\n')
    .map((line) => line.trim());
  const value: number[][] = [];
  for (const line of lines.filter(Boolean)) {
    const cells = line.split(separator);
    const numbers = cells.flatMap((cell) => parseNumber(cell, 'number') ?? []);
    const bad =
      numbers.length < cells.length ? cells.findIndex((cell) => parseNumber(cell, 'number') === undefined) : -1;
    if (bad >= 0) return { fault: `Row ${value.length + 1}, column ${bad + 1} has “${cells[bad]}”. Enter a number.` };
    value.push(numbers);
  }
  return { value };
}

const isList = (rows: number[][]): boolean => rows.length <= 1 || rows.every((row) => row.length === 1);

/** One row or one column; nothing stands for zeros. */
export function readVector(text: string, size: number): Read<number[]> {
  const { value: rows, fault } = readNumbers(text);
  if (!rows) return { fault };
  const value = rows.length === 0 ? new Array<number>(size).fill(0) : rows.flat();
  if (value.length === size) return { value };
  return {
    fault: `There are ${formatCount(value.length, 'number')}. Paste ${formatNumber(size)}, one for each weight.`,
  };
}

/** A square, or its diagonal as one row or one column. */
export function readMatrix(text: string, size: number): Read<MatrixFile> {
  const { value: rows, fault } = readNumbers(text);
  if (!rows) return { fault };
  const count = formatNumber(size);
  if (isList(rows) && rows.flat().length === size) return { value: { diagonal: rows.flat() } };
  if (rows.length !== size)
    return {
      fault: `Paste ${count} rows of ${count} numbers, or the ${count} of a diagonal. This has ${formatCount(rows.length, 'row')}.`,
    };
  const ragged = rows.findIndex((row) => row.length !== size);
  if (ragged < 0) return { value: { dense: rows } };
  return { fault: `Row ${ragged + 1} has ${formatCount(rows[ragged].length, 'number')}. It needs ${count}.` };
}
