import { expect, test } from 'vitest';
import { loadLinearSolver } from '../../../../app/linalg/linear-program.ts';
import { enclose } from '../../../../app/dense-avi/polyhedron/enclosure.ts';
import { toProgram } from '../../../../app/dense-avi/polyhedron/polyhedron.ts';
import { Random } from '../../../support/seeded.ts';

// The larger set is past the budget for tightening single sides.
test.each([3, 60])('the ranges of %i free variables hold their extremes', async (size) => {
  const random = new Random(size);
  const rows = Array.from({ length: 4 * size }, () => new Float64Array(random.normals(size)));
  const min = new Float64Array(5 * size).fill(-Infinity);
  const set = { size, rows, min, max: min.map((_, c) => (c < size ? Infinity : 1)) };
  const solve = await loadLinearSolver();
  const { least, most } = enclose(set, solve)!;
  for (const j of [0, size - 1]) {
    const [low, high] = [1, -1].map(
      (sign) => (solve(toProgram(set, new Float64Array(size).fill(sign, j, j + 1))) as any).x[j],
    );
    expect(least[j]).toBeLessThanOrEqual(low);
    expect(most[j]).toBeGreaterThanOrEqual(high);
    expect(most[j] - least[j]).toBeLessThan((size > 3 ? 1e3 : 1.01) * (high - low));
  }
});
