/** One account's order in one asset, as a file will state it. Buys are positive, and amounts are in currency. */
export interface Order {
  account: string;
  asset: string;
  /** Absent for an asset without a price, which is traded by `value`. */
  shares?: number;
  value: number;
  /** Absent for a market order. */
  limitPrice?: number;
  /** Estimated, and paid from cash. */
  cost: number;
}
