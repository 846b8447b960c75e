import { spellReading, type CriterionScale } from '../analysis/criteria.ts';
import type { Shift } from '../analysis/selection-figures.ts';
import type { TradeOff } from '../analysis/trade-off.ts';
import { spellBp, spellPlain } from '../analysis/wording.ts';
import { formatPercent } from '../format.ts';
import { bpTick, horizontalAxis, LEGEND_RIGHT, nameColumns, percentTick, tooltipOf, verticalAxis } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText, type TooltipRow } from './tooltip.ts';

/** The ends of the logarithmic axis of what an account gives up: 0.01 bp and 100 bp, beyond which no client would go. */
export const LEAST_FORGONE = 1e-6;
const MOST_FORGONE = 0.01;

export interface TradeOffMarks {
  /** Which of the trade-off's scales to plot: by default the first, which the firm judges by. */
  scale?: number;
  /** What the manager is considering. */
  allowance?: number;
  /** Where the run stands, if it is a near-equilibrium. */
  run?: { forgone: number; readings: number[] };
  /** The exact equilibrium's reading, on that scale. */
  equilibrium?: number;
}

/** The points that `tradeOffChart` draws, in the order of its first series. */
export function chartedPoints({ points }: TradeOff): TradeOff['points'] {
  return points.filter(({ forgone }) => forgone >= LEAST_FORGONE && forgone <= MOST_FORGONE);
}

function readingRows(scales: CriterionScale[], readings: number[]): TooltipRow[] {
  return scales.map((scale, i) => [scale.label, spellReading(scale, readings[i])]);
}

/** The firm's criterion against the largest gain that any account forgoes, along the Tikhonov path. */
export function tradeOffChart(
  tradeOff: TradeOff,
  { scale = 0, allowance, run, equilibrium }: TradeOffMarks,
  theme: ChartTheme,
): ChartOption {
  const { scales } = tradeOff;
  const { label, unit, higherIsBetter } = scales[scale];
  const points = chartedPoints(tradeOff);
  const reach = [...points.map(({ forgone }) => forgone), ...(allowance ? [allowance] : [])];
  const guides = [
    ...(allowance
      ? [
          {
            xAxis: allowance,
            lineStyle: { color: theme.warning },
            label: { color: theme.warning, formatter: () => `Allowance ${bpTick(allowance)}` },
          },
        ]
      : []),
    ...(equilibrium === undefined
      ? []
      : [{ yAxis: equilibrium, label: { position: 'insideEndTop' as const, formatter: () => 'Exact equilibrium' } }]),
  ];
  return {
    legend: {
      ...LEGEND_RIGHT,
      show: run !== undefined,
      data: [{ name: 'This near-equilibrium', icon: 'diamond' }],
      selectedMode: false,
    },
    grid: { top: 48, right: 28 },
    tooltip: tooltipOf((i, series) => {
      if (run && series === 1)
        return tooltipText('This near-equilibrium', [
          ['Gives up at most', spellBp(run.forgone)],
          ...readingRows(scales, run.readings),
        ]);
      const { forgone, account, readings } = points[i];
      return tooltipText(`At most ${spellBp(forgone)} a year`, [
        ['Gives up most', account],
        ...readingRows(scales, readings),
      ]);
    }),
    xAxis: {
      ...horizontalAxis('The most that any account gives up a year', bpTick),
      type: 'log',
      min: 10 ** Math.floor(Math.log10(Math.min(...reach))),
      max: 1.3 * Math.max(...reach),
      axisLabel: { formatter: bpTick, showMaxLabel: false },
    } as ChartOption['xAxis'],
    yAxis: {
      ...verticalAxis(
        `${label} (${higherIsBetter ? 'higher' : 'lower'} is better)`,
        unit === 'percent' ? percentTick : (value) => spellPlain(value),
        true,
      ),
      nameGap: 28,
      boundaryGap: ['6%', '6%'],
    },
    series: [
      {
        type: 'line',
        color: theme.accent,
        symbolSize: 8,
        lineStyle: { width: 2.5 },
        areaStyle: { opacity: 0.08, origin: equilibrium ?? (higherIsBetter ? 'start' : 'end') },
        markLine: { silent: true, precision: 12, data: guides },
        data: points.map(({ forgone, readings }) => [forgone, readings[scale]]),
      },
      {
        type: 'scatter',
        name: 'This near-equilibrium',
        symbol: 'diamond',
        symbolSize: 18,
        color: theme.text,
        z: 5,
        itemStyle: { opacity: 1, borderColor: theme.surface, borderWidth: 1.5 },
        data: run && run.forgone > 0 ? [[run.forgone, run.readings[scale]]] : [],
      },
    ],
  };
}

/** The assets that accounts add to, above the line, and take from, below it. */
export function shiftChart(shifts: Shift[], theme: ChartTheme): ChartOption {
  const common = { type: 'bar', stack: 'asset', itemStyle: { borderRadius: 2 } } as const;
  return {
    legend: LEGEND_RIGHT,
    tooltip: tooltipOf(
      (i) =>
        tooltipText(shifts[i].id, [
          ['Added', formatPercent(shifts[i].added)],
          ['Removed', formatPercent(shifts[i].removed)],
        ]),
      'axis',
    ),
    xAxis: nameColumns(
      shifts.map(({ id }) => id),
      theme,
      420,
    ),
    yAxis: verticalAxis('Share of the total value', percentTick),
    series: [
      { ...common, name: 'Added', color: theme.accent, data: shifts.map(({ added }) => added) },
      { ...common, name: 'Removed', color: theme.negative, data: shifts.map(({ removed }) => -removed) },
    ],
  };
}
