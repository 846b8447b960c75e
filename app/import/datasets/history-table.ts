import type { Frequency } from '../../scenario/history.ts';
import type { HistoryKind } from './options.ts';

/** A `volume` is in shares, and a `tradedValue` in currency. */
export type Role = 'adjusted' | 'close' | 'returns' | 'volume' | 'tradedValue';

/** One field of one asset, as long as its table's dates. */
export interface Series {
  id: string;
  role: Role;
  values: Float64Array;
}

/** One table of prices, returns or volumes. Returns are fractions. */
export interface HistoryTable {
  kind: HistoryKind;
  frequency: Frequency;
  dates: string[];
  series: Series[];
}
