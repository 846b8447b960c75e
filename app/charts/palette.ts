import type { ChartTheme } from './theme.ts';

/** How far each round through the palette moves its colours towards the text's (+) or the background's (−). */
const SHADES = [0, -0.4, 0.35];

function mix(from: string, to: string, share: number): string {
  const channel = (at: number): string => {
    const [start, end] = [from, to].map((colour) => parseInt(colour.slice(at, at + 2), 16));
    return Math.round(start + share * (end - start))
      .toString(16)
      .padStart(2, '0');
  };
  return `#${channel(1)}${channel(3)}${channel(5)}`;
}

/** The colour of the account or asset at this position in its scenario, so that it is the same in every chart. */
export function colourAt(position: number, theme: ChartTheme): string {
  const { palette } = theme;
  const shade = SHADES[Math.floor(position / palette.length) % SHADES.length];
  return mix(palette[position % palette.length], shade < 0 ? theme.surface : theme.text, Math.abs(shade));
}
