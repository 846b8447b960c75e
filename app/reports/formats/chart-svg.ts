import { renderChartSvg } from '../../charts/engine.ts';
import { LIGHT_THEME, type ChartOption } from '../../charts/theme.ts';
import { CHART_WIDTH } from '../document.ts';
import { Markup } from './markup.ts';

/** Paper cannot be scrolled or hovered over. */
function forPaper(option: ChartOption): ChartOption {
  const legend = Array.isArray(option.legend) ? option.legend[0] : option.legend;
  return { ...option, tooltip: undefined, legend: legend && { ...legend, type: 'plain' } };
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
