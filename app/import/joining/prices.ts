import { applySplit, splitShares } from '../../editing/splits.ts';
import { InputError } from '../../errors.ts';
import { formatCount, formatPercent, signed } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { EstimateContext } from '../../market/estimation/estimate.ts';
import { lastQuote } from '../../market/estimation/liquidity.ts';
import { quoteOf, withQuotes, type Quote } from '../../market/refresh/keep-prices.ts';
import { refreshMarket } from '../../market/refresh/refresh-market.ts';
import { describeSize, isTooShort, shortWindowWarnings } from '../../market/returns/few-returns.ts';
import { byAsset } from '../../market/returns/window.ts';
import { ESTIMATE_DEFAULTS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { Market } from '../../scenario/market-file.ts';
import { priceDateOf, pricesOf } from '../../scenario/positions.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { IdIndex } from '../datasets/ids.ts';
import type { Remarks } from '../datasets/remarks.ts';
import type { JoinChoices } from './choices.ts';
import type { Material } from './gather.ts';
import type { PricePlan } from './price-plan.ts';

/** A year's expected return beyond this, from very few returns, is their luck multiplied up. */
const WILDEST_RETURN = 0.5;

export interface PriceJoin {
  plan: PricePlan;
  material: Material;
  choices: JoinChoices;
  context: EstimateContext;
  remarks: Remarks;
}

function withOptions(scenario: Scenario, options: EstimateOptions): Scenario {
  const { market } = scenario;
  return { ...scenario, market: { ...market, estimation: { ...market.estimation, options } } };
}

/** `excluded` is about the assets in the files. Of the history's others, those that were out stay out. */
function optionsFor({ market }: Scenario, history: MarketHistory, { material, choices }: PriceJoin): EstimateOptions {
  const options = { ...market.estimation?.options };
  if (!choices.excluded || !material.history) return options;
  const [leaving, inFiles] = [new IdIndex(choices.excluded), new IdIndex(material.history.assets.map(({ id }) => id))];
  const isOut = (id: string): boolean =>
    leaving.find(id) !== undefined || (inFiles.find(id) === undefined && !pricesOf(market).has(id));
  delete options.mostTraded;
  return { ...options, excludedAssets: history.assets.map(({ id }) => id).filter(isOut) };
}

/** Where a few returns make wild means, every asset expects the market's usual return, for this estimate only. */
function tamed(market: Market, { warnings }: Remarks): Market {
  const { expectedReturns, estimation: { window, options, supplied } = {} } = market;
  warnings.push(...shortWindowWarnings(window));
  const own = new Set(supplied?.returns);
  const isEstimated = (k: number): boolean => !own.has(market.assets[k].id);
  const isWild = expectedReturns.some((mean, k) => isEstimated(k) && Math.abs(mean) > WILDEST_RETURN);
  if (!window || !isTooShort(window) || !isWild) return market;
  const { riskFreeRate, marketPremium } = { ...ESTIMATE_DEFAULTS, ...options };
  const usual = riskFreeRate + marketPremium;
  const returns = `${formatPercent(usual, 1)} a year, the risk-free rate plus the market premium`;
  warnings.push(`So few returns give absurd means, so each asset's expected return is ${returns}.`);
  return {
    ...market,
    expectedReturns: expectedReturns.map((mean, k) => (isEstimated(k) ? usual : mean)),
    estimation: { ...market.estimation, returns },
  };
}

function estimated(start: Scenario, whole: MarketHistory, job: PriceJoin): Scenario {
  const { plan, choices, context, remarks } = job;
  const options = optionsFor(start, whole, job);
  const unwanted = new Set(options.excludedAssets);
  const waiting = new Set(choices.fewReturns ? [] : plan.use?.newcomers.filter((id) => !unwanted.has(id)));
  if (waiting.size > 0)
    remarks.warnings.push(`Too few returns to estimate from, so not in the market yet: ${listSome([...waiting])}.`);
  const history = { ...whole, assets: whole.assets.filter(({ id }) => !waiting.has(id)) };
  const { scenario, notes } = refreshMarket(withOptions(start, options), history, context);
  remarks.warnings.push(...notes);
  remarks.notes.push(...(scenario.market.estimation?.notes ?? []).filter((note) => !notes.includes(note)));
  return { ...scenario, market: tamed(scenario.market, remarks) };
}

export function lastQuotes(history: MarketHistory | undefined, { estimation }: Market): Map<string, Quote | undefined> {
  const badPrints = byAsset(estimation?.options?.excludedPrices);
  return new Map(history?.assets.map((asset) => [asset.id, lastQuote(history, asset, badPrints(asset.id))]));
}

/**
 * Every asset at the history's last price, even one that is only carried over. Where the files bring nothing newer
 * the market's own price stays, since it may have been typed, or divided at a split.
 */
function repriced(market: Market, earlier: Market, history: MarketHistory, { plan, material }: PriceJoin): Market {
  const [latest, stored] = [lastQuotes(history, market), lastQuotes(material.stored, market)];
  const own = new Map(earlier.assets.map((asset) => [asset.id, quoteOf(asset, earlier)]));
  return withQuotes(market, (id) => {
    const [next, before, kept] = [latest.get(id), stored.get(id), own.get(id)];
    if (!next || !kept || plan.use?.use === 'replaced') return next;
    const isOld = (next.date === before?.date && next.price === before?.price) || (next.date ?? '') < (kept.date ?? '');
    return isOld ? kept : next;
  });
}

function remarkOnPrices({ market, accounts }: Scenario, earlier: Market, { plan, remarks }: PriceJoin): void {
  const held = new Set(accounts.flatMap(({ positions }) => Object.keys(positions ?? {})));
  const dates = market.assets.map((asset) => priceDateOf(asset, market) ?? '');
  const newest = dates.reduce((one, other) => (one > other ? one : other), '');
  const stale = market.assets.flatMap(({ id, price }, k) =>
    price && held.has(id) && dates[k] < newest ? [dates[k] ? `${id} (${dates[k]})` : id] : [],
  );
  if (stale.length > 0) remarks.warnings.push(`Held, but with a price from before ${newest}: ${listSome(stale)}.`);
  const explained = new Set(plan.splits.map(({ asset }) => asset));
  const moved = market.assets.flatMap(({ id, price = NaN }) => {
    const factor = price / (pricesOf(earlier).get(id) ?? NaN);
    const isLarge = Math.abs(Math.log(factor)) > Math.log(1.5);
    return isLarge && held.has(id) && !explained.has(id) ? [`${id} (${signed(formatPercent(factor - 1, 0))})`] : [];
  });
  if (moved.length > 0)
    remarks.warnings.push(`Check for a bad price or a split, since these held assets moved far: ${listSome(moved)}.`);
}

/** The scenario on the plan's history. Shares stay as they are, and values are left for the caller to work out. */
export function withPrices(start: Scenario, history: MarketHistory, job: PriceJoin): Scenario {
  const { use } = job.plan;
  if (use?.use === 'pricesOnly' && !history.assets.some(({ id }) => pricesOf(start.market).has(id)))
    throw new InputError(
      `The files have only ${describeSize(use)}, and none of this market's assets. Add a longer history.`,
    );
  if (use?.use === 'replaced' && use.isShort && !job.choices.fewReturns)
    throw new InputError(
      `The files have only ${describeSize(use)}. Add a longer history, or choose to estimate from so few.`,
    );
  const base = use?.use === 'pricesOnly' ? start : estimated(start, history, job);
  const last = history.dates[history.dates.length - 1];
  const market = repriced(base.market, start.market, history, job);
  const scenario = { ...base, market, ...(base.asOf && base.asOf < last && { asOf: last }) };
  if (use) remarkOnPrices(scenario, start.market, job);
  return scenario;
}

/** The sentence for what the plan's history did to the market. */
export function describePrices({ assets, estimation }: Market, history: MarketHistory, { use }: PricePlan): string {
  const last = history.dates.at(-1);
  if (use?.use === 'pricesOnly')
    return `Prices to ${last}. The estimates stay, since ${describeSize(use)} cannot replace them.`;
  const { frequency = history.frequency, from, to } = estimation?.window ?? {};
  const market = `market of ${formatCount(assets.length, 'asset')}, estimated from ${frequency} ${history.kind}, ${from} to ${to}.`;
  return use?.use === 'added' ? `The history is extended to ${last}: a ${market}` : `A ${market}`;
}

/** The scenario with the shares that are behind each applied split multiplied, and a price that is behind it divided. */
export function withSplits(start: Scenario, { splits }: PricePlan): Scenario {
  return splits.reduce((scenario, { asset, ratio, date, apply, behind }) => {
    if (!apply || !pricesOf(scenario.market).has(asset)) return scenario;
    const { market } = applySplit({ ...scenario, accounts: [] }, { asset, ratio, adjustPrice: date === undefined });
    const ids = new Set(behind);
    const accounts = scenario.accounts.map((each) => (ids.has(each.id) ? splitShares(each, { asset, ratio }) : each));
    return { ...scenario, market, accounts };
  }, start);
}
