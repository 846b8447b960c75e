import { summariseBinding, type PricedLimit } from '../../analysis/binding.ts';
import { describeCertificate, stopCause } from '../../analysis/certificate.ts';
import { accountTraits } from '../../analysis/overview.ts';
import { convergenceChart } from '../../charts/convergence.ts';
import { LIGHT_THEME } from '../../charts/theme.ts';
import { formatCount, formatSeconds } from '../../format.ts';
import type { Run } from '../../run/run.ts';
import { BREACH_TOLERANCE, selectionTolerance } from '../../nested/certificate.ts';
import { chart, lead, paragraph, tableOf, type Part, type Table } from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { capTable } from './mandate.ts';

export const COSTLIEST = { rows: 15, which: 'costliest' };
export const ROOM_NOTE =
  'The cost of a point is what one more percentage point of room would be worth a year, at the margin.';

function cappedBlockTable(blocks: PricedLimit[]): Table[] {
  const table = tableOf(
    'Blocks at their cap',
    blocks,
    [
      { label: 'Block', cell: (row) => row.label, total: 'Total' },
      { label: 'Cap', unit: 'money', cell: (row) => row.value, total: 'sum' },
      { label: 'Cost of a point', unit: 'bp', cell: (row) => row.gainPerPoint, total: 'sum' },
      { label: 'In value', unit: 'money', cell: (row) => row.amountPerPoint, total: 'sum' },
    ],
    { excerpt: COSTLIEST, note: 'A point is 1% of the asset’s daily volume.', sheetRank: 2 },
  );
  return blocks.length > 0 ? [table] : [];
}

export function limitParts({ run }: Source): Part[] {
  const { sentence, firm, blocks, groups } = summariseBinding(run);
  const caps = capTable(run.model.accounts.map((_, v) => accountTraits(run, v)));
  const rows = [...firm, ...groups].sort((a, b) => b.amountPerPoint - a.amountPerPoint);
  if (rows.length === 0) return [lead(sentence), ...caps];
  const table = tableOf(
    'Binding limits',
    rows,
    [
      { label: 'Limit', cell: (row) => row.label },
      { label: 'Level', cell: (row) => row.level, quiet: true },
      {
        label: 'Binds',
        cell: (row) => ('accountCount' in row ? formatCount(row.accountCount, 'account') : 'The firm'),
      },
      { label: 'Cost of a point', unit: 'bp', cell: (row) => row.gainPerPoint },
      { label: 'In value', unit: 'money', cell: (row) => row.amountPerPoint },
    ],
    { excerpt: COSTLIEST, note: ROOM_NOTE },
  );
  return [lead(sentence), table, ...cappedBlockTable(blocks), ...caps];
}

export function convergenceParts({ run }: Source): Part[] {
  const { history, iterations, seconds, status, stopReason, nearEquilibrium } = run.allocation;
  const { method, tolerance } = run.summary.settings;
  const ending = status === 'solved' ? 'reached its answer' : stopCause(stopReason);
  const words = paragraph(
    `The ${method} method ${ending} after ${formatCount(iterations, 'step')} and ${formatSeconds(seconds)}.`,
    'The equilibrium gap bounds what an account could still gain, and the selection gap what the firm’s criterion could.',
  );
  if (history.length < 2) return [words];
  const lines = convergenceChart({ points: history, tolerance: nearEquilibrium ? undefined : tolerance }, LIGHT_THEME);
  return [words, chart('Gaps by step', lines, 260)];
}

function certificateTable({ allocation, summary }: Run): Table {
  const { certificate, nearEquilibrium, mode } = allocation;
  const { tolerance } = summary.settings;
  const selects = mode === 'equilibrium' && !nearEquilibrium;
  const rows: [string, number, number?][] = [
    ['Equilibrium gap', certificate.equilibriumGap, nearEquilibrium ? undefined : tolerance],
    ['Selection gap', certificate.selectionGap, selects ? selectionTolerance(tolerance) : undefined],
    ['Largest breach of a limit', certificate.breach, BREACH_TOLERANCE],
    ['Natural residual', certificate.residual],
  ];
  if (nearEquilibrium)
    rows.unshift(['Largest gain forgone', nearEquilibrium.largestForgone, nearEquilibrium.allowance]);
  return tableOf(
    'Certificate',
    rows,
    [
      { label: 'Measure', cell: (row) => row[0] },
      { label: 'Value', unit: 'scientific', cell: (row) => row[1] },
      { label: 'Most allowed', unit: 'scientific', cell: (row) => row[2] },
    ],
    { note: 'Recomputed from the target weights, before they are rounded to shares.' },
  );
}

export function certificateParts({ run }: Source): Part[] {
  return [{ kind: 'checks', checks: describeCertificate(run).checks }, certificateTable(run)];
}
