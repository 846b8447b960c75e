import { currencyOf } from '../../scenario/scenario.ts';
import type { ReportDocument, Section } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { basisSection, firmFacts, firmMasthead } from './basis.ts';
import { checkFact, checkNotices, handOffFor, verdictFact } from './check.ts';
import { basisOf, scopeFact, statusNotices } from './status.ts';

/** Puts sections between the title and the basis of preparation that the firm's documents on a run share. */
export async function firmDocument(title: string, source: Source, sections: Section[]): Promise<ReportDocument> {
  const { run, check } = await handOffFor(source);
  return {
    title,
    subject: run.summary.scenarioName,
    status: basisOf(run),
    notices: [...statusNotices(run), ...checkNotices(check)],
    masthead: [verdictFact(check), ...firmMasthead(source)],
    currency: currencyOf(run.scenario),
    sections: [
      ...sections,
      basisSection([{ kind: 'facts', facts: [scopeFact(run), checkFact(check), ...firmFacts(run)] }], source),
    ],
  };
}
