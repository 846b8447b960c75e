export const FREQUENCIES = ['daily', 'weekly', 'monthly', 'quarterly', 'annual'] as const;
export type Frequency = (typeof FREQUENCIES)[number];

/** One asset's columns, each as long as the history's dates. NaN is a missing value; nothing is filled in. */
export interface AssetHistory {
  id: string;
  /** Prices (adjusted, where the file has them), or simple returns as fractions. */
  values: Float64Array;
  /** Unadjusted prices, for share counts and traded value, where they differ from `values`. */
  closes?: Float64Array;
  /** Shares traded. */
  volumes?: Float64Array;
  /** Currency traded, where the files give that and not shares. */
  tradedValues?: Float64Array;
}

/** Price or return files, read and joined by id and date. */
export interface MarketHistory {
  kind: 'prices' | 'returns';
  frequency: Frequency;
  /** `YYYY-MM-DD`, ascending and distinct. */
  dates: string[];
  assets: AssetHistory[];
  /** The names of the files that it was read from. */
  sources: string[];
}

export const PERIODS_PER_YEAR: Record<Frequency, number> = {
  daily: 252,
  weekly: 52,
  monthly: 12,
  quarterly: 4,
  annual: 1,
};
