import type { Mode } from '../../../app/run/outcome.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { allSections, type ReportKind } from '../../../app/reports/document/catalogue.ts';
import { renderFile } from '../../../app/reports/render.ts';
import type { ReportChoice } from '../../../app/reports/report.ts';
import type { Source } from '../../../app/reports/document/source.ts';
import { scenarioFingerprint } from '../../../main/store/pieces.ts';
import { solvedRun } from '../analysis/runs.ts';

export async function sourceOf(scenario: Scenario, mode?: Mode, number = 1): Promise<Source> {
  const run = await solvedRun(scenario, mode);
  const { status, nearEquilibrium } = run.allocation;
  Object.assign(run.summary, {
    ...{ id: number, scenarioId: 1, number, name: '', note: '', status, nearEquilibrium, mode: run.allocation.mode },
    ...{ scenarioName: scenario.name, startedAt: '2026-03-02T09:00:00.000Z', appVersion: '1.2.3' },
    fingerprint: scenarioFingerprint(scenario),
  });
  return { run, rules: {}, preparedAt: '2026-03-02T14:05:09.000Z', appVersion: '1.2.4' };
}

/** A report with all its sections; a statement is the first account's unless `choice` names one. */
export function fileOf(
  source: Source,
  kind: ReportKind,
  format: 'html' | 'xlsx' | 'csv',
  choice: Partial<ReportChoice> = {},
) {
  const whole = { kind, sections: allSections(kind), account: source.run.scenario.accounts[0].id, ...choice };
  return renderFile(source, whole, { format, paper: 'A4', fontStyles: '' });
}
