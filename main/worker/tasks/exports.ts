import type { FileRequest, ReportRequest } from '../../../app/api/exports.ts';
import type { NamedBytes } from '../../../app/parsing/files.ts';
import type { TradesRequest } from '../../../app/api/trades.ts';
import { renderArticle } from '../../../app/reports/formats/html.ts';
import { renderFile, renderPrintable, type Printable } from '../../../app/reports/render.ts';
import { writeReport, type ReportChoice } from '../../../app/reports/report.ts';
import { readRunFile, writeRunFile, type ImportedRun } from '../../../app/reports/run-file.ts';
import { reportFontStyles } from '../../report-fonts.ts';
import { scenarioFingerprint, toPieces, type ScenarioPieces } from '../../store/pieces.ts';
import type { TaskContext } from './context.ts';
import { exportSourceOf, type WithChange } from './hand-off.ts';

const PREVIEW_ROWS = 100;

async function choiceOf({ otherRunIds = [], ...choice }: ReportRequest, context: TaskContext): Promise<ReportChoice> {
  const others = [];
  for (const id of otherRunIds) others.push(await context.run(id));
  return { ...choice, others };
}

export const exportTasks = {
  async 'exports.preview'(input: WithChange<ReportRequest>, context: TaskContext): Promise<string> {
    const report = await writeReport(await exportSourceOf(input, context), await choiceOf(input, context));
    return renderArticle(report, PREVIEW_ROWS);
  },

  async 'exports.accounts'({ runId }: { runId: number }, context: TaskContext): Promise<string[]> {
    return (await context.run(runId)).model.accounts.map(({ id }) => id);
  },

  async 'exports.report'(input: WithChange<FileRequest>, context: TaskContext): Promise<Uint8Array | Printable> {
    const [source, choice] = [await exportSourceOf(input, context), await choiceOf(input, context)];
    const { format, paper } = input;
    const layout = { paper, fontStyles: reportFontStyles() };
    return format === 'pdf'
      ? renderPrintable(source, choice, layout)
      : renderFile(source, choice, { ...layout, format });
  },

  async 'exports.run'({ runId, rules }: TradesRequest, context: TaskContext): Promise<Uint8Array> {
    return writeRunFile(await context.run(runId), rules);
  },

  async 'exports.importRun'(
    { file }: { file: NamedBytes },
    context: TaskContext,
  ): Promise<Omit<ImportedRun, 'scenario'> & { pieces: ScenarioPieces }> {
    const { scenario, ...run } = await readRunFile(file, scenarioFingerprint, context.progress);
    return { ...run, pieces: toPieces(scenario) };
  },
};
