import type { Sheet } from './sheet.ts';
import type { TableReader } from './table-reader.ts';
import type { Dataset } from '../datasets/dataset.ts';

/** A table that has been found and not yet read. */
export interface FoundTable {
  sheet: Sheet;
  title: string;
  /** A sheet of notes, or anything else whose kind is not known. It is read only on request. */
  unknown?: boolean;
  /** Tables that share a subject, and overlap in dates or differ in step, are alternatives, of which only the first is read. */
  covers?: { subjects: string[]; from: string; to: string; step: number };
  read(reader: TableReader): Dataset[];
}
