import { expect, it } from 'vitest';
import { convergenceChart, overlayChart } from '../../../app/charts/convergence.ts';
import { renderChartSvg } from '../../../app/charts/engine.ts';
import { LIGHT_THEME } from '../../../app/charts/theme.ts';

const points = [
  { iteration: 1, seconds: 0, tau: 10, equilibriumGap: 0.1, accepted: false },
  { iteration: 2, seconds: 0.1, tau: 100, equilibriumGap: Infinity, residual: 1e-3, accepted: false },
  { iteration: 3, seconds: 0.2, tau: 1e8, equilibriumGap: 0, residual: 1e-9, accepted: true },
];
const SIZE = { width: 600, height: 300 };

it('keeps a zero on the log axis, and leaves out what was not measured', () => {
  const { series, yAxis }: any = convergenceChart({ points, tolerance: 1e-8 }, LIGHT_THEME);
  expect(series[0].data).toEqual([
    [1, 0.1, 0.1],
    [3, 1e-16, 0],
  ]);
  expect(yAxis.min).toBeLessThanOrEqual(1e-16);
  expect(yAxis.max).toBeGreaterThanOrEqual(1e8);
});

it.each([[[]], [points.slice(0, 1)], [points]])('draws the tolerance for any number of points', (some) => {
  const svg = renderChartSvg(convergenceChart({ points: some, tolerance: 1e-8 }, LIGHT_THEME), LIGHT_THEME, SIZE);
  expect(svg).toContain('>Tolerance<');
  expect(svg).not.toContain('NaN');
});

it('keeps a run’s name as text in the picture', () => {
  const traces = [{ name: '<img src=x> & co', points }];
  const svg = renderChartSvg(
    overlayChart({ traces, measure: 'residual', along: 'seconds' }, LIGHT_THEME),
    LIGHT_THEME,
    SIZE,
  );
  expect(svg).toContain('&lt;img src=x&gt; &amp; co');
});
