import { expect, test } from 'vitest';
import { lowerLevelBound, theoryBounds } from '../../../app/nested/theory.ts';

const CONSTANTS = { upperNorm: 2, lowerNorm: 1, diameter: 3, lipschitz: 0.5 };

test('Theorem 3 agrees with its formula where that fits a double', () => {
  const base = (8 ** 8 * 4 ** 4) / 0.5 ** 2;
  const first = base * (9 + (5 / 4) * 9) ** 2;
  const second = base ** (1 / 0.98) * (9 / 0.04) ** (2 / 0.98);
  const { outerIterations, log10Iterations } = theoryBounds(CONSTANTS, 0.4);
  expect(outerIterations).toBe(8);
  expect(log10Iterations).toBeCloseTo(Math.log10(8 * Math.max(first, second)), 10);
});

test('operators with a norm of 1 or more are scaled, and the precision with them', () => {
  const scaled = theoryBounds({ upperNorm: 16, lowerNorm: 8, diameter: 3, lipschitz: 4 }, 3.2);
  expect(scaled).toMatchObject({ upperNorm: 16, log10Iterations: theoryBounds(CONSTANTS, 0.4).log10Iterations });
});

test('the bounds stay finite for a single point, and at the least tolerance', () => {
  expect(theoryBounds({ upperNorm: 0, lowerNorm: 0, diameter: 0, lipschitz: 0 }, 1e-8).log10Iterations).toBe(8);
  expect(theoryBounds(CONSTANTS, Number.MIN_VALUE).log10Iterations).toBeLessThan(Infinity);
});

test('ε_low is ε + HD/τ', () => {
  expect(lowerLevelBound(0.25, 12, CONSTANTS)).toBe(0.75);
});
