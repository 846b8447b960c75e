import { InputError, type FieldPath } from '../../errors.ts';
import { listSome } from '../../lists.ts';
import type { Scenario } from '../../scenario/scenario.ts';
import type { EstimateOptions } from '../../scenario/estimate-options.ts';
import { estimateMarket, type EstimateContext } from '../estimation/estimate.ts';
import type { MarketHistory } from '../../scenario/history.ts';
import type { Market } from '../../scenario/market-file.ts';
import { replaceMarket, type Replacement } from './replace-market.ts';
import { describeSupplied, keepSupplied } from './supplied.ts';

/** The options without the one at `field`, and its name; undefined if it is not the user's own choice. */
function dropChoice(options: EstimateOptions, [key, index]: FieldPath): [EstimateOptions, string] | undefined {
  const { from, marketIndex, mostTraded, covariance, views = [] } = options;
  if (key === 'views' && typeof index === 'number') {
    return [{ ...options, views: views.filter((_, at) => at !== index) }, `the view on ${views[index].asset}`];
  }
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
  const options = earlier.estimation?.options ?? {};
  const { market: estimated, lapsed } = estimateLeniently(history, options, { ...context, known: earlier.assets });
  const market = keepSupplied(earlier, estimated);
  const replacement = replaceMarket(scenario, market);
  const own = describeSupplied(market);
  const notes = [
    ...(lapsed.length > 0 ? [`Earlier choices that do not apply to the new data: ${listSome(lapsed)}.`] : []),
    ...(own ? [`Kept your own ${own}.`] : []),
    ...replacement.notes,
  ];
  return { ...replacement, notes };
}
