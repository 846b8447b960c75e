import type { SparseRow } from '../../linalg/sparse-row.ts';
import type { BySide } from '../../scenario/blocks.ts';
import type { AccountModel, Model } from '../../scenario/model.ts';
import type { Rules } from './rules.ts';

/** Rounding reads an account's limits only as they are compiled. */
export type OrderAccount = Omit<AccountModel, 'universe' | 'stated' | 'bounds'>;

/** Everything that decides one account's trades. It can be cloned, and nothing in it depends on the order of accounts. */
export interface Order {
  model: Pick<Model, 'assets' | 'costs' | 'covariance' | 'holdingPeriod' | 'blockImpact'>;
  account: OrderAccount;
  rules: Rules;
  /** The run's weights. */
  target: Float64Array;
  /** The assets' positions, sorted by id, so that ties fall the same way in any order of assets. */
  assetOrder: number[];
  /** The fraction by which the net trade of all accounts moves each price. */
  priceMove: Float64Array;
  /** Under block impact: every block in currency, and the fraction by which it moves its price against those in it. */
  blocks?: { sizes: BySide; moves: BySide };
  /** Cash held back because the other accounts' rounding moves prices too. */
  reserve: number;
  /** The account's part of firm limits, on its weights. */
  firmParts: SparseRow[];
  /** Its part of the caps on blocks, in currency. */
  blockParts?: BySide;
}

/** A weight or a trade below this is the solver's noise. */
export const NOISE = 1e-7;
