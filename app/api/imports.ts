import { z } from 'zod';
import { joinChoicesSchema } from '../import/joining/choices.ts';
import type { CandidateAsset } from '../import/joining/gather.ts';
import type { Joined } from '../import/joining/join-all.ts';
import { LIMITS } from '../import/datasets/limits.ts';
import { readingOptionsSchema } from '../import/datasets/options.ts';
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
});

const importSchema = filesSchema.extend({
  /** A stored scenario, or the name and currency of a new one. */
  target: z.union([z.strictObject({ id: z.int() }), z.strictObject({ name: z.string().min(1), currency: z.string() })]),
  choices: joinChoicesSchema,
});

export type ImportFiles = z.infer<typeof filesSchema>;
export type ImportInput = z.infer<typeof importSchema>;

export const importMethods = {
  /** What each file holds. A file that cannot be read is reported, and does not fail the call. */
  'imports.read': method(filesSchema).returns<ImportPreview>(),
  /** What the import would do. Stores nothing. */
  'imports.plan': method(importSchema).returns<ImportPlan>(),
  /** Does it, whole or not at all. A name that only resembles an account's is a new account, unless `choices` says. */
  'imports.apply': method(importSchema).returns<ScenarioSummary>(),
};
