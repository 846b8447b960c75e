import type { BarSeriesOption } from 'echarts';
import type { Position } from '../analysis/account-detail.ts';
import type { AssetDetail } from '../analysis/asset-detail.ts';
import { activeOf, type Exposure } from '../analysis/exposures.ts';
import { NEGLIGIBLE_WEIGHT } from '../analysis/figures.ts';
import type { AllocationGrid, GridColumn } from '../analysis/grid.ts';
import { sumOf } from '../collections.ts';
import { formatMoneyCompact, formatPercent, signed } from '../format.ts';
import { colourAt } from './palette.ts';
import { horizontalAxis, LEGEND_RIGHT, nameColumns, nameRows, percentTick, tooltipOf, verticalAxis } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

export const MOST_SEGMENTS = 12;
/** Beyond this share in every row, a segment for all other assets would squeeze the named ones out of sight. */
const MOST_IN_OTHERS = 0.5;

/** The `count` largest by `size`, long or short. */
export function largestOf<T>(items: T[], count: number, size: (item: T) => number): T[] {
  return [...items].sort((a, b) => Math.abs(size(b)) - Math.abs(size(a))).slice(0, count);
}

export type WeightKind = 'Weight' | 'Active weight';
export type AssetWeights = Omit<Exposure, 'name'> & { id: string };

/** The assets with the largest targets or holdings, ready for `exposureChart`. */
export function topExposures(assets: AssetWeights[], count: number): Exposure[] {
  return largestOf(assets, count, ({ before, after }) => Math.max(Math.abs(before), Math.abs(after)))
    .map(({ id, before, after }) => ({ name: id, before, after }))
    .sort((a, b) => b.after - a.after);
}

/** The assets whose targets are furthest from the benchmark, as active weights, ready for `exposureChart`. */
export function topActiveWeights(assets: AssetWeights[], count: number): Exposure[] {
  return topExposures(
    largestOf(assets.map(activeOf), count, ({ after }) => after),
    count,
  );
}

/** Holdings against target: `columns` suits many short names, such as tickers, and `rows` a few long ones. */
export function exposureChart(
  exposures: Exposure[],
  theme: ChartTheme,
  layout: 'columns' | 'rows' = 'columns',
  axis: WeightKind = 'Weight',
): ChartOption {
  const names = exposures.map(({ name }) => name);
  const bars = (name: string, key: 'before' | 'after', color: string): BarSeriesOption => ({
    type: 'bar',
    name,
    color,
    barGap: '10%',
    itemStyle: { borderRadius: 2 },
    data: exposures.map((exposure) => exposure[key]),
  });
  const held = exposures.some(({ before }) => before !== 0);
  return {
    legend: LEGEND_RIGHT,
    tooltip: tooltipOf(
      (i) =>
        tooltipText(names[i], [
          ['Holdings', formatPercent(exposures[i].before)],
          ['Target', formatPercent(exposures[i].after)],
        ]),
      'axis',
    ),
    ...(layout === 'columns'
      ? { xAxis: nameColumns(names, theme), yAxis: verticalAxis(axis, percentTick) }
      : { grid: { top: 24 }, xAxis: horizontalAxis(axis, percentTick), yAxis: nameRows(names, theme) }),
    series: [...(held ? [bars('Holdings', 'before', theme.neutral)] : []), bars('Target', 'after', theme.accent)],
  };
}

/** Each column's own colour, unless an earlier one has it: a market has more assets than the palette has colours. */
function distinctColours(columns: GridColumn[], theme: ChartTheme): string[] {
  const colours: string[] = [];
  for (const column of columns) {
    let { position } = column;
    while (colours.includes(colourAt(position, theme))) position++;
    colours.push(colourAt(position, theme));
  }
  return colours;
}

