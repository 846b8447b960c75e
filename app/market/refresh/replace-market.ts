import { ownEntry } from '../../collections.ts';
import { formatCount, formatMoneyCompact } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import { isHypothetical, priceDateOf, revalued } from '../../scenario/positions.ts';
import { currencyOf, hasOwnEstimates, type Account, type Scenario } from '../../scenario/scenario.ts';
import { freezeReasons, thawed, withFreezes, withoutDefaults } from '../asset-defaults.ts';
import { idsOf } from '../market-figures.ts';
import { lapsedQuote } from '../quality/halts.ts';
import { quoteOf, withQuotes } from './keep-prices.ts';
import { positionsWith, positionsWithout } from './other-holdings.ts';
import { combineImpacts } from './realign-impact.ts';
import { combineMatrices, positionsOf, type Positions } from './realign-matrix.ts';
import { realignSelection } from './realign-selection.ts';
import { findDepartures, limitsWithout, termsWithout, without, type Departure } from './references.ts';

/**
 * For an asset that the new market lacks but the scenario still names: `keep` carries it over with its earlier
 * figures, and `drop` removes it with its bounds and its part in benchmarks and limits. Shares of it
 * become other holdings, and a hypothetical account's weight in it becomes cash.
 */
export type DeparturePolicy = 'keep' | 'drop';

export interface Replacement {
  scenario: Scenario;
  /** The assets to which the policy applied. */
  departures: Departure[];
  /** What changed beyond the figures. The caller shows these. */
  notes: string[];
}

function mergeAsset(earlier: Asset | undefined, asset: Asset): Asset {
  const merged = { ...earlier, ...asset };
  if (earlier?.tags && asset.tags) merged.tags = { ...earlier.tags, ...asset.tags };
  if (earlier?.scores && asset.scores) merged.scores = { ...earlier.scores, ...asset.scores };
  return merged;
}

/** What the user gave an asset stays, and what an estimate gave it by default follows the new estimate. */
function refreshAsset(earlier: Market, before: Asset | undefined, next: Market, asset: Asset): Asset {
  const own = before && (next.estimation?.options ? withoutDefaults : thawed)(before, earlier);
  const merged = mergeAsset(own, withoutDefaults(asset, next));
  const { linearCost = asset.linearCost } = merged;
  return linearCost === undefined ? merged : { ...merged, linearCost };
}

/** `next`, with what `earlier` knew of its assets, followed by the `carried` assets of `earlier`. */
function mergeMarkets(earlier: Market, next: Market, carried: string[]): Market {
  const ids = [...idsOf(next), ...carried];
  const before = positionsOf(ids, idsOf(earlier));
  const after = positionsOf(ids, idsOf(next));
  const assets = before.map((old, k) =>
    after[k] < 0
      ? thawed(earlier.assets[old], earlier)
      : refreshAsset(earlier, earlier.assets[old], next, next.assets[k]),
  );
  const [oldReasons, reasons] = [freezeReasons(earlier), freezeReasons(next)];
  const reasonFor = (asset: Asset): string | undefined =>
    carried.includes(asset.id)
      ? (oldReasons.get(asset.id) ?? lapsedQuote(priceDateOf(asset, earlier), next))
      : reasons.get(asset.id);
  if (carried.length === 0) return withFreezes({ ...next, assets }, reasonFor);
  const merged = {
    assets,
    expectedReturns: ids.map((_, k) => next.expectedReturns[k] ?? earlier.expectedReturns[before[k]]),
    covariance: combineMatrices(
      { matrix: next.covariance, positions: after },
      { matrix: earlier.covariance, positions: before },
    ),
    ...combineImpacts({ market: next, positions: after }, { market: earlier, positions: before }),
    estimation: { ...next.estimation, notes: [...(next.estimation?.notes ?? []), describeCarried(carried)] },
  };
  return withFreezes(merged, reasonFor);
}

/** A price that `next` does not give is carried over from `earlier`, and so is its date. */
function datePrices(merged: Market, earlier: Market, next: Market): Market {
  const quotes = [earlier, next].flatMap((market) =>
    market.assets.flatMap((asset) => (asset.price === undefined ? [] : [[asset.id, quoteOf(asset, market)] as const])),
  );
  const latest = new Map(quotes);
  return withQuotes(merged, (id) => latest.get(id));
}

