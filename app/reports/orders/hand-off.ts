import type { Run } from '../../run/run.ts';
import type { PreTradeCheck } from '../../trading/check/findings.ts';
import type { Order } from '../../trading/check/order.ts';
import { compareIds } from '../../trading/rounding/rules.ts';
import type { TradeList } from '../../trading/trade-list.ts';
import type { OrderOptions } from '../document/order-files.ts';

/** Orders that have been checked, with all that a file says about them. */
export interface HandOff {
  run: Run;
  orders: Order[];
  options: OrderOptions;
  check: PreTradeCheck;
  /** The custodian's, for the accounts that have one. */
  numbers: Map<string, string>;
}

/** It is rounded to the tick in the client's favour: a cent, or a hundredth of one for a price below 1. */
export function limitPriceOf(price: number | undefined, buys: boolean, options: OrderOptions): number | undefined {
  if (options.orderType !== 'limit' || price === undefined) return undefined;
  const limit = price * (1 + (buys ? 1 : -1) * (options.limitOffset ?? 0));
  // A price too small for either tick keeps three digits.
  const perUnit = 10 ** (limit >= 1 ? 2 : Math.max(4, 2 - Math.floor(Math.log10(limit))));
  const ticks = Number((limit * perUnit).toPrecision(13));
  return (buys ? Math.floor(ticks) : Math.ceil(ticks)) / perUnit;
}

/** Every account's sales come before any buy, since they pay for the buys. */
export function ordersOf({ scenario }: Run, list: TradeList, options: OrderOptions): Order[] {
  const [sales, buys]: Order[][] = [[], []];
  for (const { id: account, trades } of [...list.accounts].sort(compareIds)) {
    for (const { asset, shares, value, cost } of trades) {
      const { id, price } = scenario.market.assets[asset];
      const limitPrice = limitPriceOf(price, value > 0, options);
      (value < 0 ? sales : buys).push({ account, asset: id, shares, value, cost, limitPrice });
    }
  }
  return sales.concat(buys);
}
