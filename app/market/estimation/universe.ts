import { InputError } from '../../errors.ts';
import { formatCount } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import type { AssetHistory, MarketHistory } from '../../scenario/history.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { lastQuote, typicalTradedValue } from './liquidity.ts';
import { haltReasons } from '../quality/halts.ts';
import { describeSeries, type Series } from '../returns/series.ts';
import { byAsset, chooseWindow, cleanReturns, FEWEST_RETURNS, type SampleWindow } from '../returns/window.ts';

/** The assets that go into a market, with their returns in the same order. */
export interface Universe {
  sample: SampleWindow;
  assets: Asset[];
  series: Series[];
  /** By id, why an asset cannot be traded. */
  halts: Map<string, string | undefined>;
  notes: string[];
}

interface Candidate {
  asset: Asset;
  series: Series;
}

/** The history's assets but for those that the options exclude by name. */
function includedAssets(history: MarketHistory, options: EstimateOptions): AssetHistory[] {
  const excluded = new Set(options.excludedAssets);
  return history.assets.filter(({ id }) => !excluded.has(id));
}

function keepMostTraded(candidates: Candidate[], count: number): Candidate[] {
  if (count >= candidates.length) return candidates;
  if (!candidates.some(({ asset }) => asset.tradedValue)) {
    throw new InputError('Without volumes there is no telling which assets trade most. Add volumes, or keep all.', [
      'mostTraded',
    ]);
  }
  const ranked = [...candidates].sort(
    (a, b) => (b.asset.tradedValue ?? 0) - (a.asset.tradedValue ?? 0) || (a.asset.id < b.asset.id ? -1 : 1),
  );
  const kept = new Set(ranked.slice(0, count));
  return candidates.filter((candidate) => kept.has(candidate));
}

function exclusionNotes(history: MarketHistory, options: EstimateOptions, kept: Set<string>): string[] {
  const named = new Set(options.excludedAssets);
  const assets = history.assets.map(({ id }) => id).filter((id) => named.has(id));
  const observations = [...(options.excludedPrices ?? []), ...(options.excludedReturns ?? [])]
    .filter(({ asset }) => kept.has(asset))
    .map(({ asset, date, until }) => (until ? `${asset} from ${date} to ${until}` : `${asset} on ${date}`));
  return [
    ...(assets.length > 0 ? [`Assets excluded by choice: ${listSome(assets)}.`] : []),
    ...(observations.length > 0 ? [`Observations excluded by choice: ${listSome(observations)}.`] : []),
  ];
}

/** `known` has the assets' earlier details, whose traded values serve where the history has no volumes. */
export function chooseUniverse(history: MarketHistory, options: EstimateOptions, known: Asset[]): Universe {
  const included = includedAssets(history, options);
  if (included.length === 0) throw new InputError('Every asset is excluded. Include at least one.', ['excludedAssets']);
  const sample = chooseWindow(history, included, options);
  const returnsOf = cleanReturns(history, sample, options);
  const badPrints = byAsset(options.excludedPrices);
  const tradedBefore = new Map(known.map(({ id, tradedValue }) => [id, tradedValue]));
  const candidates = included.map((columns): Candidate => {
    const { id } = columns;
    const quote = lastQuote(history, columns, badPrints(id));
    const tradedValue = typicalTradedValue(history, columns, sample.rows) ?? tradedBefore.get(id);
    const asset = {
      id,
      ...(quote && { price: quote.price }),
      ...(quote && quote.date !== sample.dates.at(-1) && { priceDate: quote.date }),
      ...(tradedValue && { tradedValue }),
    };
    return { asset, series: describeSeries(id, returnsOf(columns)) };
  });

  const usable = candidates.filter(({ series }) => series.count >= FEWEST_RETURNS);
  if (usable.length === 0) {
    throw new InputError(
      'No asset has two returns in the window; a return needs prices on two dates in a row. Supply a longer history.',
    );
  }
  const overflowing = usable.find(({ series }) => !(series.variance < 1e100));
  if (overflowing) {
    throw new InputError(`The returns of ${overflowing.asset.id} are too large to be real. Fix or exclude it.`);
  }
  const chosen = keepMostTraded(usable, options.mostTraded ?? Infinity);
  const notes = exclusionNotes(history, options, new Set(chosen.map(({ asset }) => asset.id)));
  const tooShort = candidates.filter(({ series }) => series.count < FEWEST_RETURNS).map(({ asset }) => asset.id);
  if (tooShort.length > 0) notes.unshift(`Left out, with fewer than two returns in the window: ${listSome(tooShort)}.`);
  if (chosen.length < usable.length) {
    notes.push(`Kept the ${chosen.length} most traded of ${formatCount(usable.length, 'asset')}.`);
  }
  const reasonFor = haltReasons(history, included, options);
  const halts = new Map(included.map((columns) => [columns.id, reasonFor(columns)]));
  return { sample, assets: chosen.map(({ asset }) => asset), series: chosen.map(({ series }) => series), halts, notes };
}
