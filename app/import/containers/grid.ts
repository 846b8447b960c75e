import { isBlank, type Cell } from '../cells/sheet.ts';
import { checkCount } from '../datasets/limits.ts';

/** Places the cells of a file's sheets, and refuses one past a limit before any memory is spent on it. */
export class Grid {
  private readonly file: string;
  private rows: Cell[][] = [];
  private width = 0;
  private earlierCells = 0;

  constructor(file: string) {
    this.file = file;
  }

  /** Fills `across` columns from `column` on. A blank takes no room, however far off or often repeated. */
  put(row: number, column: number, cell: Cell, across = 1): void {
    if (isBlank(cell)) return;
    const { file, rows } = this;
    this.width = Math.max(this.width, column + across);
    checkCount(file, row + 1, 'rows');
    checkCount(file, this.width, 'columns');
    checkCount(file, this.earlierCells + Math.max(rows.length, row + 1) * this.width, 'cells');
    while (rows.length <= row) rows.push([]);
    while (rows[row].length < column) rows[row].push('');
    for (let at = column; at < column + across; at++) rows[row][at] = cell;
  }

  /** Gives `row` the cells of the row above it, `times` over. */
  repeatRow(row: number, times: number): void {
    const cells = this.rows[row - 1] ?? [];
    if (cells.length === 0 || times === 0) return;
    this.put(row + times - 1, cells.length - 1, cells[cells.length - 1]);
    this.rows.fill(cells, row, row + times);
  }

  /** The rows placed since the sheet before, all of one width, as a spreadsheet shows them. */
  takeRows(): Cell[][] {
    const { rows, width } = this;
    for (const row of rows) while (row.length < width) row.push('');
    this.earlierCells += rows.length * width;
    [this.rows, this.width] = [[], 0];
    return rows;
  }
}