/** An account's own figures follow their assets; for an asset that is new to it, it takes the market's. */
function realignOwnFigures(account: Account, market: Market, positions: Positions): Account {
  if (!hasOwnEstimates(account)) return account;
  const { expectedReturns: own } = account;
  const next = { ...account };
  if (own) next.expectedReturns = positions.map((old, k) => (old < 0 ? market.expectedReturns[k] : own[old]));
  for (const key of ['covariance', 'impact'] as const) {
    const matrix = account[key];
    if (!matrix) continue;
    next[key] = combineMatrices({ matrix, positions }, { matrix: market[key], positions: [...positions.keys()] });
  }
  return next;
}

function describeCarried(ids: string[]): string {
  return `Kept with earlier figures, because holdings, benchmarks or limits name them: ${listSome(ids)}.`;
}

/** "3 holdings worth $1.2M, 2 bounds and 1 limit". */
function describeDeparture(departure: Departure, currency: string): string {
  const { holders, heldValue, benchmarks, bounds, limits } = departure;
  const counts = Object.entries({ benchmark: benchmarks, bound: bounds, limit: limits });
  return listSome([
    ...(holders > 0 ? [`${formatCount(holders, 'holding')} worth ${formatMoneyCompact(heldValue, currency)}`] : []),
    ...counts.filter(([, count]) => count > 0).map(([noun, count]) => formatCount(count, noun)),
  ]);
}

function describeDepartures(departures: Departure[], policy: DeparturePolicy, scenario: Scenario): string[] {
  if (departures.length === 0) return [];
  if (policy === 'keep') return [describeCarried(departures.map(({ asset }) => asset))];
  const named = departures.map(
    (departure) => `${departure.asset} (${describeDeparture(departure, currencyOf(scenario))})`,
  );
  const holders = scenario.accounts.filter(({ holdings }) => departures.some(({ asset }) => ownEntry(holdings, asset)));
  const cash = holders.some(isHypothetical) ? ' The holdings now count as cash.' : '';
  const kept = holders.every(isHypothetical) ? '' : ' Shares that clients own stay theirs, as other holdings.';
  return [`Removed from the market and from all that named them: ${listSome(named)}.${cash}${kept}`];
}

/** The assets that `market` lacks and that the scenario holds or restricts: what to ask the user about. */
export function departuresFor(scenario: Scenario, market: Market): Departure[] {
  const staying = new Set(idsOf(market));
  return findDepartures(scenario, new Set(idsOf(scenario.market).filter((id) => !staying.has(id))));
}

/**
 * The scenario on another market, joined by id. Accounts stay, and so do the names, tags, scores, costs and lot sizes
 * that the new market does not give. Nothing is changed in place, and untouched accounts are the same objects.
 */
export function replaceMarket(scenario: Scenario, next: Market, policy: DeparturePolicy = 'keep'): Replacement {
  const departures = departuresFor(scenario, next);
  const carried = policy === 'keep' ? departures.map(({ asset }) => asset) : [];
  const market = datePrices(mergeMarkets(scenario.market, next, carried), scenario.market, next);
  const accounts = scenario.accounts.map((account) => positionsWith(account, market));
  const positions = positionsOf(idsOf(market), idsOf(scenario.market));
  if (positions.length === scenario.market.assets.length && positions.every((old, k) => old === k)) {
    return {
      scenario: revalued({ ...scenario, market, accounts }),
      departures,
      notes: describeDepartures(departures, policy, scenario),
    };
  }

  const staying = new Set(idsOf(market));
  const leaving = new Set(idsOf(scenario.market).filter((id) => !staying.has(id)));
  const { mandates, models, firmLimits } = scenario;
  const gone = scenario.market.assets.filter(({ id }) => leaving.has(id));
  const notes = describeDepartures(departures, policy, scenario);
  if (positions.includes(-1) && accounts.some(hasOwnEstimates)) {
    notes.push("Accounts with figures of their own take the market's for the assets that are new.");
  }
  const replaced: Scenario = {
    ...scenario,
    market,
    accounts: accounts.map((account) =>
      realignOwnFigures(termsWithout(positionsWithout(account, gone), leaving), market, positions),
    ),
    ...(mandates && { mandates: mandates.map((mandate) => termsWithout(mandate, leaving)) }),
    ...(models && { models: models.map((model) => ({ ...model, weights: without(model.weights, leaving) })) }),
    ...(firmLimits && { firmLimits: limitsWithout(firmLimits, leaving) }),
    ...realignSelection(scenario, { assets: positions }),
  };
  return { scenario: revalued(replaced), departures, notes };
}
