import { REPORTS } from './document/catalogue.ts';
import type { ReportDocument } from './document/document.ts';
import { handOffFor } from './sections/check.ts';
import { firmDocument } from './sections/firm-frame.ts';
import { holdersSection } from './sections/holders.ts';
import { modeParts } from './sections/modes.ts';
import { blockParts, tradeParts } from './sections/orders.ts';
import { accountParts, allocationParts, summaryParts } from './sections/overview.ts';
import { certificateParts, convergenceParts, limitParts } from './sections/proof.ts';
import { costParts, weightParts } from './sections/trading.ts';
import { writeSections, type SectionWriters, type Source } from './document/source.ts';

const WRITERS: SectionWriters<'rebalance', Source> = {
  summary: summaryParts,
  allocations: allocationParts,
  accounts: accountParts,
  costs: costParts,
  modes: modeParts,
  limits: limitParts,
  convergence: convergenceParts,
  certificate: certificateParts,
  blocks: blockParts,
  trades: tradeParts,
  weights: weightParts,
};

export async function rebalanceReport(source: Source, chosen: string[]): Promise<ReportDocument> {
  return firmDocument(REPORTS.rebalance.title, source, await writeSections('rebalance', WRITERS, chosen, source));
}

/** What the trading desk needs, and no more. */
export async function tradePlanWorkbook(source: Source): Promise<ReportDocument> {
  const sections = await writeSections('rebalance', WRITERS, ['costs', 'blocks', 'trades'], source);
  return firmDocument('Trades', source, [...sections.reverse(), ...holdersSection(await handOffFor(source))]);
}
