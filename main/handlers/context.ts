import type { Delivery, NamedBytes } from '../../app/api/files.ts';
import type { InputOf, Methods, OutputOf, ProgressOf } from '../../app/api/method.ts';
import type { Progress, ReportProgress } from '../../app/progress.ts';
import type { Store } from '../store/store.ts';
import type { TaskInput, TaskName, TaskOutput, Workers } from '../worker/workers.ts';

export interface PdfOptions {
  pageSize: 'A4' | 'Letter';
  landscape?: boolean;
  /** Chromium's templates: elements of class `pageNumber` and `totalPages` are filled in. */
  headerTemplate?: string;
  footerTemplate?: string;
  /** In inches. A page's own `@page` margins win. */
  margins?: { top: number; bottom: number; left: number; right: number };
}

/** What differs between the desktop and the browser. File names are made safe, and files appear whole or not at all. */
export interface Host {
  deliver(file: NamedBytes): Promise<Delivery>;
  /** Many files: a new folder called `name` on the desktop, and `name.zip` in the browser. */
  deliverFolder(name: string, files: NamedBytes[]): Promise<Delivery>;
  /** Prints self-contained HTML, with scripts and the network off. Absent in the browser. */
  printPdf?: (html: string, options: PdfOptions) => Promise<Uint8Array>;
}

/** What a handler may use during one call. */
export interface Context<Update = Progress> extends Host {
  store: Store;
  workers: Workers;
  progress: ReportProgress<Update>;
  signal: AbortSignal;
  /** `workers.run`, with the task's progress passed on to the caller and the call's own signal. */
  work<Name extends TaskName>(task: Name, input: TaskInput<Name>): Promise<TaskOutput<Name>>;
}

export type Handlers<Area extends Methods> = {
  [Name in keyof Area]: (
    input: InputOf<Area[Name]>,
    context: Context<ProgressOf<Area[Name]>>,
  ) => OutputOf<Area[Name]> | Promise<OutputOf<Area[Name]>>;
};
