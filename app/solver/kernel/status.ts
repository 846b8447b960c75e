/** How a solve ended. The caller knows these by their numbers. */
export enum Status {
  Solved,
  Infeasible,
  /** The Hessian needs a larger ridge. */
  Indefinite,
  Stalled,
  Unfinished,
}
