import type { TooltipComponentOption, XAXisComponentOption, YAXisComponentOption } from 'echarts';
import { spellPlain } from '../analysis/wording.ts';
import type { ChartTheme } from './theme.ts';

type Axis<Type> = Extract<XAXisComponentOption & YAXisComponentOption, { type?: Type }>;
type Spell = (value: number) => string;

/** In pixels, at the size of an axis's labels. */
const LETTER_WIDTH = 6.4;
const LONGEST_NAME = 28;

/** Ticks for data that are fractions. */
export const percentTick: Spell = (fraction) => `${spellPlain(100 * fraction)}%`;
export const bpTick: Spell = (fraction) => `${spellPlain(1e4 * fraction)} bp`;

/** An axis zooms in on whatever varies, so a fraction is cut to 0.001 bp before a solver's rounding can pass for a trend. */
export function denoise(fraction: number): number {
  return Math.round(1e7 * fraction) / 1e7;
}

/** With `fitted`, the axis spans only the data. Bars must start at zero, so never fit theirs. */
export function horizontalAxis(name: string, tick: Spell, fitted = false): Axis<'value'> {
  return { type: 'value', name, nameLocation: 'middle', nameGap: 28, scale: fitted, axisLabel: { formatter: tick } };
}

export function verticalAxis(name: string, tick: Spell, fitted = false): Axis<'value'> {
  return {
    type: 'value',
    name,
    nameGap: 14,
    nameTextStyle: { align: 'left' },
    axisLine: { onZero: false },
    scale: fitted,
    axisLabel: { formatter: tick },
  };
}

/** Names down the side, from the top, under an optional heading. */
export function nameRows(names: string[], theme: ChartTheme, heading?: string): Axis<'category'> {
  return {
    type: 'category',
    data: names,
    inverse: true,
    name: heading,
    nameLocation: 'start',
    nameGap: 6,
    nameTextStyle: { align: 'right', padding: [0, 8, 0, 0] },
    axisLabel: { interval: 0, hideOverlap: false, color: theme.text, width: 190, overflow: 'truncate' },
  };
}

/** Names across, slanted once they would not fit level in a chart of about this width. */
export function nameColumns(
  names: string[],
  theme: ChartTheme,
  width = 900,
  position: 'top' | 'bottom' = 'bottom',
): Axis<'category'> {
  const room = width / names.length - 6;
  const data = names.map((name) => (name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name));
  const level = data.every((name) => name.split(' ').every((word) => LETTER_WIDTH * word.length < room));
  return {
    type: 'category',
    data,
    position,
    axisLabel: {
      interval: 0,
      hideOverlap: false,
      color: theme.text,
      ...(level
        ? { width: room, overflow: 'break', lineHeight: 14 }
        : { rotate: position === 'top' ? -50 : 50, width: 110, overflow: 'truncate' }),
    },
  };
}

/** `describe` returns `tooltipText` for an item of a series. With `axis`, it is asked once for the whole category. */
export function tooltipOf(
  describe: (item: number, series: number) => string,
  trigger: 'item' | 'axis' = 'item',
): TooltipComponentOption {
  return {
    trigger,
    ...(trigger === 'axis' && { axisPointer: { type: 'shadow' } }),
    formatter: (params) => {
      const { dataIndex, seriesIndex = 0 } = Array.isArray(params) ? params[0] : params;
      return describe(dataIndex, seriesIndex);
    },
  };
}

/** Above this many points, a scatter series is drawn as one shape, which keeps the window responsive. */
export const MOST_SEPARATE_POINTS = 300;
export const CLOUD = { large: true, largeThreshold: MOST_SEPARATE_POINTS + 1 } as const;

/** Clear of the vertical axis's name, which stands at the top left. */
export const LEGEND_RIGHT = { left: 'auto', right: 0 } as const;

/** The height that gives each of `count` horizontal bars, or rows of cells, room for its label. */
export function heightForRows(count: number, rowHeight: number, margins = 80): number {
  return margins + Math.max(2, count) * rowHeight;
}
