import { z } from 'zod';
import { FREQUENCIES, type Frequency } from '../../scenario/history.ts';
import { COLUMN_ROLES } from './roles.ts';

const HISTORY_KINDS = ['prices', 'returns', 'volumes'] as const;

export const DATA_KINDS = [
  ...HISTORY_KINDS,
  'holdings',
  'model',
  'benchmark',
  'accounts',
  'assets',
  'expected-returns',
  'covariance',
  'factor-model',
  'impact',
] as const;

export type HistoryKind = (typeof HISTORY_KINDS)[number];
export type DataKind = (typeof DATA_KINDS)[number];

export const KIND_LABELS: Record<DataKind, string> = {
  prices: 'Prices',
  returns: 'Returns',
  volumes: 'Volumes',
  holdings: 'Holdings',
  model: 'Model',
  benchmark: 'Benchmark',
  accounts: 'Accounts',
  assets: 'Asset details',
  'expected-returns': 'Expected returns',
  covariance: 'Covariance',
  'factor-model': 'Factor model',
  impact: 'Impact',
};

/** The values of each option that is a choice. */
export const OPTION_VALUES = {
  kind: DATA_KINDS,
  frequency: FREQUENCIES,
  dateOrder: ['day-first', 'month-first', 'year-first'],
  decimal: ['point', 'comma'],
  unit: ['fraction', 'percent', 'bp', 'log', 'gross', 'shares', 'value'],
  separator: ['comma', 'semicolon', 'tab', 'pipe', 'space'],
  duplicates: ['first', 'last'],
  badCells: ['missing'],
} as const;

/** What a table's cells mean. It holds for every file from one source, and so is saved with a mapping. */
export const meaningSchema = z
  .strictObject({
    kind: z.enum(OPTION_VALUES.kind),
    frequency: z.enum(OPTION_VALUES.frequency),
    dateOrder: z.enum(OPTION_VALUES.dateOrder),
    decimal: z.enum(OPTION_VALUES.decimal),
    /** Of the numbers that carry no sign of their own unit. */
    unit: z.enum(OPTION_VALUES.unit),
  })
  .partial();

/** Which rows of a sheet are its table, and what its columns are. Rows, columns and sheets count from 1. */
const mappingSchema = z
  .strictObject({
    /** A number or a name. */
    sheet: z.string(),
    /** 0 for a table without headings. */
    headerRow: z.int().nonnegative(),
    firstRow: z.int().positive(),
    lastRow: z.int().positive(),
    /** A column is a number, a heading or its letters. Any other column is read by its heading. */
    roles: z.array(z.strictObject({ column: z.union([z.int().positive(), z.string()]), role: z.enum(COLUMN_ROLES) })),
  })
  .partial();

/** A mapping for any sheet with these headings, wherever they stand and however many rows follow. */
export const savedMappingSchema = z.strictObject({
  name: z.string().min(1),
  columns: z.array(z.strictObject({ heading: z.string(), role: z.enum(COLUMN_ROLES).optional() })).min(1),
  /** The first row less the row of the headings, where that is not 1. */
  offset: z.int().optional(),
  /** The table ends above a row that starts with the letters of `label`, or else above an `empty` row. */
  end: z.strictObject({ label: z.string().optional(), empty: z.boolean().optional() }).optional(),
  options: meaningSchema.optional(),
});

/** What the user says of a file. Whatever is absent is found from the file, or asked. */
export const readingOptionsSchema = meaningSchema
  .extend({
    separator: z.enum(OPTION_VALUES.separator),
    duplicates: z.enum(OPTION_VALUES.duplicates),
    badCells: z.enum(OPTION_VALUES.badCells),
    encoding: z.string(),
    /** Numbers from 1, or words of the titles. */
    table: z.array(z.string()),
    /** The heading of the column that holds the prices or returns. */
    column: z.string(),
    /** The asset, account or model of a file that names none. */
    id: z.string(),
    /** At most one a sheet. */
    mappings: z.array(mappingSchema),
    /** For the sheets that `mappings` leaves out. The first that fits is used. */
    savedMappings: z.array(savedMappingSchema),
  })
  .partial();

export type ReadingOptions = z.infer<typeof readingOptionsSchema>;
export type Meaning = z.infer<typeof meaningSchema>;
export type Mapping = z.infer<typeof mappingSchema>;
export type SavedMapping = z.infer<typeof savedMappingSchema>;
export type Unit = NonNullable<ReadingOptions['unit']>;
export type DateOrder = NonNullable<ReadingOptions['dateOrder']>;
export type Separator = NonNullable<ReadingOptions['separator']>;

export const FREQUENCY_LABELS: Record<Frequency, string> = {
  daily: 'Daily',
  weekly: 'Weekly',
  monthly: 'Monthly',
  quarterly: 'Quarterly',
  annual: 'Annual',
};

export const UNIT_LABELS: Record<Unit, string> = {
  fraction: 'Fraction',
  percent: 'Percent',
  bp: 'Basis points',
  log: 'Log return',
  gross: '1 + return',
  shares: 'Shares',
  value: 'Value',
};

export function isHistoryKind(kind: DataKind | undefined): kind is HistoryKind {
  return HISTORY_KINDS.some((known) => known === kind);
}

/** `dateOrder` is `--date-order`. */
export function flagOf(option: keyof ReadingOptions): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
