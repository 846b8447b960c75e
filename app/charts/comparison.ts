import type { ComparedAsset } from '../analysis/comparison-figures.ts';
import { formatPercent } from '../format.ts';
import { percentTick } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';

/** The baseline is grey, so that the runs set against it stand out. */
export function runColour(position: number, theme: ChartTheme): string {
  return position === 0 ? theme.neutral : theme.palette[position - 1];
}

/** The weight in each run of the first assets given, which are those whose weight changes most. */
export function comparedWeightsChart(
  {
    labels,
    assets,
    most = 12,
    quantity = 'weights',
  }: { labels: string[]; assets: ComparedAsset[]; most?: number; quantity?: 'weights' | 'active' },
  theme: ChartTheme,
): ChartOption {
  const shown = assets.slice(0, most);
  return {
    legend: { type: 'scroll' },
    tooltip: {
      trigger: 'axis',
      axisPointer: { type: 'shadow' },
      valueFormatter: (value) => formatPercent(Number(value ?? NaN)),
    },
    xAxis: {
      type: 'category',
      data: shown.map(({ id }) => id),
      axisLabel: { interval: 0, width: 64, overflow: 'truncate' },
    },
    yAxis: { type: 'value', axisLabel: { formatter: percentTick } },
    series: labels.map((name, run) => ({
      type: 'bar',
      name,
      color: runColour(run, theme),
      barGap: '12%',
      data: shown.map((asset) => asset[quantity][run] ?? null),
    })),
  };
}
