import { changeFromFirst, compareRuns, type RunComparison } from '../analysis/comparison.ts';
import type { ComparedAccount, ComparedAsset, ComparedRun } from '../analysis/comparison-figures.ts';
import { areBenchmarked } from '../analysis/comparison-words.ts';
import { hasShorts, type Figures } from '../analysis/figures.ts';
import { comparedWeightsChart } from '../charts/comparison.ts';
import { LIGHT_THEME } from '../charts/theme.ts';
import type { Run } from '../run/run.ts';
import { REPORTS } from './document/catalogue.ts';
import { chart, lead, paragraph, tableOf, warning } from './document/document.ts';
import type { Cell, Column, Part, Quantity, ReportDocument, Table } from './document/document.ts';
import { spellTime } from './formats/spelling.ts';
import { basisSection, firmFacts } from './sections/basis.ts';
import { figureTable } from './sections/figures.ts';
import { scopeFact, statusOf } from './sections/status.ts';
import { writeSections, type Imprint, type SectionWriters } from './document/source.ts';
import { valueLabel } from './document/value-label.ts';

type Compared = RunComparison & { statuses: string[]; valueName: string };

export function compared(runs: Run[], imprint: Imprint): Compared {
  const valueName = valueLabel(
    runs.flatMap(({ scenario }) => scenario.accounts),
    imprint,
  );
  return { ...compareRuns(runs), statuses: runs.map(statusOf), valueName };
}

const MOST_CHANGED = { rows: 20, which: 'whose weights change most' };

/** A column for each run, from the one at `first`. */
function perRun<Row>(
  runs: ComparedRun[],
  column: Omit<Column, 'label'> & { prefix?: string; first?: number },
  cell: (row: Row, run: number) => Cell,
): (Column & { cell: (row: Row) => Cell })[] {
  const { prefix = '', first = 0 } = column;
  const columns = runs.map(({ label, currency }, at) => ({
    label: prefix + label,
    currency,
    cell: (row: Row) => cell(row, at),
  }));
  return columns.slice(first).map((each) => ({ ...column, ...each }));
}

export function comparedFigures({ runs, statuses, valueName }: Compared): Table {
  const table = figureTable(
    'Figures',
    runs.map(({ label, firm }) => [label, firm]),
    areBenchmarked(runs),
  );
  const money = (label: string, amountOf: (run: ComparedRun) => number): Cell[] => {
    const cells = runs.map((run): Quantity => ({ value: amountOf(run), unit: 'money', currency: run.currency }));
    const [first, second] = cells;
    const change =
      first.currency === second.currency ? { ...first, value: second.value - first.value, signed: true } : undefined;
    return [label, ...cells, ...(runs.length === 2 ? [change] : [])];
  };
  const kinds = ['Result', ...statuses, ...(runs.length === 2 ? [undefined] : [])];
  const amounts = [
    money(`Total ${valueName.toLowerCase()}`, ({ budget }) => budget),
    money('Buys and sells', ({ budget, firm }) => 2 * firm.turnover * budget),
    money('Cost of trading', ({ budget, firm }) => firm.cost * budget),
  ];
  return { ...table, rows: [kinds, ...table.rows, ...amounts] };
}

function inputParts({ runs, inputs }: RunComparison): Part[] {
  if (inputs.length === 0) return [paragraph('The runs have the same inputs.')];
  type Row = (typeof inputs)[number];
  const table = tableOf('Inputs that differ', inputs, [
    { label: 'Of', cell: (row) => row.subject, quiet: true },
    { label: 'Input', cell: (row) => row.label },
    ...perRun<Row>(runs, {}, (row, at) => row.values[at]),
  ]);
  return [table];
}

function weightParts({ runs, assets }: RunComparison): Part[] {
  if (assets.length === 0) return [];
  const id = { label: 'Asset', cell: (asset: ComparedAsset) => asset.id };
  const options = {
    excerpt: MOST_CHANGED,
    note: 'A blank means that the run’s market lacks the asset.',
  };
  const change = { unit: 'percent', signed: true, prefix: 'Change in ', first: 1 } as const;
  const weights = perRun<ComparedAsset>(runs, { unit: 'percent' }, (asset, at) => asset.weights[at]);
  const changes = perRun<ComparedAsset>(runs, change, (asset, at) => changeFromFirst(asset.weights, at));
  const trades = perRun<ComparedAsset>(runs, { unit: 'money', signed: true }, (asset, at) => asset.trades[at]);
  const bars = comparedWeightsChart({ labels: runs.map(({ label }) => label), assets, most: 10 }, LIGHT_THEME);
  const active = perRun<ComparedAsset>(runs, { unit: 'percent', signed: true }, (asset, at) => asset.active[at]);
  return [
    ...(areBenchmarked(runs) ? [tableOf('Active weights', assets, [id, ...active], { ...options, sheetRank: 2 })] : []),
    chart('Pooled weights that change most', bars, 260),
    tableOf('Pooled weights', assets, [id, ...weights, ...changes], options),
    tableOf('Net trades', assets, [id, ...trades], options),
  ];
}

