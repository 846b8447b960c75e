// The account solvers, in AssemblyScript for WebAssembly's SIMD. `npm run kernel` compiles them, and
// ../account/kernel.ts is their only caller. Nothing is ever freed: the caller drops a whole instance instead.
import { Account } from './account';
import { Breakpoints } from './breakpoints';
import { Matrix } from './hessian';
import { L1Row } from './l1-row';
import { Limits } from './limits';
import { Rows } from './rows';
import { Sides } from './sides';
import { Status } from './status';
import { clear, copy, Indices, Table, Vector } from './vectors';
import { Workspace } from './workspace';

export { newIndices, newVector } from './vectors';

let work = new Workspace(0, 0);

/** `size` is the number of assets. */
export function prepare(size: i32, mostRows: i32): void {
  work = new Workspace(size, mostRows);
}

export function input(): Vector {
  return work.input;
}

export function output(): Vector {
  return work.output;
}

export function sides(): Vector {
  return work.sides;
}

export function newMatrix(rank: i32, values: Vector, stride: i32, diagonal: Vector): Matrix {
  return new Matrix(rank, new Table(values, stride), diagonal);
}

export function newRows(count: i32, starts: Indices, assets: Indices, values: Vector): Rows {
  return new Rows(work.size, count, starts, assets, values);
}

export function newBreakpoints(starts: Indices, at: Vector, below: Vector, above: Vector): Breakpoints {
  return new Breakpoints(work.size, starts, at, below, above);
}

/** By weight, the piece that its entry of `points` is. */
function piecesOf(breakpoints: Breakpoints, points: Vector): Indices {
  return breakpoints.oneEach ? work.firstPieces : breakpoints.piecesOf(points);
}

/** Each of its ℓ1 rows must be set before the account is solved. */
export function newAccount(
  rows: Rows,
  l1Count: i32,
  sided: bool,
  rowMin: Vector,
  rowMax: Vector,
  holdings: Vector,
  min: Vector,
  max: Vector,
  breakpoints: Breakpoints,
): Account {
  const sides = sided ? new Sides(work.size, piecesOf(breakpoints, holdings)) : null;
  return new Account(work, new Limits(rows, l1Count, rowMin, rowMax, holdings, min, max, breakpoints, sides));
}

export function setL1Row(account: Account, r: i32, centre: Vector, scale: f64): void {
  account.limits.l1Rows[r] = new L1Row(centre, piecesOf(account.limits.breakpoints, centre), scale);
}

export function setSides(account: Account): void {
  account.takeSides(work.sides);
}

export function resetHessian(account: Account, ridge: f64): void {
  account.resetHessian(ridge);
}

export function addTerm(account: Account, matrix: Matrix, scale: f64): void {
  account.hessian.matrices.push(matrix);
  account.hessian.scales.push(scale);
}

/** Takes feasible weights from the input. */
export function startAtWeights(account: Account): void {
  copy(account.weights, work.input, work.size);
  account.feasible = true;
}

export function startAtDuals(account: Account, duals: Vector, count: i32, l1Count: i32): void {
  account.guess.set(duals, count, l1Count);
}

/** Takes the slope from the input, and leaves the weights in the output. */
export function solve(account: Account, neighbour: Account | null): Status {
  return account.solve(work.input, neighbour);
}

export function nudge(account: Account): Status {
  return account.nudge(work.input);
}

export function respond(account: Account): void {
  account.respond(work.input, work.output);
}

export function addInverseDiagonal(account: Account, scale: f64): void {
  account.addInverseDiagonal(scale, work.output);
}

export function multipliers(account: Account): usize {
  return account.multipliers();
}

export function duals(account: Account): Vector {
  return account.guess.values;
}

export function dualCount(account: Account): i32 {
  return account.guess.count;
}

/** Leaves in the output the product of a matrix and the input. */
export function multiply(matrix: Matrix): void {
  let count = 0;
  for (let k = 0; k < work.size; k++) {
    work.listed[count] = k;
    work.values[count] = work.input[k];
    count += i32(work.input[k] !== 0);
  }
  clear(work.output, work.output.length);
  matrix.addProduct(work, count, work.output);
}
