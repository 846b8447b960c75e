import { EigenvalueDecomposition, Matrix, solve } from 'ml-matrix';
import { expect, it } from 'vitest';
import { gmres } from '../../../app/linalg/gmres.ts';
import { extremeEigenvalues } from '../../../app/linalg/lanczos.ts';
import { multiply, toMatrix } from '../../../app/linalg/matrix.ts';
import { largestDifference } from '../../support/cases.ts';
import { Random } from '../../support/seeded.ts';

const SIZE = 11;
const random = new Random(1);
const square = Matrix.rand(SIZE, SIZE, { random: () => random.normal() });
const vector = Float64Array.from({ length: SIZE }, () => random.normal());
const applying = (matrix: Matrix) => (x: Float64Array) => multiply(toMatrix({ dense: matrix.to2DArray() }, SIZE), x);

it('GMRES solves a system that is not symmetric', () => {
  const expected = solve(square, Matrix.columnVector(vector)).to1DArray();
  expect(largestDifference(gmres(applying(square), vector, 1e-13, SIZE), expected)).toBeLessThan(1e-10);
});

it('GMRES ends at once on the identity', () => {
  expect(
    largestDifference(
      gmres((x) => x.slice(), vector, 0, SIZE),
      vector,
    ),
  ).toBeLessThan(1e-14);
});

it("Lanczos's method finds both ends of the spectrum", () => {
  const symmetric = Matrix.add(square, square.transpose());
  const values = new EigenvalueDecomposition(symmetric).realEigenvalues;
  const { least, greatest } = extremeEigenvalues(applying(symmetric), vector, 30);
  expect([least, greatest]).toEqual([expect.closeTo(Math.min(...values), 9), expect.closeTo(Math.max(...values), 9)]);
});
