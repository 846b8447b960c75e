import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { largestDifference } from '../../support/cases.ts';
import { dot, minus } from '../../support/oracle-model.ts';
import { plantAvi, TRAITS } from '../../support/planted-avi.ts';
import { diagonal, lowerGap, slopeAt, solve } from './support.ts';

const anyPlanted = fc.tuple(
  fc.noShrink(fc.nat(1e6)),
  fc.integer({ min: 1, max: 16 }),
  fc.subarray([...TRAITS], { maxLength: 5 }),
);
const length = (values: number[]) => Math.hypot(...values);

describe('problems built around their solution', () => {
  it('are solved', async () => {
    const property = fc.asyncProperty(anyPlanted, async ([seed, size, traits]) => {
      const { file, solution } = plantAvi(seed, size, traits);
      const outcome = await solve(file);
      expect(outcome.status).toBe('solved');
      expect(await lowerGap(file, [...outcome.solution])).toBeLessThan(1e-8);
      if (traits.includes('flatUpper') || traits.includes('skewUpper')) return;
      expect(largestDifference(outcome.solution, solution)).toBeLessThan(1e-6);
    });
    await fc.assert(property, { seed: 1, numRuns: 120 });
  });

  it('are called unique exactly when the upper level has no say', async () => {
    const seen = new Set();
    const property = fc.asyncProperty(anyPlanted, async ([seed, size, traits]) => {
      const { file } = plantAvi(seed, Math.ceil(size / 3), traits);
      const pushed = (sign: number) => {
        const vector = file.upper.vector.map((_, j) => sign * Math.cos(j));
        return solve({ ...file, upper: diagonal(Array(vector.length).fill(0), vector) });
      };
      const [one, other] = [await pushed(1), await pushed(-1)];
      seen.add(one.uniqueness);
      expect(one.uniqueness).toBe(largestDifference(one.solution, other.solution) < 1e-7 ? 'unique' : 'multiple');
    });
    await fc.assert(property, { seed: 3, numRuns: 40 });
    expect(seen.size).toBe(2);
  });

  it.each(['accelerated', 'classic'] as const)('get true bounds wherever the %s method is stopped', async (method) => {
    const property = fc.asyncProperty(anyPlanted, fc.integer({ min: 1, max: 30 }), async (recipe, maxIterations) => {
      const { file, solution } = plantAvi(...recipe);
      const { certificate, bounds, ...outcome } = await solve(file, { method, maxIterations });
      const y = [...outcome.solution];
      const gap = await lowerGap(file, y);
      const padded = (bound: number) => bound * (1 + 1e-9) + 1e-9;
      expect(gap).toBeLessThanOrEqual(padded(Math.min(certificate.equilibriumGap, certificate.lowerBound)));
      expect(dot(slopeAt(file.upper, y), minus(y, solution))).toBeLessThanOrEqual(padded(certificate.selectionGap));
      expect(length(slopeAt(file.upper, y))).toBeLessThanOrEqual(padded(bounds.upperNorm));
      expect(length(slopeAt(file.lower, y))).toBeLessThanOrEqual(padded(bounds.lowerNorm));
      expect(length(minus(y, solution))).toBeLessThanOrEqual(padded(bounds.diameter));
    });
    await fc.assert(property, { seed: 2, numRuns: 50 });
  });
});
