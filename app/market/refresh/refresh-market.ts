import { InputError, type FieldPath } from '../../errors.ts';
import { listSome } from '../../lists.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import { basketOf, NEW_MARKET_OPTIONS, type EstimateOptions } from '../../scenario/estimate-options.ts';
import { estimateMarket, impliedReturns, type EstimateContext } from '../estimation/estimate.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { Market } from '../../scenario/market-file.ts';
import { frozenWarnings } from '../asset-defaults.ts';
import { idsOf } from '../market-figures.ts';
import { replaceMarket, type Replacement } from './replace-market.ts';
import { describeSupplied, keepSupplied, overlayOf, suppliedCovariance } from './supplied.ts';

/** The options without the one at `field`, and its name; undefined if it is not the user's own choice. */
function dropChoice(options: EstimateOptions, [key, index]: FieldPath): [EstimateOptions, string] | undefined {
  const { from, marketIndex, mostTraded, covariance, views = [] } = options;
  if (key === 'views' && typeof index === 'number') {
    return [
      { ...options, views: views.filter((_, at) => at !== index) },
      `the view on ${basketOf(views[index].asset).join(' + ')}`,
    ];
  }
  if (key === 'marketWeights') return [{ ...options, marketWeights: 'equal' }, 'the market weights'];
  const names: Record<string, string | undefined> = {
    from: from && `the window's start on ${from}`,
    marketIndex: marketIndex && `the market index ${marketIndex}`,
    mostTraded: mostTraded ? `keeping the ${mostTraded} most traded` : undefined,
    covariance: covariance && `the ${covariance} covariance`,
  };
  const name = names[key];
  return name ? [{ ...options, [key]: undefined }, name] : undefined;
}

/** An import has no form in which to correct an earlier choice, so one that the new data refuse lapses instead. */
function estimateLeniently(
  history: MarketHistory,
  { to, ...earlier }: EstimateOptions,
  context: EstimateContext,
): { market: Market; lapsed: string[] } {
  const lapsed = to === undefined ? [] : [`the window's end on ${to}`];
  for (let options = earlier; ;) {
    try {
      return { market: estimateMarket(history, options, context), lapsed };
    } catch (error) {
      const dropped = error instanceof InputError && error.field && dropChoice(options, error.field);
      if (!dropped) throw error;
      options = dropped[0];
      lapsed.push(dropped[1]);
    }
  }
}

/** The choices with which a market is estimated again. One that came with block impact keeps that form of it. */
export function optionsOf({ assets, blockImpact, estimation }: Market): EstimateOptions {
  if (assets.length === 0) return { ...NEW_MARKET_OPTIONS, ...estimation?.options };
  const options = estimation?.options ?? {};
  return blockImpact && !options.impact
    ? { ...options, impact: 'square-root', impactExponent: blockImpact.exponent }
    : options;
}

/**
 * The scenario on new prices: estimated as its market was, up to the latest date, with its accounts kept. An asset
 * that the new data lack stays, with its earlier figures, for as long as something holds or restricts it.
 */
export function refreshMarket(
  scenario: Scenario,
  history: MarketHistory,
  context: Omit<EstimateContext, 'known'> = {},
): Replacement {
  const earlier = scenario.market;
  const { market: estimated, lapsed } = estimateLeniently(history, optionsOf(earlier), {
    ...context,
    known: earlier.assets,
    overlay: overlayOf(suppliedCovariance(earlier)),
  });
  const market = keepSupplied(earlier, estimated);
  const replacement = replaceMarket(scenario, market);
  const own = describeSupplied(market);
  const notes = [
    ...(lapsed.length > 0 ? [`Earlier choices that do not apply to the new data: ${listSome(lapsed)}.`] : []),
    ...(own ? [`Kept your own ${own}.`] : []),
    ...replacement.notes,
    ...frozenWarnings(replacement.scenario.market),
  ];
  return { ...replacement, notes };
}

/** The market with the expected returns that its covariance and these choices imply. It needs no history. */
export function withImpliedReturns(market: Market, options: EstimateOptions): Market {
  const { value, method, notes } = impliedReturns(idsOf(market), market.covariance, options);
  const { supplied, notes: earlier = [] } = market.estimation ?? {};
  const estimation = {
    ...market.estimation,
    returns: method,
    notes: [...new Set([...earlier, ...notes])],
    supplied: { ...supplied, returns: undefined },
    options,
  };
  return { ...market, expectedReturns: value, estimation };
}
