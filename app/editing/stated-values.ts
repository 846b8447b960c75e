// A program that knows nothing of positions edits an account through `budget` and `holdings`, and sends the rest back
// as it came. This works out what such an edit meant.
import { ownEntry, sum } from '../collections.ts';
import { quoteOf, withQuotes } from '../market/refresh/keep-prices.ts';
import type { Market } from '../scenario/market-file.ts';
import { ROUNDING } from '../scenario/position-faults.ts';
import { isHypothetical, pricesOf, revaluedAccount, withoutShares, type Prices } from '../scenario/positions.ts';
import type { Account } from '../scenario/scenario.ts';

type Figures = Record<string, number> | undefined;

function agree(one: Figures, other: Figures, tolerance: number): boolean {
  const figure = (figures: Figures, id: string): number => ownEntry<number>(figures, id) ?? 0;
  return Object.keys({ ...one, ...other }).every((id) => Math.abs(figure(one, id) - figure(other, id)) <= tolerance);
}

/** Whether the budget and weights are those of the account's shares and cash at some other prices. */
function isRepriced({ budget, holdings = {}, cash = 0 }: Account, valued: Account): boolean {
  const names = (weights: Figures = {}): string => JSON.stringify(Object.keys(weights).sort());
  const isSameCash = Math.abs(budget * (1 - sum(Object.values(holdings))) - cash) <= ROUNDING.budget;
  return isSameCash && names(holdings) === names(valued.holdings);
}

/**
 * The account with its values and its positions in agreement, at `prices`. It was `stored` at the `earlier` prices.
 * Shares are never worked out from a value: a new budget changes only the cash, and new weights make the account
 * hypothetical.
 */
export function withStatedValues(sent: Account, stored: Account | undefined, prices: Prices, earlier: Prices): Account {
  const valued = revaluedAccount(sent, prices);
  if (valued === sent) return sent;
  const hasNewPositions =
    stored && !isHypothetical(stored) && !(agree(sent.positions, stored.positions, 0) && sent.cash === stored.cash);
  if (hasNewPositions && (!sent.holdings || agree(sent.holdings, stored.holdings, ROUNDING.weight))) return valued;

  const readings = [revaluedAccount(sent, earlier), valued].filter(
    ({ holdings }) => !sent.holdings || agree(sent.holdings, holdings, ROUNDING.weight),
  );
  if (readings.some(({ budget }) => Math.abs(sent.budget - budget) <= ROUNDING.budget)) return valued;
  if (readings.length > 0) {
    const cash = Number(((sent.cash ?? 0) + sent.budget - readings[0].budget).toFixed(2));
    return revaluedAccount({ ...sent, cash }, prices);
  }
  const isStale = hasNewPositions || (sent.budget !== stored?.budget && isRepriced(sent, valued));
  return isStale ? valued : withoutShares(sent);
}

/** `market` with the earlier price of each asset that it leaves without one, while an account still counts its value. */
export function withHeldPrices(market: Market, earlier: Market, accounts: Account[]): Market {
  const prices = pricesOf(market);
  const isCounted = (id: string): boolean =>
    accounts.some(({ positions, holdings }) => ownEntry(positions, id) && ownEntry(holdings, id));
  const lost = earlier.assets.filter(
    ({ id, price }) => price !== undefined && prices.has(id) && prices.get(id) === undefined && isCounted(id),
  );
  const quotes = new Map(lost.map((asset) => [asset.id, quoteOf(asset, earlier)]));
  return lost.length === 0 ? market : withQuotes(market, (id) => quotes.get(id));
}
