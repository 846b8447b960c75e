import type { BeforeAndAfter, RunOverview } from '../../analysis/overview.ts';
import { summariseRun } from '../../analysis/overview.ts';
import { allocationGrid } from '../../analysis/grid.ts';
import type { TagExposures } from '../../analysis/exposures.ts';
import { hasShorts, isAllCash, NEGLIGIBLE_WEIGHT } from '../../analysis/figures.ts';
import { pooledAllocation } from '../../analysis/holdings.ts';
import { spellBook, spellBp } from '../../analysis/wording.ts';
import {
  accountMixChart,
  exposureChart,
  topActiveWeights,
  topExposures,
  type AssetWeights,
} from '../../charts/allocation.ts';
import { planeOf, riskReturnChart } from '../../charts/overview.ts';
import { heightForRows } from '../../charts/parts.ts';
import { LIGHT_THEME } from '../../charts/theme.ts';
import { formatPercent } from '../../format.ts';
import {
  chart,
  lead,
  paragraph,
  tableOf,
  warning,
  type KeyFigure,
  type Part,
  type Table,
} from '../document/document.ts';
import type { Source } from '../document/source.ts';
import { valueLabel } from '../document/value-label.ts';
import { handOffFor } from './check.ts';
import { figureTable } from './figures.ts';
import { holdersParts } from './holders.ts';
import { activeFields, benchmarkTable, longShortTable } from './mandate.ts';

const LARGEST = { rows: 25, which: 'largest' };
const CHARTED_ASSETS = 16;
/** Beyond this many accounts, a bar for each would not fit a page. */
const MOST_BARS = 16;

/** The figures that open a report, for the firm or for one account. */
export function keyFigures({ budget, hasBenchmark, before, after }: BeforeAndAfter, valueName: string): Part {
  const annual = (label: string, key: 'expectedReturn' | 'volatility' | 'trackingError'): KeyFigure => ({
    label,
    value: after[key],
    unit: 'percent',
    note: isAllCash(before) ? 'a year' : `a year, from ${formatPercent(before[key])}`,
  });
  const gross: KeyFigure = { label: 'Gross exposure', value: after.gross, unit: 'percent', note: spellBook(after) };
  return {
    kind: 'figures',
    figures: [
      { label: valueName, value: budget, unit: 'money', note: `${formatPercent(after.turnover, 1)} turnover` },
      ...(hasBenchmark ? [annual('Tracking error', 'trackingError')] : []),
      annual('Expected return', 'expectedReturn'),
      annual('Risk', 'volatility'),
      ...(hasShorts(after) ? [gross] : []),
      { label: 'Trading cost', value: after.cost * budget, unit: 'money', note: spellBp(after.cost) },
    ],
  };
}

/** With a benchmark, the chart of active weights comes first. */
export function positionCharts(assets: AssetWeights[], hasBenchmark: boolean, scope = ''): Part[] {
  const active = exposureChart(topActiveWeights(assets, CHARTED_ASSETS), LIGHT_THEME, 'columns', 'Active weight');
  return [
    ...(hasBenchmark ? [chart(`Largest active weights${scope}`, active, 250)] : []),
    chart(`Largest positions${scope}`, exposureChart(topExposures(assets, CHARTED_ASSETS), LIGHT_THEME), 250),
  ];
}

export function summaryParts(source: Source): Part[] {
  const { run } = source;
  const overview = summariseRun(run);
  const { firm } = overview;
  return [
    lead(overview.headline),
    paragraph(overview.detail, overview.certificate.sentence),
    keyFigures(firm, valueLabel(run.scenario.accounts, source)),
    ...warning('Warnings', overview.warnings),
    chart(`${planeOf(firm).title} of each account`, riskReturnChart(overview, LIGHT_THEME), 330),
    figureTable(
      'The firm, before and after',
      [
        ['Holdings', firm.before],
        ['Target', firm.after],
      ],
      firm.hasBenchmark,
    ),
  ];
}

