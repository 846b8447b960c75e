import { blockChart, largestBlocks } from '../../charts/blocks.ts';
import { LIGHT_THEME } from '../../charts/theme.ts';
import { planTrades, type TradePlan } from '../../trading/trade-plan.ts';
import { positionsOf } from '../../trading/positions.ts';
import { chart, lead, paragraph, tableOf, type Part } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { accountsById, breachTable, cashTable } from './trade-tables.ts';

const CHARTED_BLOCKS = 20;

export function tradePlanFor({ run, rules, changes, onProgress, threads }: Source): Promise<TradePlan> {
  return planTrades(run, rules, { onProgress, threads }, changes);
}

export function blockChartParts({ blocks, summary }: TradePlan): Part[] {
  const option = blockChart(largestBlocks(blocks, CHARTED_BLOCKS), summary.currency, LIGHT_THEME);
  return blocks.length > 0 ? [chart('Largest block orders', option, 270)] : [];
}

export async function costParts(source: Source): Promise<Part[]> {
  const plan = await tradePlanFor(source);
  const { headline, rules, limits, bought, sold, cashAfter, roundingCost, roundingNote } = plan.summary;
  return [
    lead(headline),
    paragraph(rules, limits, 'These figures are for the rounded orders, and differ a little from the target’s.'),
    {
      kind: 'figures',
      figures: [
        { label: 'Buys', value: bought, unit: 'money' },
        { label: 'Sells', value: sold, unit: 'money' },
        { label: 'Cash left', value: cashAfter, unit: 'money', note: 'after costs' },
        {
          label: 'Rounding cost',
          value: roundingCost,
          unit: 'money',
          note: roundingNote,
        },
      ],
    },
    ...breachTable(plan, source.run),
    ...blockChartParts(plan),
    cashTable(plan.list),
  ];
}

export async function weightParts(source: Source): Promise<Part[]> {
  const { run } = source;
  const { list } = await tradePlanFor(source);
  const rows = accountsById(run).flatMap((v) => positionsOf(run, list, v));
  const table = tableOf(
    'Target weights',
    rows,
    [
      { label: 'Account', cell: (row) => row.account },
      { label: 'Asset', cell: (row) => row.id },
      { label: 'Name', cell: (row) => row.name, quiet: true },
      { label: 'Current weight', unit: 'percent', cell: (row) => row.before },
      { label: 'Target weight', unit: 'percent', cell: (row) => row.target },
      { label: 'Weight after', unit: 'percent', cell: (row) => row.after },
    ],
    { grouped: true },
  );
  return [table];
}
