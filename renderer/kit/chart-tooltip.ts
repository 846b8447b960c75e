import type { DefaultLabelFormatterCallbackParams as Point, TooltipComponentOption } from 'echarts';
import type { ChartOption, ChartTheme } from '../../app/charts/theme.ts';
import { readTooltipText, type TooltipContent } from '../../app/charts/tooltip.ts';

// ECharts writes a formatter's string into the page as HTML. Every formatter is therefore wrapped in one that builds
// elements, in which names are only ever text.

const MOST_ROWS = 14;

type Hovered = Point & { axisValueLabel?: string };

function element(tag: string, className: string, ...children: (string | Node)[]): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function layOut({ title, rows }: TooltipContent, points: Hovered[]): HTMLElement {
  const cells = rows.flatMap(([label, value]) => {
    const name = element('span', 'muted', label);
    const colour = points.find((point) => point.seriesName === label)?.color;
    if (typeof colour === 'string') {
      const swatch = element('i', '');
      swatch.style.background = colour;
      name.prepend(swatch);
    }
    return [name, element('span', 'numeric', value)];
  });
  return element('div', 'chart-tip', element('strong', '', title), ...cells);
}

function usualContent(points: Hovered[], { valueFormatter }: TooltipComponentOption): TooltipContent {
  const rows = points.slice(0, MOST_ROWS).map(({ seriesName = '', value, dataIndex }): [string, string] => {
    const last = (Array.isArray(value) ? value.at(-1) : value) as string | number;
    // ECharts names an unnamed series "series\0" and a number.
    return [seriesName.includes('\0') ? '' : seriesName, valueFormatter?.(last, dataIndex) ?? String(last ?? '–')];
  });
  return { title: points[0]?.axisValueLabel ?? points[0]?.name ?? '', rows };
}

function asText(tooltip: TooltipComponentOption): TooltipComponentOption {
  const own = tooltip.formatter;
  return {
    ...tooltip,
    formatter: (hovered, ticket) => {
      const points = [hovered].flat();
      const text = typeof own === 'function' ? own(hovered, ticket, () => undefined) : undefined;
      if (text === '') return '';
      return layOut(typeof text === 'string' ? readTooltipText(text) : usualContent(points, tooltip), points);
    },
  };
}

/** The option with the window's tooltips. A series' own tooltip is wrapped too. */
export function withTooltips(option: ChartOption, theme: ChartTheme): ChartOption {
  const [own] = [option.tooltip ?? {}].flat();
  const tooltip = asText({
    confine: true,
    padding: [8, 12],
    backgroundColor: theme.surface,
    borderColor: theme.grid,
    textStyle: { color: theme.text, fontSize: 12 },
    transitionDuration: 0,
    extraCssText: 'box-shadow: var(--shadow-raised); border-radius: 8px; max-width: 380px; white-space: normal;',
    ...own,
  });
  const series = [option.series ?? []]
    .flat()
    .map((each) =>
      each.tooltip ? { ...each, tooltip: asText({ ...own, ...each.tooltip } as TooltipComponentOption) } : each,
    );
  return { ...option, tooltip, series } as ChartOption;
}
