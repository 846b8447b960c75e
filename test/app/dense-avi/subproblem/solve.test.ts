import { expect, test } from 'vitest';
import { toPolytope } from '../../../../app/dense-avi/polyhedron/polyhedron.ts';
import { buildProblem } from '../../../../app/dense-avi/problem/problem.ts';
import { projectionSteps, Projector } from '../../../../app/dense-avi/subproblem/solve.ts';
import { singleLevel } from '../../../../app/dense-avi/subproblem/subproblem.ts';
import { largestDifference, loadAvi } from '../../../support/cases.ts';

const { lower, set } = buildProblem({ ...loadAvi('avi-rotation-both'), rows: [{ coefficients: [1, 1], max: 1 }] });
const cutSquare = toPolytope(set, { least: set.min, most: set.max });

test('a projection moves from face to face', () => {
  const projector = new Projector(cutSquare);
  const project = (...point: number[]) => [...projector.project(new Float64Array(point)).point.high];
  expect(project(2, 2)).toEqual([0.5, 0.5]);
  expect(largestDifference(project(5, 1), [1, 0])).toBeLessThan(1e-20);
  expect(project(0.25, -3)).toEqual([0.25, -1]);
});

test('projection steps alone solve a rotation, on which plain projection would spiral out', () => {
  const start = new Projector(cutSquare).project(new Float64Array([1, 1]));
  const { point, gap } = projectionSteps(singleLevel(lower, cutSquare), start, 200, () => true);
  expect(largestDifference(point.high, [0.3, -0.2])).toBeLessThan(1e-9);
  expect(gap).toBeLessThan(1e-9);
});
