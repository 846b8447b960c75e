import { numberFault, parseNumber, spellNumber, type NumberRules } from '../../../kit/number-text.ts';
import type { Column } from '../../../kit/table.ts';

export type CellValue = string | number | undefined;

interface TextRules {
  unit: 'text';
  /** Lets Delete clear it. */
  optional?: boolean;
  fault?: (text: string) => string | undefined;
}

/** An empty cell chooses none of them. */
interface ChoiceRules {
  unit: 'choice';
  choices: string[];
}

export type CellRules = NumberRules | TextRules | ChoiceRules;

export interface SheetColumn<Row> extends Column<Row> {
  /** What a cell accepts, or nothing if it is only shown. There is no row yet while a paste is adding it. */
  rules?: (row?: Row) => CellRules | undefined;
  /** Why this row's cell takes no edit, and what to do instead. */
  refusal?: (row?: Row) => string | undefined;
  /** The key of the column that it is worked out from. A paste that has both takes only that one. */
  follows?: string;
  /** No two rows may have the same text in it. */
  distinct?: boolean;
  /** What holds while a cell is empty, shown faintly. */
  fallback?: (row: Row) => string;
  /** Marks a cell as part of a conflict. */
  flagged?: (row: Row) => boolean;
  /** Other headings by which a pasted table may name the column. */
  aliases?: string[];
}

/** `key` is the row's, and `column` the column's. */
export interface CellEdit {
  key: string;
  column: string;
  value: CellValue;
}

export type Reading = { value: CellValue; fault?: undefined } | { fault: string };

function readChoice(text: string, choices: string[]): Reading {
  const value = choices.includes(text) ? text : choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
  if (value !== undefined || text === '') return { value };
  return { fault: choices.length > 0 ? `Choose one of ${choices.join(', ')}.` : 'There are none to choose from yet.' };
}

export function readCell(typed: string, rules: CellRules): Reading {
  const text = typed.trim();
  if (rules.unit === 'choice') return readChoice(text, rules.choices);
  const fault = rules.unit === 'text' ? rules.fault?.(text) : numberFault(text, rules);
  if (fault) return { fault };
  return { value: rules.unit === 'text' ? text || undefined : parseNumber(text, rules.unit) };
}

/** A cell as it is typed. */
export function typedText<Row>(column: SheetColumn<Row>, row: Row): string {
  const [value, unit] = [column.value(row), column.rules?.(row)?.unit];
  if (typeof value !== 'number') return value ?? '';
  if (unit === undefined || unit === 'text' || unit === 'choice') return column.format?.(value, row) ?? String(value);
  return spellNumber(value, unit);
}

/** A cell as it is copied: to full precision, and with its percent sign, so that it pastes back as it was. */
export function copiedText<Row>(column: SheetColumn<Row>, row: Row): string {
  const [value, unit] = [column.value(row), column.rules?.(row)?.unit];
  if (typeof value !== 'number' || unit === undefined) return typedText(column, row);
  return unit === 'percent' ? `${Number((100 * value).toPrecision(15))}%` : String(value);
}

/** The edits of each row together, in the order of their first mention. */
export function editsByRow(edits: CellEdit[]): Map<string, Record<string, CellValue>> {
  const rows = new Map<string, Record<string, CellValue>>();
  for (const { key, column, value } of edits) rows.set(key, { ...rows.get(key), [column]: value });
  return rows;
}

export function numberIn({ value }: CellEdit): number | undefined {
  return typeof value === 'number' ? value : undefined;
}
