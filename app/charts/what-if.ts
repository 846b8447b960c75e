import type { LineSeriesOption, ScatterSeriesOption } from 'echarts';
import type { Figures } from '../analysis/figures.ts';
import type { Frontier } from '../analysis/frontier.ts';
import { spellSweepValue, type SweepChoice } from '../analysis/sweep-choices.ts';
import { hasFigures, pointStatus, RISK_NAMES } from '../analysis/sweep-words.ts';
import type { SweepPoint } from '../analysis/sweep.ts';
import { spellPlain } from '../analysis/wording.ts';
import { formatBp, formatPercent } from '../format.ts';
import { bpTick, denoise, horizontalAxis, LEGEND_RIGHT, percentTick, tooltipOf, verticalAxis } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText, type TooltipRow } from './tooltip.ts';

export const SWEEP_OUTCOMES = {
  netReturn: { title: 'Return after costs', axis: 'Net return a year', tick: percentTick },
  volatility: { title: 'Risk', axis: 'Annual volatility', tick: percentTick },
  trackingError: { title: 'Tracking error', axis: 'Annual tracking error', tick: percentTick },
  cost: { title: 'Trading cost', axis: 'Cost, of total value', tick: bpTick },
  turnover: { title: 'Turnover', axis: 'Turnover, of total value', tick: percentTick },
} as const;

export type SweepOutcome = keyof typeof SWEEP_OUTCOMES;

/** A sweep under way has fewer `points` than `values`. */
export interface SweepPlot {
  choice: SweepChoice;
  values: number[];
  points: SweepPoint[];
}

function figureRows(figures: Figures, riskName: string, risk: number): TooltipRow[] {
  return [
    ['Return after costs', formatPercent(figures.netReturn)],
    [riskName, formatPercent(risk)],
    ['Trading cost', formatBp(figures.cost)],
    ['Turnover', formatPercent(figures.turnover, 1)],
  ];
}

/** One outcome of the firm against the swept value. The values are evenly spread, so each is a category. */
export function sweepChart(
  { choice, values, points }: SweepPlot,
  outcome: SweepOutcome,
  theme: ChartTheme,
): ChartOption {
  const labels = values.map((value) => spellSweepValue(choice, value));
  const current = choice.current === undefined ? -1 : values.indexOf(choice.current);
  const hollow = { color: theme.surface, borderColor: theme.warning, borderWidth: 2 };
  const line: LineSeriesOption = {
    type: 'line',
    color: theme.accent,
    symbolSize: 7,
    showAllSymbol: true,
    areaStyle: { opacity: 0.07, origin: 'start' },
    markLine: { silent: true, label: { formatter: () => 'Now' }, data: current < 0 ? [] : [{ xAxis: current }] },
    data: points.map((point) =>
      hasFigures(point)
        ? { value: denoise(point.firm[outcome]), ...(point.status === 'stopped' && { itemStyle: hollow }) }
        : NaN,
    ),
  };
  return {
    legend: { ...LEGEND_RIGHT, show: !points.every(hasFigures), data: ['Infeasible'], selectedMode: false },
    grid: { top: 40 },
    tooltip: tooltipOf((i) => {
      const point = points.at(i);
      if (!point) return tooltipText(`${labels[i]}: not solved yet`);
      return tooltipText(
        `${labels[i]}: ${pointStatus(point).toLowerCase()}`,
        hasFigures(point) ? figureRows(point.firm, RISK_NAMES[choice.risk], point.firm[choice.risk]) : [],
      );
    }, 'axis'),
    xAxis: {
      type: 'category',
      data: labels,
      name: choice.label,
      nameLocation: 'middle',
      nameGap: 28,
      axisLine: { onZero: false },
    },
    yAxis: [
      {
        ...verticalAxis(SWEEP_OUTCOMES[outcome].axis, SWEEP_OUTCOMES[outcome].tick, true),
        nameGap: 22,
        splitNumber: 4,
      },
      { type: 'value', show: false, min: 0, max: 1 },
    ],
    series: [
      line,
      {
        type: 'bar',
        name: 'Infeasible',
        yAxisIndex: 1,
        color: theme.negative,
        barWidth: '100%',
        barMaxWidth: '100%',
        itemStyle: { opacity: 0.18 },
        data: points.map((point) => (hasFigures(point) ? NaN : 1)),
      },
    ],
  };
}

/** The frontier is the first series, with one item for each of its points. */
export function frontierChart({ points, own, holdings, hasBenchmark }: Frontier, theme: ChartTheme): ChartOption {
  const riskName = hasBenchmark ? 'Tracking error' : 'Risk';
  const place = ({ trackingError, netReturn }: Figures): number[] => [trackingError, netReturn].map(denoise);
  const marks = [
    { name: own.name, figures: own, symbol: 'diamond', symbolSize: 20, color: theme.text },
    ...(holdings
      ? [{ name: 'Holdings', figures: holdings, symbol: 'circle', symbolSize: 12, color: theme.neutral }]
      : []),
  ];
  const markSeries = marks.map(({ figures, ...mark }): ScatterSeriesOption => ({
    ...mark,
    type: 'scatter',
    z: 5,
    itemStyle: { opacity: 1, borderColor: theme.surface, borderWidth: 1.5 },
    label: {
      show: true,
      position: figures === own ? 'top' : 'bottom',
      color: theme.text,
      fontSize: 12,
      formatter: () => mark.name,
    },
    data: [place(figures)],
  }));
  return {
    tooltip: tooltipOf((i, series) => {
      const figures = series === 0 ? points[i] : marks[series - 1].figures;
      const title = series === 0 ? `Risk aversion ${spellPlain(points[i].riskAversion, 3)}` : marks[series - 1].name;
      return tooltipText(title, figureRows(figures, riskName, figures.trackingError));
    }),
    xAxis: horizontalAxis(hasBenchmark ? 'Annual tracking error' : 'Risk (annual volatility)', percentTick, true),
    yAxis: { ...verticalAxis('Return a year, after costs', percentTick, true), boundaryGap: ['8%', '8%'] },
    series: [
      {
        type: 'line',
        name: 'Efficient frontier',
        color: theme.accent,
        symbolSize: 7,
        lineStyle: { width: 2.5 },
        data: points.map(place),
      },
      ...markSeries,
    ],
  };
}
