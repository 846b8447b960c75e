import { LuDecomposition, Matrix } from 'ml-matrix';
import { orthonormalBasis } from '../linalg/basis.ts';
import { addScaled, dot } from '../linalg/vector.ts';
import { addMultiple, copyDoubleDouble, type DoubleDouble } from '../linalg/double-double.ts';
import type { Polytope } from './polyhedron/polyhedron.ts';
import { evaluate, type NestedProblem } from './problem/problem.ts';

const DEPENDENT_ROW = 1e-11;
const DEPENDENT_DIRECTION = 1e-6;
/** Lets the upper level be singular; repeated steps take its effect out again. */
const UPPER_REGULARISATION = 1e-9;
const PASSES = 3;

/** From a slope, the step within a subspace after which the slope is orthogonal to that subspace. */
type Cancel = (slope: Float64Array) => Float64Array;

function times(matrix: Float64Array[], vector: Float64Array): Float64Array {
  return Float64Array.from(matrix, (row) => dot(row, vector));
}

function restrict(matrix: Float64Array[], basis: Float64Array[]): Matrix {
  return new Matrix(basis.map((direction) => times(basis, times(matrix, direction)))).transpose();
}

function cancelWithin(restricted: Matrix, basis: Float64Array[]): Cancel {
  const factors = new LuDecomposition(restricted);
  return (slope) => {
    const step = new Float64Array(slope.length);
    if (basis.length === 0 || factors.isSingular()) return step;
    const amounts = factors.solve(Matrix.columnVector(times(basis, slope))).to1DArray();
    basis.forEach((direction, at) => addScaled(step, -amounts[at], direction));
    return step;
  };
}

/**
 * The nested problem on one face, where it is two linear systems. A monotone matrix and its transpose have the same
 * null space, so the face's directions split at right angles into those that the lower level decides and those that it
 * leaves to the upper one. Lower effects below `floor` are taken for the rounding of none.
 */
export class FaceSplit {
  private readonly problem: NestedProblem<Polytope>;
  private readonly decided: Float64Array[];
  private readonly left: Float64Array[];
  private readonly lowerPart: Matrix;
  private readonly cancelByLower: Cancel;

  constructor(problem: NestedProblem<Polytope>, face: Int8Array, floor: number) {
    const { size, rows } = problem.set;
    const onFree = (vector: Float64Array): Float64Array => vector.map((value, j) => (face[j] === 0 ? value : 0));
    const axes = [...Array(size).keys()]
      .filter((j) => face[j] === 0)
      .map((j) => new Float64Array(size).fill(1, j, j + 1));
    const normals = orthonormalBasis(rows.filter((_, r) => face[size + r] !== 0).map(onFree), DEPENDENT_ROW);
    const directions = orthonormalBasis(axes, DEPENDENT_DIRECTION, normals);
    const responses = directions.map((direction) => onFree(times(problem.lower.matrix, direction)));
    this.problem = problem;
    this.decided = orthonormalBasis(responses, floor, normals);
    this.left = orthonormalBasis(directions, DEPENDENT_DIRECTION, this.decided);
    this.lowerPart = restrict(problem.lower.matrix, this.decided);
    this.cancelByLower = cancelWithin(this.lowerPart, this.decided);
  }

  /** The `v` of the Tikhonov path `y* + v/τ`. The lower level settles part of it, and `estimate` gives the rest. */
  velocity(upperSlope: Float64Array, estimate: Float64Array): Float64Array {
    const velocity = this.cancelByLower(upperSlope);
    for (const direction of this.left) addScaled(velocity, dot(direction, estimate), direction);
    return velocity;
  }

  /** The step that cancels `slope` through the transpose of the lower matrix. */
  cancelByTranspose(slope: Float64Array): Float64Array {
    return cancelWithin(this.lowerPart.transpose(), this.decided)(slope);
  }

  /** The limit of the Tikhonov path on this face, from any point of it. */
  limitFrom(start: DoubleDouble): Float64Array {
    const { lower, upper } = this.problem;
    const shift = Matrix.eye(this.left.length, this.left.length, UPPER_REGULARISATION);
    const cancelByUpper = cancelWithin(restrict(upper.matrix, this.left).add(shift), this.left);
    const point = copyDoubleDouble(start);
    for (let pass = 0; pass < PASSES; pass++) {
      addMultiple(point, this.cancelByLower(evaluate(lower, point).high), 1);
      addMultiple(point, cancelByUpper(evaluate(upper, point).high), 1);
    }
    return point.high;
  }
}
