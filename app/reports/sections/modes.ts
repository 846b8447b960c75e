import { isWorseOff, MODE_ORDER, type ModeResult } from '../../analysis/mode-figures.ts';
import { compareModes, type ModeComparison } from '../../analysis/modes.ts';
import { modeCostChart, modeGainChart } from '../../charts/modes.ts';
import { LIGHT_THEME } from '../../charts/theme.ts';
import { InputError } from '../../errors.ts';
import { chart, lead, paragraph, tableOf, warning, type Field, type Part, type Table } from '../document/document.ts';
import type { Source } from '../document/source.ts';

function firmTable({ modes, totalBudget, hasBenchmark }: ModeComparison): Table {
  const rows = MODE_ORDER.map((mode) => modes[mode]);
  const tracking: Field<ModeResult> = {
    label: 'Tracking error',
    unit: 'percent',
    cell: (row) => row.firm.trackingError,
  };
  const note = 'All three are valued at the cost that the pooled order would really pay.';
  return tableOf(
    'The firm under each mode',
    rows,
    [
      { label: 'Mode', cell: (row) => row.name },
      { label: 'Expected return', unit: 'percent', cell: (row) => row.firm.expectedReturn },
      { label: 'Risk', unit: 'percent', cell: (row) => row.firm.volatility },
      { label: 'Turnover', unit: 'percent', cell: (row) => row.firm.turnover },
      { label: 'Cost', unit: 'bp', cell: (row) => row.firm.cost },
      { label: 'Gain a year', unit: 'bp', signed: true, cell: (row) => row.firm.gain },
      { label: 'Gain in value', unit: 'money', signed: true, cell: (row) => row.firm.gain * totalBudget },
      { label: 'Accounts worse off', unit: 'count', cell: (row) => row.worseOff },
      ...(hasBenchmark ? [tracking] : []),
    ],
    { note },
  );
}

function gainTable({ modes, accounts }: ModeComparison): Table {
  const coordinated = ['equilibrium', 'collective'] as const;
  type Row = (typeof accounts)[number];
  const losesIn = (row: Row): string[] =>
    coordinated.filter((mode) => isWorseOff(row[mode])).map((mode) => modes[mode].name);
  const rows = [...accounts].sort((a, b) => a.equilibrium.gain - b.equilibrium.gain);
  const excerpt = { rows: Math.max(20, modes.equilibrium.worseOff), which: 'that gain least' };
  return tableOf(
    'Gain over independent',
    rows,
    [
      { label: 'Account', cell: (row) => row.id },
      ...coordinated.flatMap((mode) => [
        { label: modes[mode].name, unit: 'bp' as const, signed: true, cell: (row: Row) => row[mode].gain },
        {
          label: `${modes[mode].name} in value`,
          unit: 'money' as const,
          signed: true,
          cell: (row: Row) => row[mode].gain * row.budget,
        },
      ]),
      { label: 'Worse off under', cell: (row) => losesIn(row).join(', ') || undefined },
    ],
    { excerpt },
  );
}

/** An independent run can exist where the firm's limits allow no equilibrium. That must not stop its report. */
function explainFailure(error: unknown): string {
  if (error instanceof InputError) return error.message;
  throw error;
}

export async function modeParts({ run, onProgress }: Source): Promise<Part[]> {
  const comparison = await compareModes(run, onProgress).catch(explainFailure);
  if (typeof comparison === 'string') return warning('The modes cannot be compared', [comparison]);
  const { cost, fairness, collective } = comparison.findings;
  return [
    lead(comparison.headline),
    paragraph(cost, fairness, collective),
    ...warning('Not quite like for like', comparison.caveats),
    firmTable(comparison),
    chart('Trading cost, expected and paid', modeCostChart(comparison, LIGHT_THEME), 180),
    chart('What each account gains', modeGainChart(comparison, LIGHT_THEME), 310),
    gainTable(comparison),
  ];
}
