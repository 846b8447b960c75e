import { carriesOrders, destinationOf, type FileFormat, type Paper } from './document/catalogue.ts';
import { renderCsv } from './formats/csv.ts';
import { renderFooter, renderPage } from './formats/html.ts';
import { renderWorkbook } from './formats/workbook.ts';
import { mainTable, writeReport, type ReportChoice } from './report.ts';
import { handOffFor, refuseUnlessCleared } from './sections/check.ts';
import type { Source } from './document/source.ts';

interface Layout {
  paper: Paper;
  /** `@font-face` rules for a page to carry. */
  fontStyles: string;
}

/** What the desktop prints to PDF. */
export interface Printable {
  html: string;
  footer: string;
}

async function clearOrders(source: Source, choice: ReportChoice, format: FileFormat): Promise<void> {
  if (!carriesOrders(choice.kind, choice.sections, format)) return;
  refuseUnlessCleared((await handOffFor(source, destinationOf(choice, format))).check, source.confirmed);
}

export async function renderFile(
  source: Source,
  choice: ReportChoice,
  { format, ...layout }: Layout & { format: Exclude<FileFormat, 'pdf'> },
): Promise<Uint8Array> {
  await clearOrders(source, choice, format);
  if (format === 'csv') return renderCsv(await mainTable({ ...source, isData: true }, choice));
  const report = await writeReport({ ...source, isData: format === 'xlsx' }, choice);
  source.onProgress?.({ message: 'Writing the file' });
  if (format === 'xlsx') return renderWorkbook(report);
  return new TextEncoder().encode(renderPage(report, { ...layout, numbered: true }));
}

export async function renderPrintable(source: Source, choice: ReportChoice, layout: Layout): Promise<Printable> {
  await clearOrders(source, choice, 'pdf');
  const report = await writeReport(source, choice);
  source.onProgress?.({ message: 'Printing the pages' });
  return { html: renderPage(report, { ...layout, numbered: false }), footer: renderFooter(report) };
}
