import type { ChartOption } from '../../charts/theme.ts';

/** `percent` and `bp` take fractions, `money` is shown whole, and `amount` to the cent. */
export type Unit =
  'percent' | 'bp' | 'money' | 'amount' | 'price' | 'shares' | 'fractionalShares' | 'count' | 'ratio' | 'scientific';

/** A number keeps its unit until a format spells it, so that a workbook gets the number and a page gets its text. */
export interface Quantity {
  value: number;
  unit: Unit;
  /** A change, shown with its sign. */
  signed?: boolean;
  /** Where it is not the document's. */
  currency?: string;
}

/** A bare number takes its column's unit. */
export type Cell = string | number | Quantity | undefined;

export interface Column extends Partial<Omit<Quantity, 'value'>> {
  label: string;
  /** Left off pages, for width or because the page says it elsewhere; workbooks and CSV files have it. */
  dataOnly?: boolean;
  /** Secondary text, such as an asset's name. */
  quiet?: boolean;
}

export interface Table {
  kind: 'table';
  title: string;
  columns: Column[];
  rows: Cell[][];
  total?: Cell[];
  note?: string;
  /** Pages show only the first `rows`, and say `which` these are: "largest". Workbooks and CSV files have all. */
  excerpt?: { rows: number; which: string };
  /** On pages the first column becomes a heading over the rows that share it. */
  grouped?: boolean;
  /** Sheets are in rising order of this, from 0. A new table takes a new rank, so that programs can count the old sheets. */
  sheetRank?: number;
}

export interface Notice {
  kind: 'notice';
  title: string;
  lines: string[];
}

export type Fact = [label: string, text: string];

export type KeyFigure = Quantity & { label: string; note?: string };

export type Part =
  | { kind: 'lead' | 'paragraph' | 'note'; text: string }
  | { kind: 'figures'; figures: KeyFigure[] }
  | { kind: 'facts'; title?: string; facts: Fact[] }
  | { kind: 'checks'; checks: { title: string; passed: boolean; text: string }[] }
  | { kind: 'chart'; title: string; option: ChartOption; height: number }
  | { kind: 'signatures'; roles: string[] }
  | Notice
  | Table;

export interface Section {
  title: string;
  parts: Part[];
}

/** What a report says, apart from any format. */
export interface ReportDocument {
  title: string;
  /** The scenario or account that it is about. */
  subject: string;
  /** What the weights are, such as "Certified equilibrium": on the first page, and at the foot of every page. */
  status: string;
  /** Why the weights are not a certified equilibrium, if they are not. No choice of sections leaves these out. */
  notices: Notice[];
  /** A few facts under the title. */
  masthead: Fact[];
  currency: string;
  sections: Section[];
}

export type Field<Row> = Column & { cell: (row: Row) => Cell; total?: Cell | 'sum' };

/** A table from its rows and one definition for each column. */
export function tableOf<Row>(
  title: string,
  rows: readonly Row[],
  fields: Field<Row>[],
  rest: Pick<Table, 'note' | 'excerpt' | 'grouped' | 'sheetRank'> = {},
): Table {
  const sum = ({ cell }: Field<Row>): number => rows.reduce((total, row) => total + Number(cell(row) ?? 0), 0);
  const totals = fields.map((field) => (field.total === 'sum' ? sum(field) : field.total));
  return {
    ...rest,
    kind: 'table',
    title,
    columns: fields,
    rows: rows.map((row) => fields.map(({ cell }) => cell(row))),
    total: rows.length > 1 && totals.some((total) => total !== undefined) ? totals : undefined,
  };
}

export function quantityOf(cell: Cell, { unit = 'ratio', signed, currency }: Column): Quantity | undefined {
  if (typeof cell === 'number') return { value: cell, unit, signed, currency };
  return typeof cell === 'object' ? cell : undefined;
}

export function lead(text: string): Part {
  return { kind: 'lead', text };
}

export function paragraph(...sentences: string[]): Part {
  return { kind: 'paragraph', text: sentences.filter(Boolean).join(' ') };
}

/** Nothing, where there are no lines. */
export function warning(title: string, lines: string[]): Notice[] {
  return lines.length > 0 ? [{ kind: 'notice', title, lines }] : [];
}

export function chart(title: string, option: ChartOption, height: number): Part {
  return { kind: 'chart', title, option, height };
}
