import type { Run } from '../../run/run.ts';
import type { OrderChanges, Scenario, TradingRules } from '../../scenario/scenario.ts';
import type { ReportProgress } from '../../progress.ts';
import type { Threads } from '../../threads.ts';
import type { FindingKind } from '../../trading/check/findings.ts';
import { SECTION_TITLES, type ReportKind, type SectionId } from './catalogue.ts';
import type { Part, Section } from './document.ts';
import type { OrderOptions } from './order-files.ts';

/** When, by what and for what a report was made. */
export interface Imprint {
  /** ISO 8601, in UTC. */
  preparedAt: string;
  appVersion: string;
  /** A workbook or a CSV file, which programs read. */
  isData?: boolean;
}

/** What a report on one run is made from. */
export interface Source extends Imprint {
  run: Run;
  rules: TradingRules;
  changes?: OrderChanges;
  /** The run's scenario as it is now, if it has changed since. */
  changed?: Scenario;
  options?: OrderOptions;
  /** The kinds of warning that the user accepts. Absent where nobody can be asked. */
  confirmed?: FindingKind[];
  onProgress?: ReportProgress;
  threads?: Threads;
}

export type SectionWriters<Kind extends ReportKind, Input> = Record<
  SectionId<Kind>,
  (input: Input) => Part[] | Promise<Part[]>
>;

/** The chosen sections, in the report's own order. One that has nothing to say is left out. */
export async function writeSections<Kind extends ReportKind, Input>(
  kind: Kind,
  writers: SectionWriters<Kind, Input>,
  chosen: string[],
  input: Input,
): Promise<Section[]> {
  const sections: Section[] = [];
  for (const [id, title] of Object.entries(SECTION_TITLES[kind])) {
    const parts = chosen.includes(id) ? await writers[id as SectionId<Kind>](input) : [];
    if (parts.length > 0) sections.push({ title, parts });
  }
  return sections;
}