export function exposureTable({ tag, groups }: TagExposures): Table {
  const held = groups.filter(
    ({ before, after, benchmark = 0 }) => Math.abs(before) + Math.abs(after) + Math.abs(benchmark) >= NEGLIGIBLE_WEIGHT,
  );
  return tableOf(
    `Exposure by ${tag}`,
    held,
    [
      { label: tag.charAt(0).toUpperCase() + tag.slice(1), cell: (group) => group.name },
      { label: 'Holdings', unit: 'percent', cell: (group) => group.before },
      { label: 'Target', unit: 'percent', cell: (group) => group.after },
      { label: 'Change', unit: 'percent', signed: true, cell: (group) => group.after - group.before },
      ...activeFields(held, (group) => group.after),
    ],
    { excerpt: LARGEST },
  );
}

export function allocationParts({ run }: Source): Part[] {
  const { headline, detail, assets, exposures, hasBenchmark } = pooledAllocation(run);
  const involved = assets.filter(
    ({ before, holderCount, benchmark = 0 }) => before !== 0 || holderCount > 0 || benchmark !== 0,
  );
  const positions = tableOf(
    'Pooled positions',
    involved,
    [
      { label: 'Asset', cell: (asset) => asset.id, total: 'Total' },
      { label: 'Name', cell: (asset) => asset.name, quiet: true },
      { label: 'Held by', unit: 'count', cell: (asset) => asset.holderCount },
      { label: 'Holdings', unit: 'percent', cell: (asset) => asset.before, total: 'sum' },
      { label: 'Target', unit: 'percent', cell: (asset) => asset.after, total: 'sum' },
      { label: 'Target value', unit: 'money', cell: (asset) => asset.after * run.model.totalBudget, total: 'sum' },
      { label: 'Net trade', unit: 'money', signed: true, cell: (asset) => asset.net, total: 'sum' },
      ...activeFields(involved, (asset) => asset.after),
    ],
    { excerpt: LARGEST },
  );
  return [
    lead(headline),
    paragraph(detail),
    ...positionCharts(involved, hasBenchmark, ', all accounts together'),
    positions,
    ...exposures.map(exposureTable),
  ];
}

function accountTable({ accounts }: RunOverview, valueName: string): Table {
  return tableOf('Accounts', accounts, [
    { label: 'Account', cell: (row) => row.id },
    { label: valueName, unit: 'money', cell: (row) => row.budget },
    { label: 'Risk aversion', unit: 'ratio', cell: (row) => row.riskAversion, dataOnly: true },
    { label: 'Return before', unit: 'percent', cell: (row) => row.before.expectedReturn },
    { label: 'Return after', unit: 'percent', cell: (row) => row.after.expectedReturn },
    { label: 'Risk before', unit: 'percent', cell: (row) => row.before.volatility },
    { label: 'Risk after', unit: 'percent', cell: (row) => row.after.volatility },
    {
      label: 'Tracking error',
      unit: 'percent',
      cell: (row) => (row.hasBenchmark ? row.after.trackingError : undefined),
    },
    { label: 'Turnover', unit: 'percent', cell: (row) => row.after.turnover },
    { label: 'Cost', unit: 'bp', cell: (row) => row.after.cost },
  ]);
}

export async function accountParts(source: Source): Promise<Part[]> {
  const { run } = source;
  const count = run.model.accounts.length;
  const overview = summariseRun(run);
  const tables = [
    accountTable(overview, valueLabel(run.scenario.accounts, source)),
    ...benchmarkTable(overview.accounts),
    ...longShortTable(overview.accounts),
    ...holdersParts(await handOffFor(source)),
  ];
  if (count > MOST_BARS) return tables;
  // On paper the legend cannot scroll, and needs room for a second line.
  const mix = { ...accountMixChart(allocationGrid(run), LIGHT_THEME), grid: { top: 56 } };
  return [...tables, chart('What each account will hold', mix, heightForRows(count, 22, 110))];
}
