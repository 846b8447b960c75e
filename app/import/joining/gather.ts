import { typicalTradedValue } from '../../market/estimation/liquidity.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { Market } from '../../scenario/market-file.ts';
import { isHistoryTable } from '../datasets/dataset.ts';
import { extendHistory } from '../histories/extend.ts';
import { mergeTables, type SourceTable } from '../histories/merge.ts';
import { IdIndex } from '../datasets/ids.ts';
import type { PreviewedFile } from '../preview.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { Sourced } from './join.ts';

/** What files have to give a scenario. */
export interface Material {
  history?: MarketHistory;
  datasets: Sourced[];
  /** The scenario's history, where this computer has it. */
  stored?: MarketHistory;
  /** `history` has already been added to an earlier one. */
  isExtended?: boolean;
  /** On a date that an earlier history has too, its figure counts. */
  keepsEarlier?: boolean;
}

/** An asset with prices or returns, as the user sees it when choosing which to keep. */
export interface CandidateAsset {
  id: string;
  first: string;
  last: string;
  /** The share of the history's dates on which it has a value. */
  coverage: number;
  tradedValue?: number;
  /** The files have a position in it. */
  held: boolean;
}

/** Sorts what files hold into one history, which may extend an `earlier` one, and everything else. */
export function gather(files: PreviewedFile[], earlier: MarketHistory | undefined, remarks: Remarks): Material {
  const tables: SourceTable[] = [];
  const datasets: Sourced[] = [];
  for (const dataset of files.flatMap((file) => file.datasets)) {
    if (isHistoryTable(dataset)) tables.push(dataset);
    else datasets.push(dataset);
  }
  if (tables.length === 0) return { datasets };
  const own = mergeTables(tables, remarks);
  const keepsEarlier = tables.some(({ duplicates }) => duplicates === 'first');
  if (!earlier) return { history: own, datasets, keepsEarlier };
  return { history: extendHistory(earlier, own, remarks, keepsEarlier), datasets, isExtended: true };
}

/** The history under the market's spellings of its tickers, so that prices of BRK-B refresh BRK.B. */
export function respell(history: MarketHistory, { assets: known }: Market): MarketHistory {
  const index = new IdIndex(known.map(({ id }) => id));
  const taken = new Set(history.assets.map(({ id }) => id));
  const assets = history.assets.map((asset) => {
    const id = index.find(asset.id);
    if (id === undefined || taken.has(id)) return asset;
    taken.add(id);
    return { ...asset, id };
  });
  return { ...history, assets };
}

export function candidateAssets(history: MarketHistory, datasets: Sourced[]): CandidateAsset[] {
  const { dates } = history;
  const index = new IdIndex(history.assets.map(({ id }) => id));
  const portfolios = datasets.flatMap((dataset) => ('portfolios' in dataset ? dataset.portfolios : []));
  const tickers = new Set(
    portfolios.flatMap(({ positions }) =>
      positions.flatMap(({ asset, ticker = asset, cash, instrument }) => (cash || instrument ? [] : ticker)),
    ),
  );
  const held = new Set([...tickers].map((ticker) => index.find(ticker)));
  const rows = Int32Array.from(dates.keys());
  const isValue = (value: number): boolean => !Number.isNaN(value);
  return history.assets.map((asset) => ({
    id: asset.id,
    first: dates[asset.values.findIndex(isValue)],
    last: dates[asset.values.findLastIndex(isValue)],
    coverage: asset.values.reduce((count, value) => count + Number(isValue(value)), 0) / dates.length,
    tradedValue: typicalTradedValue(history, asset, rows),
    held: held.has(asset.id),
  }));
}
