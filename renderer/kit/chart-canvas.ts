import { init, use, type EChartsType } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { renderChartSvg, type ChartSize } from '../../app/charts/engine.ts';
import { chartDefaults, type ChartOption, type ChartTheme } from '../../app/charts/theme.ts';

use([CanvasRenderer]);

export type ImageFormat = 'png' | 'svg';

/** A saved PNG has this many pixels for each of the window's, to stay sharp in slides and print. */
const PNG_SCALE = 3;

export function createChart(element: HTMLElement, theme: ChartTheme): EChartsType {
  return init(element, chartDefaults(theme), { renderer: 'canvas' });
}

export async function chartImage(
  option: ChartOption,
  theme: ChartTheme,
  size: ChartSize,
  format: ImageFormat,
): Promise<Uint8Array<ArrayBuffer>> {
  const opaque = { ...option, backgroundColor: theme.surface };
  if (format === 'svg') return new TextEncoder().encode(renderChartSvg(opaque, theme, size));
  const chart = init(document.createElement('div'), chartDefaults(theme), { ...size, devicePixelRatio: PNG_SCALE });
  // A large series is otherwise drawn over several frames, of which the picture would hold the first.
  const series = [option.series ?? []].flat().map((each) => ({ ...each, progressive: 0 }));
  chart.setOption({ ...opaque, series, animation: false });
  const canvas = chart.renderToCanvas({ pixelRatio: PNG_SCALE });
  chart.dispose();
  const blob = await new Promise<Blob | null>((resolve) => canvas.toBlob(resolve));
  if (!blob) throw new Error('The chart could not be drawn as a picture.');
  return new Uint8Array(await blob.arrayBuffer());
}
