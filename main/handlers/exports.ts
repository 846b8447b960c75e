import type { exportMethods, FileRequest } from '../../app/api/exports.ts';
import type { NamedBytes } from '../../app/parsing/files.ts';
import { InputError } from '../../app/errors.ts';
import { formatNumber } from '../../app/format.ts';
import { runLabel } from '../../app/run/run-label.ts';
import { REPORTS, type Paper } from '../../app/reports/document/catalogue.ts';
import type { Printable } from '../../app/reports/render.ts';
import type { Context, Handlers } from './context.ts';
import { withChange } from './hand-off.ts';

const today = (): string => new Date().toISOString().slice(0, 10);

function fileName({ kind, format }: FileRequest, subject: string): string {
  return `${subject} - ${REPORTS[kind].title} ${today()}.${format}`;
}

async function finish(rendered: Uint8Array | Printable, pageSize: Paper, { printPdf }: Context): Promise<Uint8Array> {
  if (!('html' in rendered)) return rendered;
  if (!printPdf) throw new InputError('Only the desktop app writes PDF. Save HTML, and print that from your browser.');
  return printPdf(rendered.html, { pageSize, footerTemplate: rendered.footer });
}

/** One statement at a time, so that a thousand take no more memory than one. */
async function* statements(request: FileRequest, context: Context): AsyncGenerator<NamedBytes> {
  const { store, work, workers, signal, progress } = context;
  const accounts = await work('exports.accounts', { runId: request.runId });
  for (const [done, account] of accounts.entries()) {
    const message = `Statement ${formatNumber(done + 1)} of ${formatNumber(accounts.length)}`;
    progress({ message, fraction: done / accounts.length });
    const rendered = await workers.run('exports.report', withChange({ ...request, account }, store), { signal });
    yield { name: fileName(request, account), bytes: await finish(rendered, request.paper, context) };
  }
}

export const exportHandlers: Handlers<typeof exportMethods> = {
  'exports.preview': (input, { store, work }) => work('exports.preview', withChange(input, store)),
  'exports.accounts': (input, { work }) => work('exports.accounts', input),

  'exports.report'(input, context) {
    const { scenarioName } = context.store.runs.summary(input.runId);
    const name = fileName(input, (input.kind === 'statement' && input.account) || scenarioName);
    const bytes = async (): Promise<Uint8Array> =>
      finish(await context.work('exports.report', withChange(input, context.store)), input.paper, context);
    return context.deliver({ name, bytes });
  },

  'exports.statements'(input, context) {
    const name = `${context.store.runs.summary(input.runId).scenarioName} - Statements ${today()}`;
    return context.deliverFolder(name, statements({ ...input, kind: 'statement' }, context));
  },

  'exports.run'(input, { store, work, deliver }) {
    const run = store.runs.summary(input.runId);
    return deliver({ name: `${run.scenarioName} - ${runLabel(run)}.json`, bytes: () => work('exports.run', input) });
  },

  async 'exports.importRun'(input, { store, work }) {
    const { pieces, record, allocation } = await work('exports.importRun', input);
    return store.runs.import(pieces, record, allocation);
  },
};
