import { describeCertificate } from '../analysis/certificate.ts';
import { spellAmount } from '../analysis/wording.ts';
import { sumOf } from '../collections.ts';
import { formatCount } from '../format.ts';
import type { Mode } from '../run/outcome.ts';
import type { Run } from '../run/run.ts';
import type { TradePlan } from '../trading/trade-plan.ts';
import { REPORTS } from './document/catalogue.ts';
import { lead, paragraph, tableOf, warning, type Part, type ReportDocument } from './document/document.ts';
import type { HandOff } from './orders/hand-off.ts';
import { criterionFact } from './sections/basis.ts';
import { handOffFor } from './sections/check.ts';
import { firmDocument } from './sections/firm-frame.ts';
import { holdersParts } from './sections/holders.ts';
import { withOrderColumns } from './sections/order-columns.ts';
import { blockTable, breachTable, splitTable } from './sections/trade-tables.ts';
import { blockChartParts, tradePlanFor } from './sections/trading.ts';
import { writeSections, type SectionWriters, type Source } from './document/source.ts';

interface Input {
  run: Run;
  plan: TradePlan;
  handOff: HandOff;
}

const METHODS: Record<Mode, string> = {
  equilibrium:
    'Each account gets the weights that are best for it, under its own mandate, given what the other accounts trade.',
  independent: 'Each account gets the weights that would be best for it if it traded alone.',
  collective: 'The weights are those that are best for all accounts together, weighted by budget.',
};

const PRO_RATA =
  'Accounts on the same side of a block receive one average price. Costs and partial fills are shared in proportion to the quantities in this statement.';

function selectionParts({ model, allocation }: Run): Part[] {
  if (allocation.mode !== 'equilibrium') return [paragraph('No selection rule applies to a baseline.')];
  const facts = model.selection.map(criterionFact);
  if (facts.length === 0) return [paragraph('The firm has set no rule for choosing among equilibria.')];
  const title = `Selection rule: what the firm chooses among equilibria${facts.length > 1 ? ', by weighted sum' : ''}`;
  return [{ kind: 'facts', title, facts }];
}

function ruleParts({ run, plan }: Input): Part[] {
  const { headline, rules, limits } = plan.summary;
  const near = run.allocation.nearEquilibrium ? ' It departs from them only within the allowance stated above.' : '';
  return [
    lead(headline),
    {
      kind: 'facts',
      facts: [
        ['Target weights', METHODS[run.allocation.mode] + near],
        ['Quantities', `${rules} ${limits}`],
        ['Prices and fills', PRO_RATA],
      ],
    },
    ...selectionParts(run),
    { kind: 'checks', checks: describeCertificate(run).checks },
    ...warning('Warnings', run.allocation.warnings),
    ...breachTable(plan, run),
  ];
}

function opposedParts({ run, plan: { blocks, summary } }: Input): Part[] {
  const opposed = blocks.filter((block) => block.opposed > 0).sort((a, b) => b.opposed - a.opposed);
  if (opposed.length === 0) return [paragraph('No account buys an asset that another sells.')];
  const amount = sumOf(opposed, (block) => block.opposed);
  return [
    paragraph(
      `In ${formatCount(opposed.length, 'asset')}, some accounts buy what others sell, for ${spellAmount(amount, summary.currency)} in all.`,
      run.model.blockImpact
        ? 'The cost estimates assume that buys and sells reach the market as separate blocks, and do not net.'
        : 'The cost estimates assume that only the net order reaches the market.',
      'Crossing one client’s order with another’s is regulated separately: review these before trading.',
    ),
    tableOf('Opposite sides', opposed, [
      { label: 'Asset', cell: (block) => block.asset.id, total: 'Total' },
      { label: 'Buyers', unit: 'count', cell: (block) => block.parts.filter(({ value }) => value > 0).length },
      { label: 'Gross buys', unit: 'money', cell: (block) => block.bought, total: 'sum' },
      { label: 'Sellers', unit: 'count', cell: (block) => block.parts.filter(({ value }) => value < 0).length },
      { label: 'Gross sells', unit: 'money', cell: (block) => block.sold, total: 'sum' },
      { label: 'Offsetting', unit: 'money', cell: (block) => block.opposed, total: 'sum' },
    ]),
  ];
}

const WRITERS: SectionWriters<'allocation', Input> = {
  rule: ruleParts,
  blocks: ({ plan, handOff }) =>
    plan.blocks.length > 0 ? [...blockChartParts(plan), withOrderColumns(blockTable(plan.blocks), handOff)] : [],
  opposed: opposedParts,
  split: ({ plan, handOff }) =>
    plan.blocks.length > 0 ? [...holdersParts(handOff), withOrderColumns(splitTable(plan.blocks), handOff)] : [],
  approval: () => [
    paragraph(
      'This statement records the intended allocation at the time when it was prepared.',
      'It supports a review, and does not certify compliance with any regulation.',
    ),
    { kind: 'signatures', roles: ['Portfolio manager', 'Compliance'] },
  ],
};

export async function allocationStatement(source: Source, chosen: string[]): Promise<ReportDocument> {
  const input = { run: source.run, plan: await tradePlanFor(source), handOff: await handOffFor(source) };
  return firmDocument(REPORTS.allocation.title, source, await writeSections('allocation', WRITERS, chosen, input));
}
