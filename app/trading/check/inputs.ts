// What makes orders doubtful although they add up: the age and the quality of what they were worked out from.
import { formatCount } from '../../format.ts';
import { describeRatio } from '../../import/joining/splits.ts';
import { marketWarnings } from '../../market/quality/plausibility.ts';
import { shortWindowWarnings } from '../../market/returns/few-returns.ts';
import type { OpenSplit } from '../../scenario/import-memory.ts';
import type { Asset, Market } from '../../scenario/market-file.ts';
import { isHypothetical, priceDateOf } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import { DAY } from '../../time.ts';
import { finding, type Finding } from './findings.ts';

/** Friday's close is still the latest on the Tuesday after a holiday. */
const MOST_DAYS_OLD = 4;

/** "2026-03-02, 9 days before 2026-03-11", or undefined where `date` is recent enough or unknown. */
export function describeAge(date: string | undefined, day: string): string | undefined {
  const days = date === undefined ? 0 : Math.round((Date.parse(day) - Date.parse(date)) / DAY);
  return days > MOST_DAYS_OLD ? `${date}, ${formatCount(days, 'day')} before ${day}` : undefined;
}

/** One finding where all prices are of one day, and otherwise one for each old price. */
export function oldPrices(assets: Asset[], market: Market, day: string): Finding[] {
  const dates = assets.map((asset) => priceDateOf(asset, market));
  if (assets.length > 1 && new Set(dates).size === 1) {
    const age = describeAge(dates[0], day);
    return age ? [finding('oldPrices', `The prices are of ${age}.`)] : [];
  }
  return assets.flatMap(({ id }, k) => {
    const age = describeAge(dates[k], day);
    return age ? [finding('oldPrices', `The price of ${id} is of ${age}.`, { asset: id })] : [];
  });
}

/** Shares and a price on different sides of a split pass every other test, and misstate an account many times over. */
export function openSplits(assets: Asset[], splits: OpenSplit[] = []): Finding[] {
  return splits
    .filter(({ asset }) => assets.some(({ id }) => id === asset))
    .map(({ asset, ratio }) => {
      const sign = `An import suggested a ${describeRatio(ratio)} split in ${asset}, which was not applied.`;
      return finding('split', `${sign} If there was one, values and orders are far off.`, { asset });
    });
}

export function doubtfulHoldings(account: Account, day: string): Finding[] {
  const place = { account: account.id };
  if (isHypothetical(account))
    return [
      finding('hypothetical', `${account.id} is given as weights, so the shares that it owns are not known.`, place),
    ];
  const age = describeAge(account.asOf, day);
  return age ? [finding('oldHoldings', `The holdings of ${account.id} are of ${age}.`, place)] : [];
}

export function implausibleEstimates(market: Market, accounts: Account[]): Finding[] {
  const few = shortWindowWarnings(market.estimation?.window);
  const shared = marketWarnings(market);
  const own = accounts.flatMap(({ id, expectedReturns, covariance, impact }) => {
    if (!(expectedReturns ?? covariance ?? impact)) return [];
    const view = {
      ...market,
      expectedReturns: expectedReturns ?? market.expectedReturns,
      covariance: covariance ?? market.covariance,
      impact: impact ?? market.impact,
    };
    return marketWarnings(view)
      .filter((message) => !shared.includes(message))
      .map((message) => finding('implausible', `The own estimates of ${id}: ${message}`, { account: id }));
  });
  return [...[...few, ...shared].map((message) => finding('implausible', message)), ...own];
}
