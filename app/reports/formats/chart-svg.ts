import { renderChartSvg } from '../../charts/engine.ts';
import { LIGHT_THEME, type ChartOption } from '../../charts/theme.ts';
import { Markup } from './markup.ts';

/** Charts are drawn this wide and shrunk to the page, which brings their labels down to the size of a table's text. */
const CHART_WIDTH = 800;
/** In pixels: what the vertical axis takes of a chart's width, and a capital letter of a label. */
const AXIS_WIDTH = 80;
const LETTER_WIDTH = 8;

/** Names along the bottom were fitted to the window. On the narrower page they wrap between words, or slant. */
function fitNames(axis: ChartOption['xAxis']): ChartOption['xAxis'] {
  if (Array.isArray(axis) || axis?.type !== 'category' || !axis.data) return axis;
  const room = (CHART_WIDTH - AXIS_WIDTH) / axis.data.length;
  const words = axis.data.flatMap((name) => String(name).split(' '));
  const level = words.every((word) => LETTER_WIDTH * word.length <= room);
  const longest = (LETTER_WIDTH + 1) * Math.max(...axis.data.map((name) => String(name).length));
  const fit = level
    ? ({ rotate: 0, width: room, overflow: 'break' } as const)
    : ({ rotate: 40, width: Math.min(120, longest), overflow: 'truncate' } as const);
  return { ...axis, axisLabel: { ...axis.axisLabel, ...fit } };
}

/** Paper cannot be scrolled or hovered over. */
function forPaper(option: ChartOption): ChartOption {
  const legend = Array.isArray(option.legend) ? option.legend[0] : option.legend;
  return {
    ...option,
    tooltip: undefined,
    xAxis: fitNames(option.xAxis),
    legend: legend && { ...legend, type: 'plain' },
  };
}

/** The window's content security policy refuses `style` attributes, and SVG has a plain attribute for each font property. */
function withFontAttributes(tag: string): string {
  return tag.replace(/ style="([^"]*)"/, (_, style: string) => {
    const size = /([\d.]+)px/.exec(style)?.[1] ?? '12';
    return ` font-size="${size}"${/\b(bold|[6-9]00)\b/.test(style) ? ' font-weight="600"' : ''}`;
  });
}

/** A vector chart for a page, in the page's own font. */
export function chartMarkup(option: ChartOption, height: number): Markup {
  const svg = renderChartSvg(forPaper(option), LIGHT_THEME, { width: CHART_WIDTH, height })
    .replace(/<style[^>]*>[^]*?<\/style>/g, '')
    .replace(/<[^>]+>/g, (tag) => withFontAttributes(tag).replace(/ (class|ecmeta_\w+)="[^"]*"/g, ''));
  return new Markup(svg);
}
