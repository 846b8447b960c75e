import { toDense, toMatrix } from '../../linalg/matrix.ts';
import { affine, type DoubleDouble } from '../../linalg/double-double.ts';
import type { AviFile } from './avi-file.ts';
import type { Polyhedron } from '../polyhedron/polyhedron.ts';

/** The operator `matrix × y + vector`, with the matrix as rows. */
export interface Level {
  matrix: Float64Array[];
  vector: Float64Array;
}

export interface NestedProblem<Set extends Polyhedron = Polyhedron> {
  lower: Level;
  upper: Level;
  set: Set;
}

/** Other solvers write "no bound" as 1e20 or 1e30. */
const NO_BOUND = 1e20;

export function evaluate(level: Level, point: DoubleDouble): DoubleDouble {
  return affine(level.matrix, point, level.vector);
}

/** The operator `diag(weights) × (y − centre)`, whose solution is the projection of `centre` in that metric. */
export function projectionOperator(centre: Float64Array, weights = centre.map(() => 1)): Level {
  const matrix = Array.from(weights, (weight, i) => {
    const row = new Float64Array(weights.length);
    row[i] = weight;
    return row;
  });
  return { matrix, vector: centre.map((value, i) => -weights[i] * value) };
}

function buildLevel({ matrix, vector }: AviFile['lower']): Level {
  const { size, values } = toDense(toMatrix(matrix, vector.length));
  return { matrix: vector.map((_, i) => values.subarray(i * size, (i + 1) * size)), vector: new Float64Array(vector) };
}

/** The file must have passed validation. */
export function buildProblem(file: AviFile): NestedProblem {
  const rows = file.rows ?? [];
  const sides = (key: 'min' | 'max', absent: number): Float64Array =>
    Float64Array.from([...file.lower.vector.map((_, j) => file[key]?.[j]), ...rows.map((row) => row[key])], (side) =>
      typeof side === 'number' && side * Math.sign(absent) < NO_BOUND ? side : absent,
    );
  return {
    lower: buildLevel(file.lower),
    upper: buildLevel(file.upper),
    set: {
      size: file.lower.vector.length,
      rows: rows.map((row) => new Float64Array(row.coefficients)),
      min: sides('min', -Infinity),
      max: sides('max', Infinity),
    },
  };
}
