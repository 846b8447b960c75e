import { currencyOf } from '../../scenario/scenario.ts';
import type { ReportDocument, Section } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { basisSection, firmFacts, firmMasthead } from './basis.ts';
import { statusNotices, statusOf } from './status.ts';

/** Puts sections between the title and the basis of preparation that the firm's documents on a run share. */
export function firmDocument(title: string, source: Source, sections: Section[]): ReportDocument {
  const { run } = source;
  return {
    title,
    subject: run.summary.scenarioName,
    status: statusOf(run),
    notices: statusNotices(run),
    masthead: firmMasthead(source),
    currency: currencyOf(run.scenario),
    sections: [...sections, basisSection([{ kind: 'facts', facts: firmFacts(run) }], source)],
  };
}
