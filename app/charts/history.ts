import { spellPlain } from '../analysis/wording.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

export interface HistoryLine {
  name: string;
  /** One a run, in the unit shown. */
  values: number[];
  unit: string;
}

/** Up to this many runs, each gets a marker. */
const MOST_MARKED = 60;

/** One or two figures from run to run, oldest first. A second figure has its own axis, on the right. */
export function historyChart(
  { labels, lines }: { labels: string[]; lines: HistoryLine[] },
  theme: ChartTheme,
): ChartOption {
  const spell = (value: number, { unit }: HistoryLine): string => spellPlain(value, 4) + unit;
  return {
    legend: { data: lines.map(({ name }) => name) },
    tooltip: {
      trigger: 'axis',
      formatter: (hovered) => {
        const [{ dataIndex }] = [hovered].flat();
        return tooltipText(
          labels[dataIndex],
          lines.map((line) => [line.name, spell(line.values[dataIndex], line)]),
        );
      },
    },
    xAxis: { type: 'category', data: labels, axisLabel: { width: 110, overflow: 'truncate' } },
    yAxis: lines.map((line, at) => ({
      type: 'value',
      scale: true,
      splitNumber: 3,
      alignTicks: at > 0,
      boundaryGap: ['10%', '10%'],
      axisLabel: { formatter: (value: number) => spell(value, line) },
    })),
    series: lines.map(({ name, values }, at) => ({
      type: 'line',
      name,
      yAxisIndex: at,
      color: theme.palette[at],
      showSymbol: values.length <= MOST_MARKED,
      symbolSize: 7,
      // Runs of one problem differ in the last digits, which an axis scaled to them would show as a swing.
      data: values.map((value) => Number(value.toPrecision(4))),
    })),
  };
}
