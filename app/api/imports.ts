import { z } from 'zod';
import { joinChoicesSchema } from '../import/joining/choices.ts';
import type { CandidateAsset } from '../import/joining/gather.ts';
import type { Joined } from '../import/joining/join-all.ts';
import { LIMITS } from '../import/datasets/limits.ts';
import { readingOptionsSchema, savedMappingSchema, type SavedMapping } from '../import/datasets/options.ts';
import type { CellWindow } from '../import/mapping/cell-window.ts';
import type { FilePreview, Obstacle } from '../import/preview.ts';
import type { Remarks } from '../import/datasets/remarks.ts';
import { uploadSchema } from '../parsing/files.ts';
import { method } from './method.ts';
import type { ScenarioSummary } from './scenarios.ts';

/** The remarks and the obstacle are those of joining the files' histories. */
export interface ImportPreview extends Remarks {
  files: FilePreview[];
  obstacle?: Obstacle;
  /** Those with prices or returns. */
  assets: CandidateAsset[];
  /** The ids of the market that the files would make alone; none if they make none. */
  marketIds: string[];
  /** The accounts that the files name. */
  accounts: string[];
}

/** An account as the import would leave it. */
export interface AccountPreview {
  id: string;
  /** Absent for a new account. */
  earlierBudget?: number;
  budget: number;
  riskAversion: number;
  positions: number;
  /** A fraction of the budget. */
  cash: number;
  /** In currency; absent for a hypothetical account. */
  cashValue?: number;
  otherValue: number;
  number?: string;
  model?: string;
}

export interface ImportPlan extends Omit<Joined, 'scenario'> {
  assetIds: string[];
  /** Those of reading the files that hold no history, such as a total that the positions do not add up to. */
  fileWarnings: string[];
  /** Those that the files change or add. */
  accounts: AccountPreview[];
}

// Nothing is kept between calls, so each brings the files. A worker that has read them before does not read them again.
const filesSchema = z.strictObject({
  files: z
    .array(
      uploadSchema.extend({ options: readingOptionsSchema, tableOptions: z.record(z.string(), readingOptionsSchema) }),
    )
    .min(1)
    .max(LIMITS.files),
  /** The hash of a stored history that the files add to. Without it, they add to the target's own. */
  extend: z.string().optional(),
  /** For every file, as if among its options. */
  savedMappings: z.array(savedMappingSchema).optional(),
});

const cellsSchema = z.strictObject({
  file: uploadSchema.extend({ options: readingOptionsSchema }),
  /** These count from 1. Without `row`, the window shows the headings. */
  sheet: z.int().positive(),
  row: z.int().positive().optional(),
  column: z.int().positive(),
  /** The row of the headings, where the user has chosen it; 0 for none. */
  headerRow: z.int().nonnegative().optional(),
  /** Those that the sheet was read under, by which their row is found. */
  headings: z.array(z.string()).optional(),
});

const importSchema = filesSchema.extend({
  /** A stored scenario, or the name and currency of a new one. */
  target: z.union([z.strictObject({ id: z.int() }), z.strictObject({ name: z.string().min(1), currency: z.string() })]),
  choices: joinChoicesSchema,
});

export type ImportFiles = z.infer<typeof filesSchema>;
export type CellsInput = z.infer<typeof cellsSchema>;
export type ImportInput = z.infer<typeof importSchema>;

export const importMethods = {
  /** What each file holds. A file that cannot be read is reported, and does not fail the call. */
  'imports.read': method(filesSchema).returns<ImportPreview>(),
  /** What the import would do. Stores nothing. */
  'imports.plan': method(importSchema).returns<ImportPlan>(),
  /** Does it, whole or not at all. A name that only resembles an account's is a new account, unless `choices` says. */
  'imports.apply': method(importSchema).returns<ScenarioSummary>(),
  /** A part of a sheet as the file has it, from which to choose rows and columns. */
  'imports.cells': method(cellsSchema).returns<CellWindow>(),
  /** The newest first. The calls above use only those that they are given. */
  'mappings.list': method(z.strictObject({})).returns<SavedMapping[]>(),
  /** Replaces any for the same headings. */
  'mappings.save': method(z.strictObject({ mapping: savedMappingSchema })).returns<SavedMapping[]>(),
  'mappings.forget': method(z.strictObject({ mapping: savedMappingSchema })).returns<SavedMapping[]>(),
};