/** One stacked bar a row of the grid: its largest columns, then all other longs, and all other shorts. What is left is cash. */
export function accountMixChart({ rows, columns, bandedBy }: AllocationGrid, theme: ChartTheme): ChartOption {
  const shown = columns.slice(0, MOST_SEGMENTS);
  const colours = distinctColours(shown, theme);
  const segments = shown.map(({ label }, j) => ({
    name: label,
    color: colours[j],
    data: rows.map(({ values }) => values[j]),
  }));
  const shorts = rows.map(({ short }, i) => -short - sumOf(segments, ({ data }) => Math.min(0, data[i])));
  const others = rows.map(({ total }, i) => total - shorts[i] - sumOf(segments, ({ data }) => data[i]));
  const dwarfed = others.every((rest) => rest > MOST_IN_OTHERS);
  if (!dwarfed && others.some((rest) => Math.abs(rest) >= NEGLIGIBLE_WEIGHT))
    segments.push({ name: 'All others', color: theme.grid, data: others });
  if (!dwarfed && shorts.some((rest) => rest <= -NEGLIGIBLE_WEIGHT))
    segments.push({ name: 'Other shorts', color: theme.neutral, data: shorts });
  const reach = Math.max(...rows.map((_, i) => sumOf(segments, ({ data }) => Math.max(0, data[i]))));
  return {
    legend: { type: 'scroll', selectedMode: false },
    grid: { top: bandedBy ? 48 : 32 },
    tooltip: tooltipOf((i, j) => tooltipText(rows[i].label, [[segments[j].name, formatPercent(segments[j].data[i])]])),
    xAxis: {
      ...horizontalAxis(dwarfed ? `Weight in the ${shown.length} largest` : 'Weight', percentTick),
      max: !dwarfed && reach < 1 + NEGLIGIBLE_WEIGHT ? 1 : undefined,
    },
    yAxis: nameRows(
      rows.map(({ label }) => label),
      theme,
      bandedBy,
    ),
    series: segments.map((segment) => ({
      ...segment,
      type: 'bar',
      stack: 'account',
      barCategoryGap: '22%',
      itemStyle: { borderColor: theme.surface, borderWidth: 1 },
    })),
  };
}

/** `riskName` is what the parts add up to: "volatility" or "tracking error". */
export function riskContributionChart(positions: Position[], riskName: string, theme: ChartTheme): ChartOption {
  return {
    grid: { top: 4 },
    tooltip: tooltipOf(
      (i) =>
        tooltipText(positions[i].id, [
          [`Part of ${riskName}`, formatPercent(positions[i].risk)],
          ['Target', formatPercent(positions[i].after)],
        ]),
      'axis',
    ),
    xAxis: horizontalAxis(`Part of annual ${riskName}`, percentTick),
    yAxis: nameRows(
      positions.map(({ id }) => id),
      theme,
    ),
    series: {
      type: 'bar',
      color: theme.accent,
      itemStyle: { borderRadius: 2 },
      data: positions.map(({ risk }) => risk),
    },
  };
}

/** Buyers to the right and sellers to the left, in the colours of the heat map's trades. */
export function assetTradesChart(
  { holders, currency }: Pick<AssetDetail, 'holders' | 'currency'>,
  theme: ChartTheme,
): ChartOption {
  const spell = (amount: number): string => signed(formatMoneyCompact(amount, currency));
  return {
    grid: { top: 4 },
    tooltip: tooltipOf((i) => {
      const { id, trade, before, after } = holders[i];
      return tooltipText(id, [
        ['Trade', spell(trade)],
        ['Weight', `${formatPercent(before)} → ${formatPercent(after)}`],
      ]);
    }, 'axis'),
    xAxis: horizontalAxis('Sells (−) and buys (+)', spell),
    yAxis: nameRows(
      holders.map(({ id }) => id),
      theme,
    ),
    series: {
      type: 'bar',
      data: holders.map(({ trade }) => ({
        value: trade,
        itemStyle: { borderRadius: 2, color: trade < 0 ? theme.negative : theme.accent },
      })),
    },
  };
}
