import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import { isAllCash, type Figures } from '../analysis/figures.ts';
import type { BeforeAndAfter, RunOverview } from '../analysis/overview.ts';
import { formatBp, formatMoneyCompact, formatPercent } from '../format.ts';
import { colourAt } from './palette.ts';
import {
  CLOUD,
  denoise,
  horizontalAxis,
  LEGEND_RIGHT,
  MOST_SEPARATE_POINTS,
  percentTick,
  tooltipOf,
  verticalAxis,
} from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText, type TooltipRow } from './tooltip.ts';

/** Up to this many accounts have a name, a colour and a line from their holdings; more are drawn as a cloud. */
const MOST_NAMED = 16;
/** Names stand in a column of this width at the right, where they cannot cover the points. */
const NAME_WIDTH = 124;

/** The place of the firm's series in the chart. The series before it hold one item an account. */
export const FIRM_SERIES = 2;

/** By the figure that each plots. */
const AXES = {
  volatility: 'Risk (annual volatility)',
  expectedReturn: 'Expected return a year',
  trackingError: 'Annual tracking error',
  activeReturn: 'Active return a year',
  activeShare: 'Active share',
} as const;

interface Plane {
  title: string;
  x: keyof typeof AXES;
  y: keyof typeof AXES;
}

type Place = (figures: Figures) => number[];

/** Accounts with benchmarks are placed against them, and those that use no forecasts are not placed by one. */
export function planeOf({ hasBenchmark, tracks }: BeforeAndAfter): Plane {
  if (tracks) return { title: 'Tracking error and active share', x: 'trackingError', y: 'activeShare' };
  if (hasBenchmark) return { title: 'Tracking error and active return', x: 'trackingError', y: 'activeReturn' };
  return { title: 'Risk and return', x: 'volatility', y: 'expectedReturn' };
}

function describe(
  title: string,
  { budget, hasBenchmark, before, after }: BeforeAndAfter,
  overview: RunOverview,
): string {
  const move = (key: keyof Figures): string =>
    overview.hasHoldings ? `${formatPercent(before[key])} → ${formatPercent(after[key])}` : formatPercent(after[key]);
  const active: TooltipRow[] = [
    ['Tracking error', move('trackingError')],
    ['Active share', move('activeShare')],
    ['Active return', move('activeReturn')],
  ];
  return tooltipText(title, [
    ['Value', formatMoneyCompact(budget, overview.currency)],
    ...(hasBenchmark ? active : []),
    ['Expected return', move('expectedReturn')],
    ['Risk', move('volatility')],
    ['Cost', formatBp(after.cost)],
  ]);
}

function trail({ before, after }: BeforeAndAfter, place: Place, color: string, width: number): LineSeriesOption[] {
  if (isAllCash(before)) return [];
  const lineStyle = { color, width, opacity: 0.45 };
  return [{ type: 'line', data: [place(before), place(after)], symbol: 'none', silent: true, z: 1, lineStyle }];
}

function accountSeries({ accounts, name }: RunOverview, place: Place, theme: ChartTheme): ScatterSeriesOption[] {
  const named = accounts.length <= MOST_NAMED;
  const largest = accounts.reduce((most, { budget }) => Math.max(most, budget), 0);
  const sized = accounts.length <= MOST_SEPARATE_POINTS;
  const [least, range] = named ? [9, 15] : [4, 12];
  return [
    {
      type: 'scatter',
      ...CLOUD,
      name: 'Holdings',
      color: theme.neutral,
      symbolSize: named ? 7 : least,
      data: accounts.map(({ before }) => (isAllCash(before) ? [NaN, NaN] : place(before))),
    },
    {
      type: 'scatter',
      ...CLOUD,
      name,
      color: theme.accent,
      symbolSize: least,
      z: 3,
      itemStyle: { opacity: named ? 0.95 : 0.65, borderColor: theme.surface, borderWidth: named ? 1.5 : 0 },
      label: {
        show: named,
        position: 'right',
        lineHeight: 16,
        color: theme.text,
        formatter: ({ dataIndex }) => accounts[dataIndex].id,
        width: NAME_WIDTH,
        overflow: 'truncate',
      },
      labelLayout: { x: '100%', dx: -NAME_WIDTH, align: 'left', moveOverlap: 'shiftY' },
      labelLine: { show: named, length2: 8, lineStyle: { color: theme.neutral, type: 'dotted' } },
      data: accounts.map(({ after, budget }, v) => ({
        value: place(after),
        ...(sized && { symbolSize: least + range * Math.sqrt(budget / largest) }),
        ...(named && { itemStyle: { color: colourAt(v, theme) } }),
      })),
    },
  ];
}

/** Where the rebalance moves each account, and the firm, in risk and return. */
export function riskReturnChart(overview: RunOverview, theme: ChartTheme): ChartOption {
  const { accounts, firm, hasHoldings } = overview;
  const { x, y } = planeOf(firm);
  const place: Place = (figures) => [figures[x], figures[y]].map(denoise);
  const several = accounts.length > 1;
  const firmSeries: ScatterSeriesOption = {
    type: 'scatter',
    name: 'Firm',
    symbol: 'diamond',
    color: theme.text,
    z: 4,
    itemStyle: { opacity: 1, borderColor: theme.surface, borderWidth: 1.5 },
    data: several
      ? [
          { value: place(firm.after), symbolSize: 18 },
          ...(hasHoldings ? [{ value: place(firm.before), symbolSize: 11 }] : []),
        ]
      : [],
  };
  const trails =
    accounts.length <= MOST_NAMED
      ? accounts.flatMap((account, v) => trail(account, place, colourAt(v, theme), 1.25))
      : [];
  const legend = [
    ...(hasHoldings ? [{ name: 'Holdings', icon: 'circle' }] : []),
    { name: overview.name, icon: 'circle' },
    ...(several ? [{ name: 'Firm', icon: 'diamond' }] : []),
  ];
  return {
    grid: { right: accounts.length <= MOST_NAMED ? NAME_WIDTH + 28 : 16 },
    legend: { ...LEGEND_RIGHT, data: legend, selectedMode: false },
    tooltip: tooltipOf((v, series) =>
      series === FIRM_SERIES ? describe('Firm', firm, overview) : describe(accounts[v].id, accounts[v], overview),
    ),
    xAxis: horizontalAxis(AXES[x], percentTick, true),
    yAxis: { ...verticalAxis(AXES[y], percentTick, true), boundaryGap: ['4%', '4%'] },
    series: [
      ...accountSeries(overview, place, theme),
      firmSeries,
      ...trails,
      ...(several ? trail(firm, place, theme.text, 2) : []),
    ],
  };
}
