import type { ScatterSeriesOption } from 'echarts';
import { groupBy, ownEntry } from '../collections.ts';
import { formatNumber, formatPercent } from '../format.ts';
import type { AssetRow } from '../market/asset-rows.ts';
import type { Finding } from '../market/quality/findings.ts';
import type { PriceSeries } from '../market/quality/price-series.ts';
import { quotedTrade, spellImpact } from '../market/summary.ts';
import { namesOf } from '../terms/tags.ts';
import { percentTick } from './parts.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

/** Past this many assets, the points are drawn smaller. */
const FEW_ASSETS = 50;
/** The room that a label needs to the right of its point, as shares of the points' whole extent. */
const LABEL_ROOM = { width: 0.16, height: 0.035 };

/** The assets whose label would cover no other point. */
function labelledIds(rows: AssetRow[]): Set<string> {
  const extent = (figure: 'volatility' | 'expectedReturn'): number => {
    const sorted = Float64Array.from(rows, (row) => row[figure]).sort();
    return sorted[sorted.length - 1] - sorted[0];
  };
  const [width, height] = [LABEL_ROOM.width * extent('volatility'), LABEL_ROOM.height * extent('expectedReturn')];
  const covers = (row: AssetRow, other: AssetRow): boolean =>
    other.volatility > row.volatility &&
    other.volatility < row.volatility + width &&
    Math.abs(other.expectedReturn - row.expectedReturn) < height;
  return new Set(rows.filter((row) => !rows.some((other) => covers(row, other))).map(({ id }) => id));
}

/** By the first tag's values, the largest groups first; those past `most` share the last group. */
function groupByTag(rows: AssetRow[], most: number): [name: string | undefined, rows: AssetRow[]][] {
  const tag = namesOf(rows, 'tags').at(0);
  const groups = groupBy(rows, ({ tags }) => (tag === undefined ? undefined : ownEntry<string>(tags, tag)));
  const named = [...groups].filter(([name]) => name !== undefined).sort(([, a], [, b]) => b.length - a.length);
  const rest = [...named.slice(most).flatMap(([, group]) => group), ...(groups.get(undefined) ?? [])];
  return rest.length > 0 ? [...named.slice(0, most), [undefined, rest]] : named;
}

/** Each point's `name` is its asset's id. */
export function assetRiskChart(rows: AssetRow[], currency: string, theme: ChartTheme): ChartOption {
  const byId = new Map(rows.map((row) => [row.id, row]));
  const labelled = labelledIds(rows);
  const groups = groupByTag(rows, theme.palette.length);
  const isGrouped = groups[0][0] !== undefined;
  const series = groups.map(([name, members], at): ScatterSeriesOption => ({
    type: 'scatter',
    name: name ?? 'All others',
    symbolSize: rows.length > FEW_ASSETS ? 6 : 9,
    itemStyle: { color: name === undefined && isGrouped ? theme.neutral : theme.palette[at], opacity: 0.75 },
    label: {
      position: 'right',
      distance: 3,
      fontSize: 10,
      opacity: 1,
      width: 90,
      overflow: 'truncate',
      formatter: (point) => point.name,
    },
    labelLayout: { hideOverlap: true },
    data: members.map(({ id, volatility, expectedReturn }) => ({
      name: id,
      value: [volatility, expectedReturn],
      label: { show: labelled.has(id) },
    })),
  }));
  const axis = { type: 'value', scale: true, nameLocation: 'middle', axisLabel: { formatter: percentTick } } as const;
  return {
    grid: { top: 12, right: isGrouped ? 140 : 40 },
    legend: {
      show: isGrouped,
      orient: 'vertical',
      left: 'auto',
      right: 0,
      top: 8,
      itemGap: 10,
      textStyle: { width: 84, overflow: 'truncate' },
    },
    xAxis: { ...axis, name: 'Volatility a year', nameGap: 26 },
    yAxis: { ...axis, name: 'Expected return a year' },
    tooltip: {
      formatter: (point) => {
        const row = Array.isArray(point) ? undefined : byId.get(point.name);
        if (!row) return '';
        return tooltipText(row.name ? `${row.id}, ${row.name}` : row.id, [
          ['Expected return', formatPercent(row.expectedReturn)],
          ['Volatility', formatPercent(row.volatility)],
          [`Trading ${quotedTrade(currency)} costs`, spellImpact(row.impact)],
        ]);
      },
    },
    series,
  };
}

/** Past this ratio of highest to lowest price, a linear axis would flatten the early years and hide their jumps. */
const WIDEST_LINEAR_RANGE = 30;

function valueAxis(values: Float64Array): ChartOption['yAxis'] {
  const sorted = values.filter((value) => !Number.isNaN(value)).sort();
  const isWide = sorted[0] > 0 && sorted[sorted.length - 1] > WIDEST_LINEAR_RANGE * sorted[0];
  return isWide ? { type: 'log' } : { type: 'value', scale: true };
}

/** One asset's prices with its findings marked: jumps as rings, and stretches as bands. Gaps stay open. */
export function priceChart({ dates, values, kind }: PriceSeries, findings: Finding[], theme: ChartTheme): ChartOption {
  const rings = findings.flatMap(({ from, size }) =>
    size === undefined ? [] : [{ name: from, coord: [from, values[dates.indexOf(from)]] }],
  );
  const stretches = findings.filter(({ size }) => size === undefined);
  const name = kind === 'prices' ? 'Price' : 'Growth of 100';
  return {
    grid: { top: 16 },
    xAxis: {
      type: 'time',
      splitNumber: 5,
      axisLabel: { formatter: { year: '{yyyy}', month: '{MMM}', day: '{d} {MMM}' } },
    },
    yAxis: valueAxis(values),
    tooltip: {
      trigger: 'axis',
      formatter: (points) => {
        const at = [points].flat()[0].dataIndex;
        return tooltipText(dates[at], [[name, formatNumber(values[at], values[at] < 1 ? 4 : 2)]]);
      },
    },
    series: {
      type: 'line',
      name,
      data: dates.map((date, at) => [date, Number.isNaN(values[at]) ? null : values[at]]),
      showSymbol: false,
      lineStyle: { width: 1.5 },
      markPoint: {
        symbol: 'circle',
        symbolSize: 14,
        silent: true,
        label: { show: false },
        itemStyle: { color: 'transparent', borderColor: theme.negative, borderWidth: 2 },
        data: rings,
      },
      markArea: {
        silent: true,
        itemStyle: { color: theme.warning, borderColor: theme.warning, borderWidth: 1, opacity: 0.25 },
        data: stretches.map(({ from, to }) => [{ xAxis: from }, { xAxis: to }]),
      },
    },
  };
}
