import { z } from 'zod';
import type { RunSummary } from '../run/run.ts';
import { FILE_FORMATS, PAPERS, REPORT_KINDS } from '../reports/document/catalogue.ts';
import { uploadSchema, type Delivery } from '../parsing/files.ts';
import { confirmedSchema } from './hand-off.ts';
import { method } from './method.ts';
import { tradesSchema } from './trades.ts';

const reportSchema = tradesSchema.extend({
  kind: z.enum(REPORT_KINDS),
  sections: z.array(z.string()).max(50),
  /** Of a statement. */
  account: z.string().optional(),
  /** The runs that a comparison sets against `runId`. */
  otherRunIds: z.array(z.int()).max(3).optional(),
});

const output = { format: z.enum(FILE_FORMATS), paper: z.enum(PAPERS), confirmed: confirmedSchema };
const fileSchema = reportSchema.extend(output);

export type ReportRequest = z.infer<typeof reportSchema>;
export type FileRequest = z.infer<typeof fileSchema>;

export const exportMethods = {
  /** The report's markup, without scripts or styles, and with long tables cut short. */
  'exports.preview': method(reportSchema).returns<string>(),
  'exports.accounts': method(z.strictObject({ runId: z.int() })).returns<string[]>(),
  'exports.report': method(fileSchema).returns<Delivery>(),
  /** Every account's statement, into a new folder. */
  'exports.statements': method(fileSchema.omit({ kind: true, account: true, otherRunIds: true })).returns<Delivery>(),
  'exports.run': method(tradesSchema).returns<Delivery>(),
  /** Verifies a run file, and stores the run with its inputs as a new scenario. */
  'exports.importRun': method(z.strictObject({ file: uploadSchema })).returns<RunSummary>(),
};
