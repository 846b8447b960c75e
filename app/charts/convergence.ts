import type { LineSeriesOption } from 'echarts';
import { formatNumber, formatScientific, formatSeconds } from '../format.ts';
import type { ConvergencePoint } from '../nested/diagnostics.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText, type TooltipRow } from './tooltip.ts';

export const MEASURE_NAMES = {
  equilibriumGap: 'Equilibrium gap',
  selectionGap: 'Selection gap',
  residual: 'Residual V',
  tau: 'τ',
} as const;

export type Measure = keyof typeof MEASURE_NAMES;
export type Abscissa = 'iteration' | 'seconds';

export interface Trace {
  name: string;
  points: ConvergencePoint[];
}

/** A log axis has no zero, so smaller values, which are rounding anyway, are drawn here. */
const FLOOR = 1e-16;
/** Up to this many points, each gets a marker. */
const MOST_MARKED = 40;
/** Beyond this many steps the horizontal axis is logarithmic too, or the early ones would vanish. */
const MOST_LINEAR_STEPS = 300;

/** Each datum is the position, the height drawn and the true value. */
function line(
  name: string,
  points: ConvergencePoint[],
  measure: Measure,
  along: Abscissa,
  colour: string,
): LineSeriesOption {
  const measured = points.flatMap((point) => {
    const value = point[measure];
    const position = along === 'iteration' ? point.iteration : Math.max(point.seconds, 1e-4);
    return value === undefined || !Number.isFinite(value) ? [] : [[position, Math.max(value, FLOOR), value]];
  });
  // A step is measured again when it is certified, and that sharper figure replaces the first.
  const data = measured.filter(([position], at) => position !== measured[at + 1]?.[0]);
  return { type: 'line', name, data, color: colour, showSymbol: data.length <= MOST_MARKED, symbolSize: 5 };
}

function toleranceLine(tolerance: number, theme: ChartTheme): LineSeriesOption {
  const label = { formatter: 'Tolerance', position: 'insideStartTop', color: theme.muted } as const;
  return { type: 'line', data: [], markLine: { silent: true, precision: -1, label, data: [{ yAxis: tolerance }] } };
}

function powerOfTen(value: number): string {
  return value >= 0.01 && value <= 100 ? String(Number(value.toPrecision(3))) : value.toExponential(0).replace('+', '');
}

/** Whole decades around the values, in at most about eight equal steps. */
function decades(values: number[]): { min: number; max: number; interval: number } {
  const exponents = values.length > 0 ? values.map(Math.log10) : [0];
  const least = exponents.reduce((a, b) => Math.min(a, b));
  const most = exponents.reduce((a, b) => Math.max(a, b));
  const interval = Math.max(1, Math.ceil((most - least) / 8));
  const low = interval * Math.floor(least / interval);
  return { min: 10 ** low, max: 10 ** Math.max(low + interval, interval * Math.ceil(most / interval)), interval };
}

function frame(
  lines: LineSeriesOption[],
  along: Abscissa,
  logarithmic: boolean,
  theme: ChartTheme,
  tolerance?: number,
): ChartOption {
  const series = lines.map((each) => ({
    ...each,
    data: (each.data as number[][]).filter(([x]) => x > 0 || !logarithmic),
  }));
  const heights = series.flatMap(({ data }) => data.map(([, height]) => height));
  const spellPosition = (x: number): string => (along === 'iteration' ? `Step ${formatNumber(x)}` : formatSeconds(x));
  return {
    legend: { type: 'scroll', data: series.filter(({ data }) => data.length > 0).map(({ name }) => String(name)) },
    grid: { bottom: 24, right: 24 },
    tooltip: {
      trigger: 'axis',
      formatter: (hovered) => {
        const points = [hovered].flat().map(({ seriesName = '', value }) => ({ seriesName, datum: value as number[] }));
        const rows = points.map(({ seriesName, datum }): TooltipRow => [seriesName, formatScientific(datum[2])]);
        return tooltipText(spellPosition(points[0].datum[0]), rows);
      },
    },
    xAxis: {
      type: logarithmic ? 'log' : 'value',
      name: along === 'iteration' ? 'Steps' : 'Seconds',
      nameLocation: 'middle',
      nameGap: 26,
      minInterval: along === 'iteration' ? 1 : undefined,
      min: logarithmic || along === 'seconds' ? undefined : 'dataMin',
      splitLine: { show: false },
    },
    yAxis: {
      type: 'log',
      ...decades(tolerance ? [...heights, tolerance] : heights),
      axisLabel: { formatter: powerOfTen },
    },
    series: tolerance ? [...series, toleranceLine(tolerance, theme)] : series,
  };
}

const isLong = (points: ConvergencePoint[]): boolean => (points.at(-1)?.iteration ?? 0) > MOST_LINEAR_STEPS;

/** One solve: both gaps, the residual and τ, on a log scale. */
export function convergenceChart(
  { points, tolerance, along = 'iteration' }: { points: ConvergencePoint[]; tolerance?: number; along?: Abscissa },
  theme: ChartTheme,
): ChartOption {
  const measures = ['equilibriumGap', 'selectionGap', 'residual'] as const;
  const lines = measures.map((measure, at) => line(MEASURE_NAMES[measure], points, measure, along, theme.palette[at]));
  const tau = {
    ...line(MEASURE_NAMES.tau, points, 'tau', along, theme.neutral),
    step: 'end',
    showSymbol: false,
  } as const;
  return frame([...lines, tau], along, isLong(points), theme, tolerance);
}

/** One measure of several solves. Their names must differ. */
export function overlayChart(
  { traces, measure, along, tolerance }: { traces: Trace[]; measure: Measure; along: Abscissa; tolerance?: number },
  theme: ChartTheme,
): ChartOption {
  const lines = traces.map(({ name, points }, at) =>
    line(name, points, measure, along, theme.palette[at % theme.palette.length]),
  );
  const logarithmic = traces.some(({ points }) => isLong(points));
  return frame(lines, along, logarithmic, theme, measure === 'equilibriumGap' ? tolerance : undefined);
}
