import type { Matrix } from '../../linalg/matrix.ts';

/** `scale × matrix`, for a symmetric matrix. */
export interface Term {
  matrix: Matrix;
  scale: number;
}

/** The matrix `Q = Σ terms + ridge × I` of an account's own problem. */
export interface Hessian {
  terms: Term[];
  ridge: number;
}
