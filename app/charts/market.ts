import type { ScatterSeriesOption } from 'echarts';
import { formatBp, formatNumber, formatPercent } from '../format.ts';
import { namesOf, ownEntry, type AssetRow } from '../market/asset-rows.ts';
import type { Finding } from '../market/quality/findings.ts';
import type { PriceSeries } from '../market/quality/price-series.ts';
import { quotedTrade } from '../market/summary.ts';
import type { ChartOption, ChartTheme } from './theme.ts';
import { tooltipText } from './tooltip.ts';

/** Up to this many assets are all named; of more, only those at the edges. */
const MOST_LABELLED = 50;
const LABELLED_AT_AN_EDGE = 4;

function labelledIds(rows: AssetRow[]): Set<string> {
  if (rows.length <= MOST_LABELLED) return new Set(rows.map(({ id }) => id));
  const edges = (['expectedReturn', 'volatility'] as const).flatMap((figure) => {
    const sorted = [...rows].sort((a, b) => a[figure] - b[figure]);
    return [
      ...sorted.slice(0, figure === 'volatility' ? 0 : LABELLED_AT_AN_EDGE),
      ...sorted.slice(-LABELLED_AT_AN_EDGE),
    ];
  });
  return new Set(edges.map(({ id }) => id));
}

/** By the first tag's values, the largest groups first; those past `most` share the last group. */
function groupByTag(rows: AssetRow[], most: number): [name: string | undefined, rows: AssetRow[]][] {
  const tag = namesOf(rows, 'tags').at(0);
  const groups = new Map<string | undefined, AssetRow[]>();
  for (const row of rows) {
    const name = tag === undefined ? undefined : ownEntry(row.tags, tag);
    const group = groups.get(name) ?? [];
    group.push(row);
    groups.set(name, group);
  }
  const named = [...groups].filter(([name]) => name !== undefined).sort(([, a], [, b]) => b.length - a.length);
  const rest = [...named.slice(most).flatMap(([, group]) => group), ...(groups.get(undefined) ?? [])];
  return rest.length > 0 ? [...named.slice(0, most), [undefined, rest]] : named;
}

function percentTick(value: number): string {
  return `${Number((100 * value).toPrecision(6))}%`.replace('-', '−');
}

/** Each point's `name` is its asset's id. */
export function riskReturnChart(rows: AssetRow[], currency: string, theme: ChartTheme): ChartOption {
  const byId = new Map(rows.map((row) => [row.id, row]));
  const labelled = labelledIds(rows);
  const groups = groupByTag(rows, theme.palette.length);
  const isGrouped = groups[0][0] !== undefined;
  const series = groups.map(([name, members], at): ScatterSeriesOption => ({
    type: 'scatter',
    name: name ?? 'All others',
    symbolSize: rows.length > MOST_LABELLED ? 6 : 9,
    itemStyle: { color: name === undefined && isGrouped ? theme.neutral : theme.palette[at], opacity: 0.75 },
    label: { position: 'right', distance: 3, fontSize: 10, opacity: 1, formatter: (point) => point.name },
    labelLayout: { hideOverlap: true },
    data: members.map(({ id, volatility, expectedReturn }) => ({
      name: id,
      value: [volatility, expectedReturn],
      label: { show: labelled.has(id) },
    })),
  }));
  const axis = { type: 'value', scale: true, nameLocation: 'middle', axisLabel: { formatter: percentTick } } as const;
  return {
    grid: { top: isGrouped ? 36 : 12, right: 40 },
    legend: { show: isGrouped, type: 'scroll' },
    xAxis: { ...axis, name: 'Volatility a year', nameGap: 26 },
    yAxis: { ...axis, name: 'Expected return a year' },
    tooltip: {
      formatter: (point) => {
        const row = Array.isArray(point) ? undefined : byId.get(point.name);
        if (!row) return '';
        return tooltipText(row.name ? `${row.id}, ${row.name}` : row.id, [
          ['Expected return', formatPercent(row.expectedReturn)],
          ['Volatility', formatPercent(row.volatility)],
          [`Trading ${quotedTrade(currency)} costs`, formatBp(row.impact)],
        ]);
      },
    },
    series,
  };
}

/** One asset's prices with its findings marked: jumps as rings, and stretches as bands. Gaps stay open. */
export function priceChart({ dates, values, kind }: PriceSeries, findings: Finding[], theme: ChartTheme): ChartOption {
  const rings = findings.flatMap(({ from, size }) => {
    const at = dates.indexOf(from);
    return size === undefined || at < 0 ? [] : [{ name: from, coord: [at, values[at]] }];
  });
  const stretches = findings.filter(({ size, from }) => size === undefined && dates.includes(from));
  return {
    grid: { top: 16 },
    xAxis: {
      type: 'category',
      data: dates,
      boundaryGap: false,
      axisLabel: { alignMinLabel: 'left', interval: Math.ceil(dates.length / 4) - 1 },
    },
    yAxis: { type: 'value', scale: true },
    tooltip: { trigger: 'axis', valueFormatter: (value) => formatNumber(Number(value ?? NaN), 2) },
    series: {
      type: 'line',
      name: kind === 'prices' ? 'Price' : 'Growth of 100',
      data: Array.from(values, (value) => (Number.isNaN(value) ? null : value)),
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
