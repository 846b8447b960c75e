/** How far the unknowns are from a solution: in the prices that accounts see, and in the firm's limits. */
export interface Mismatch {
  price: number;
  firm: number;
}
