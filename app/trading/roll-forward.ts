import { pricesOf, withoutShares } from '../scenario/positions.ts';
import type { Scenario } from '../scenario/scenario.ts';
import { applyFills, settleFlow } from './apply-fills.ts';
import { fillOf, leastCashOf, openOrders, skippedAccounts } from './open-orders.ts';
import type { TradeList } from './trade-list.ts';

/** A run's scenario as it stands once the trade list is filled at its estimated costs, and its cash flows are settled. */
export function rollForward(scenario: Scenario, list: TradeList, name: string, date = scenario.asOf): Scenario {
  const [prices, skipped] = [pricesOf(scenario.market), skippedAccounts(list)];
  const accounts = openOrders(scenario, { list, proposed: list }, scenario).map(({ solved, orders }, v) => {
    if (skipped.has(solved.id)) return solved;
    const fills = orders.map((order) => fillOf(order, order.open, date));
    // An order in currency buys a number of shares that nobody knows.
    const before = fills.some(({ isByValue }) => isByValue) ? withoutShares(solved) : solved;
    return settleFlow(applyFills(before, fills, prices), prices, leastCashOf(solved, list.accounts[v]));
  });
  return { ...scenario, name, accounts, trading: list.rules };
}
