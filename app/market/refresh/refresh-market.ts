import type { Scenario } from '../../portfolio/scenario.ts';
import type { EstimateOptions } from '../estimate-options.ts';
import { estimateMarket, type EstimateContext } from '../estimation/estimate.ts';
import type { MarketHistory } from '../history.ts';
import { listSome } from '../list-some.ts';
import { replaceMarket, type Replacement } from './replace-market.ts';
import { describeSupplied, keepSupplied } from './supplied.ts';

/** The earlier choices that still make sense on new data, and a note for each that does not. */
function carryOptions(earlier: EstimateOptions, history: MarketHistory): { options: EstimateOptions; notes: string[] } {
  const ids = new Set(history.assets.map(({ id }) => id));
  const { from, to, views, marketIndex, mostTraded, ...options } = earlier;
  const isUsable = (id: string | undefined): boolean => id === undefined || ids.has(id);
  const usableViews = views?.filter(({ asset, versus }) => isUsable(asset) && isUsable(versus));
  const keepsStart = from !== undefined && from < (history.dates.at(-3) ?? '');
  const hasVolumes = history.assets.some(({ volumes }) => volumes);
  const lapsed = [
    ...(from !== undefined && !keepsStart ? [`the window's start on ${from}`] : []),
    ...(to === undefined ? [] : [`the window's end on ${to}`]),
    ...(isUsable(marketIndex) ? [] : [`the market index ${marketIndex}`]),
    ...(mostTraded !== undefined && !hasVolumes ? [`the choice of the ${mostTraded} most traded assets`] : []),
    ...(views ?? []).filter((view) => !usableViews?.includes(view)).map(({ asset }) => `the view on ${asset}`),
  ];
  return {
    options: {
      ...options,
      ...(keepsStart && { from }),
      ...(usableViews && { views: usableViews }),
      ...(marketIndex !== undefined && ids.has(marketIndex) && { marketIndex }),
      ...(mostTraded !== undefined && hasVolumes && { mostTraded }),
    },
    notes: lapsed.length === 0 ? [] : [`Earlier choices that do not apply to the new data: ${listSome(lapsed)}.`],
  };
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
  const { options, notes } = carryOptions(scenario.market.estimation?.options ?? {}, history);
  const estimated = estimateMarket(history, options, { ...context, known: scenario.market.assets });
  const market = keepSupplied(scenario.market, estimated);
  const replacement = replaceMarket(scenario, market);
  const own = describeSupplied(market);
  return { ...replacement, notes: [...notes, ...(own ? [`Kept your own ${own}.`] : []), ...replacement.notes] };
}
