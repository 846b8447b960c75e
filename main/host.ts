import type { Delivery } from '../app/parsing/files.ts';
import type { Paper } from '../app/reports/document/catalogue.ts';
import type { FileSource } from './files.ts';

export interface PdfOptions {
  pageSize: Paper;
  /** Chromium's template: elements of class `pageNumber` and `totalPages` are filled in. */
  footerTemplate: string;
}

export interface OutgoingFile {
  name: string;
  /** A function is called only once the user has said where the file goes. */
  bytes: Uint8Array | (() => Promise<Uint8Array>);
}

export async function bytesOf({ bytes }: OutgoingFile): Promise<Uint8Array> {
  return typeof bytes === 'function' ? bytes() : bytes;
}

/** How files leave the application. Their names are made safe, and they appear whole or not at all. */
export interface Outlet {
  deliver(file: OutgoingFile): Promise<Delivery>;
  /** Many files: a new folder called `name` on the desktop, and `name.zip` in the browser. */
  deliverFolder(name: string, files: FileSource): Promise<Delivery>;
  /** Prints self-contained HTML, with scripts and the network off. Absent in the browser. */
  printPdf?: (html: string, options: PdfOptions) => Promise<Uint8Array>;
}

/** What main needs of a worker process. */
export interface WorkerProcess {
  send(message: unknown): void;
  kill(): void;
}

export interface WorkerEvents {
  onMessage(message: unknown): void;
  onExit(): void;
}

/** What differs between the desktop and the browser. */
export interface Host {
  /** The outlet of one call, which `signal` cancels. */
  outlet(signal: AbortSignal): Outlet;
  startWorker(events: WorkerEvents): WorkerProcess;
}
