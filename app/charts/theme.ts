import type { EChartsOption } from 'echarts';

export type ChartOption = EChartsOption;

/** The colours of a chart. They match the window's tokens in renderer/styles/tokens.css. */
export interface ChartTheme {
  text: string;
  muted: string;
  grid: string;
  surface: string;
  accent: string;
  positive: string;
  negative: string;
  warning: string;
  /** For baselines, "before" and "all others". */
  neutral: string;
  /** For categories. Neighbours stay apart under the common kinds of colour blindness. */
  palette: string[];
  /** From nothing to most. */
  sequential: string[];
  /** From most negative through zero to most positive. */
  diverging: string[];
}

export const LIGHT_THEME: ChartTheme = {
  text: '#171c28',
  muted: '#596274',
  grid: '#e6e9ef',
  surface: '#ffffff',
  accent: '#3356cf',
  positive: '#08735e',
  negative: '#b43f17',
  warning: '#855700',
  neutral: '#aab2c2',
  palette: [
    '#3f63d6',
    '#e69f00',
    '#009e73',
    '#cc79a7',
    '#56b4e9',
    '#d55e00',
    '#4b3a96',
    '#a3a33a',
    '#882255',
    '#7fcdbb',
  ],
  sequential: ['#f3f6fd', '#b9c8f3', '#6f8de3', '#3356cf', '#182c7a'],
  diverging: ['#b43f17', '#eba585', '#f5f6f9', '#8fa8ec', '#2545b4'],
};

export const DARK_THEME: ChartTheme = {
  text: '#e7eaf1',
  muted: '#9ba4b6',
  grid: '#29303d',
  surface: '#181c25',
  accent: '#8ba5ff',
  positive: '#54cfae',
  negative: '#ff9871',
  warning: '#ecbb57',
  neutral: '#6c768a',
  palette: [
    '#7391f5',
    '#eeb033',
    '#2dbd94',
    '#dd92bc',
    '#86cdf4',
    '#ee7d33',
    '#8670d6',
    '#bdbd5a',
    '#c4548a',
    '#a8e0d2',
  ],
  sequential: ['#1c2230', '#2b3d7c', '#4566d1', '#8ba5ff', '#dbe4ff'],
  diverging: ['#ff9871', '#94502f', '#20252f', '#3d57ac', '#9db3ff'],
};

const CHART_FONT = "'Inter Variable', Inter, system-ui, sans-serif";

/** The defaults that ECharts puts under every option, so that a chart's function states only what is its own. */
export function chartDefaults(theme: ChartTheme): object {
  const label = { color: theme.muted, fontSize: 11 };
  const rule = { lineStyle: { color: theme.grid } };
  const axis = { axisTick: { show: false }, axisLabel: { ...label, hideOverlap: true }, nameTextStyle: label };
  const measure = { ...axis, axisLine: { show: false, ...rule }, splitLine: rule };
  const category = { ...axis, axisLine: { lineStyle: { color: theme.neutral } }, splitLine: { show: false } };
  return {
    color: theme.palette,
    backgroundColor: 'transparent',
    animation: false,
    textStyle: { fontFamily: CHART_FONT, color: theme.text, fontSize: 12 },
    grid: { left: 8, right: 16, top: 36, bottom: 8 },
    legend: {
      top: 0,
      left: 0,
      bottom: 'auto',
      icon: 'roundRect',
      itemWidth: 10,
      itemHeight: 10,
      itemGap: 14,
      textStyle: { color: theme.muted, fontSize: 12 },
      inactiveColor: theme.neutral,
      pageTextStyle: label,
      pageIconColor: theme.muted,
      pageIconInactiveColor: theme.grid,
    },
    categoryAxis: category,
    timeAxis: category,
    valueAxis: measure,
    logAxis: measure,
    visualMap: { textStyle: label },
    bar: { barMaxWidth: 28, label },
    line: { symbol: 'circle', symbolSize: 6, lineStyle: { width: 2 }, label },
    scatter: { symbolSize: 8, label },
    markLine: { symbol: 'none', label, lineStyle: { color: theme.muted } },
  };
}
