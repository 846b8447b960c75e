import type { MatrixFile } from '../../linalg/matrix-file.ts';
import type { Asset } from '../../scenario/market-file.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { PlainKey } from '../../terms/fields.ts';
import type { HistoryTable } from './history-table.ts';
import { isHistoryKind } from './options.ts';

/** Shares that were bought together. */
export interface Lot {
  shares: number;
  /** Of one share. */
  cost: number;
  /** An ISO date. */
  acquired: string;
}

/** One line of an account. It has whichever of the three measures the file gives. */
export interface Position {
  /** The ticker, or else the ISIN, CUSIP, SEDOL or WKN, or else the name. Different securities never share one. */
  asset: string;
  /** The bare ticker, where several securities share it and `asset` is therefore, say, "BRV (Xetra)". */
  ticker?: string;
  /** The security's name, where the file has one. */
  name?: string;
  /** As the file spells it. */
  exchange?: string;
  isin?: string;
  cusip?: string;
  sedol?: string;
  wkn?: string;
  /** Absent for shares, funds and cash. */
  instrument?: 'bond' | 'option' | 'future';
  /** Contracts, for an option or a future. */
  shares?: number;
  /** A bond's nominal amount, which it has in place of `shares`. */
  face?: number;
  /** As the file quotes it, which may be in another currency than `value`, or in percent of `face`. */
  price?: number;
  value?: number;
  /** A fraction of the account. */
  weight?: number;
  /** The weight that stands beside the amounts in a file that names no account, as a fund's does. It is only shown. */
  statedWeight?: number;
  /** Of `value`, where the file says. */
  currency?: string;
  cash?: true;
  /** They total `shares`. */
  lots?: Lot[];
}

/** How a file names an account. */
export interface AccountLabel {
  /** Absent where the file names no account. */
  account?: string;
  /** Another name that the file gives the account, such as a broker's word for its type. */
  alias?: string;
  /** The manager's name for it, where `account` is its number. */
  name?: string;
  /** The custodian's. */
  number?: string;
}

/** For a model, `account` is the model's name. */
export interface Portfolio extends AccountLabel {
  asOf?: string;
  positions: Position[];
}

export interface Positions {
  kind: 'holdings' | 'benchmark' | 'model';
  portfolios: Portfolio[];
  /** The worth of a unit of each currency in the statement's own, where it tells. */
  rates?: Record<string, number>;
}

/** A range on an asset, a tag or one value of a tag. Which of them `subject` is depends on the market. */
export interface NamedRange {
  subject: string;
  min?: number;
  max?: number;
}

type AccountFields = 'budget' | 'riskAversion' | PlainKey | 'mandate' | 'model' | 'cashFlow';

export interface AccountRow extends Partial<Pick<Account, AccountFields>>, Omit<AccountLabel, 'account'> {
  id: string;
  ranges: NamedRange[];
}

export interface AccountTerms {
  kind: 'accounts';
  accounts: AccountRow[];
}

export interface AssetDetails {
  kind: 'assets';
  assets: Asset[];
}

interface OwnFigures {
  /** Absent for the market's figures. */
  account?: string;
  ids: string[];
}

/** Fractions a year, in the order of `ids`. */
export interface OwnReturns extends OwnFigures {
  kind: 'expected-returns';
  values: number[];
}

/** In the units of a scenario file, and in the order of `ids`. */
export interface OwnMatrix extends OwnFigures {
  kind: 'covariance' | 'factor-model' | 'impact';
  matrix: MatrixFile;
  /** The headings of a factor model's loadings. */
  factors?: string[];
  /** What the file's loadings were multiplied by for fractions a year. Exposures to factors with a covariance need none. */
  loadingScale?: number;
}

export type KeyedDataset = Positions | AccountTerms | AssetDetails | OwnReturns | OwnMatrix;

/** What a table holds, under the ids that its file uses. */
export type Dataset = HistoryTable | KeyedDataset;

export function isHistoryTable(dataset: Dataset): dataset is HistoryTable {
  return isHistoryKind(dataset.kind);
}
