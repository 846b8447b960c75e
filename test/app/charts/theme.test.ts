import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { colourAt } from '../../../app/charts/palette.ts';
import { DARK_THEME, LIGHT_THEME } from '../../../app/charts/theme.ts';
import { readTooltipText, tooltipText } from '../../../app/charts/tooltip.ts';

const [light, dark] = readFileSync('renderer/styles/tokens.css', 'utf8').split('@media');

it.each([
  ['light', LIGHT_THEME, light],
  ['dark', DARK_THEME, dark],
])('the %s theme has the window’s colours, and 30 for categories', (_, theme, tokens) => {
  for (const name of ['text', 'muted', 'surface', 'accent', 'positive', 'negative', 'warning']) {
    expect(tokens).toContain(`--${name}: ${theme[name]};`);
  }
  const colours = Array.from({ length: 30 }, (_, position) => colourAt(position, theme));
  expect(colours.slice(0, 10)).toEqual(theme.palette);
  expect(new Set(colours).size).toBe(30);
});

it('lets no name add a line or a cell to a tooltip', () => {
  expect(readTooltipText(tooltipText('A\nB', [['C\tD', '1%']]))).toEqual({ title: 'A B', rows: [['C D', '1%']] });
});