function accountParts({ runs, accounts }: RunComparison): Part[] {
  const id = { label: 'Account', cell: (account: ComparedAccount) => account.id };
  const measure = (prefix: string, key: keyof Figures): ReturnType<typeof perRun<ComparedAccount>> =>
    perRun(runs, { unit: key === 'cost' ? 'bp' : 'percent', prefix }, (account, at) => account.figures[at]?.[key]);
  const moved = perRun<ComparedAccount>(
    runs,
    { unit: 'percent', prefix: 'Moved in ', first: 1 },
    (row, at) => row.moved[at],
  );
  const note = `Moved: the share of the account that is placed otherwise than in ${runs[0].label}.`;
  const largestMove = (account: ComparedAccount): number => Math.max(...account.moved.map((share = 1) => share));
  const rows = [...accounts].sort((a, b) => largestMove(b) - largestMove(a));
  const returns = [...measure('Return, ', 'expectedReturn'), ...measure('Risk, ', 'volatility')];
  const active = (prefix: string, key: 'trackingError' | 'activeShare'): ReturnType<typeof measure> =>
    perRun(runs, { unit: 'percent', prefix }, (row, at) => (row.hasBenchmark[at] ? row.figures[at]?.[key] : undefined));
  const extra = (title: string, listed: ComparedAccount[], fields: ReturnType<typeof measure>): Table[] =>
    listed.length > 0 ? [tableOf(title, listed, [id, ...fields], { excerpt: MOST_CHANGED, sheetRank: 2 })] : [];
  const benchmarked = rows.filter(({ hasBenchmark }) => hasBenchmark.includes(true));
  const short = rows.filter(({ figures }) => figures.some((each) => each && hasShorts(each)));
  return [
    ...extra('Against the benchmark', benchmarked, [
      ...active('Tracking error, ', 'trackingError'),
      ...active('Active share, ', 'activeShare'),
    ]),
    tableOf('Return and risk', rows, [id, ...returns], { excerpt: MOST_CHANGED }),
    ...extra('Long and short', short, [
      ...measure('Long, ', 'long'),
      ...measure('Short, ', 'short'),
      ...measure('Gross, ', 'gross'),
    ]),
    tableOf('Cost and change', rows, [id, ...measure('Cost, ', 'cost'), ...moved], { note, excerpt: MOST_CHANGED }),
  ];
}

const WRITERS: SectionWriters<'comparison', Compared> = {
  figures: (comparison) => [lead(comparison.headline), paragraph(comparison.detail), comparedFigures(comparison)],
  inputs: inputParts,
  weights: weightParts,
  accounts: accountParts,
};

/** The first run is the baseline. */
export async function comparisonReport(runs: Run[], imprint: Imprint, chosen: string[]): Promise<ReportDocument> {
  const comparison = compared(runs, imprint);
  const labels = comparison.runs.map(({ label }) => label);
  const facts = runs.map((run, at): Part => ({
    kind: 'facts',
    title: labels[at],
    facts: [['Standing', statusOf(run)], ...firmFacts(run)],
  }));
  return {
    title: REPORTS.comparison.title,
    subject: [...new Set(runs.map((run) => run.summary.scenarioName))].join(' · '),
    status: [...new Set(comparison.statuses)].join(' · '),
    notices: warning('Read with care', comparison.caveats),
    masthead: [
      ['Reference', labels[0]],
      ['Compared with', labels.slice(1).join(', ')],
      ['Prepared', spellTime(imprint.preparedAt)],
    ],
    currency: comparison.runs[0].currency,
    sections: [
      ...(await writeSections('comparison', WRITERS, chosen, comparison)),
      basisSection([{ kind: 'facts', facts: [scopeFact(runs[0])] }, ...facts], imprint),
    ],
  };
}
