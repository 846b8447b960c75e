import type { LinearSolver } from '../linalg/linear-program.ts';
import { difference, dot } from '../linalg/vector.ts';
import type { ClassicProblem } from '../nested/classic.ts';
import { linearStep } from './polyhedron/linear-step.ts';
import type { Polytope } from './polyhedron/polyhedron.ts';
import type { Level, NestedProblem } from './problem/problem.ts';
import { Projector } from './subproblem/solve.ts';

const VERTICES_KEPT = 16;

/** A nested AVI as the classic loop sees it. `start` must be feasible. */
export function toClassicProblem(
  { lower, upper, set }: NestedProblem<Polytope>,
  start: Float64Array,
  solve: LinearSolver,
): ClassicProblem {
  const projector = new Projector(set);
  const entry = ({ matrix, vector }: Level, y: Float64Array, i: number): number => dot(matrix[i], y) + vector[i];
  // Most steps fail the acceptance test at a vertex met lately, which spares their linear program.
  let vertices: Float64Array[] = [];
  return {
    start,
    operator: (y, tau) => y.map((_, i) => entry(lower, y, i) + entry(upper, y, i) / tau),
    project: (point) => projector.project(point).point.high,
    gap(z, slope, enough) {
      const gainAt = (vertex: Float64Array): number => dot(slope, difference(z, vertex));
      const known = vertices.find((vertex) => gainAt(vertex) > enough);
      if (known) return gainAt(known);
      const { vertex } = linearStep(set, slope, solve);
      if (!vertex) return Infinity;
      vertices = [vertex, ...vertices.slice(0, VERTICES_KEPT - 1)];
      return gainAt(vertex);
    },
  };
}
