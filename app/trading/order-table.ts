import type { Run } from '../run/run.ts';
import { quantityHeld, quantityOf, type AccountOrders } from './open-orders.ts';
import { compareIds } from './rounding/rules.ts';
import type { TradePlan } from './trade-plan.ts';

/**
 * Every order of a run, skipped ones included, as columns: 400,000 objects would stall the window. Orders go by account,
 * sales first. Quantities are shares, or currency for an asset without a price, and buys are positive.
 */
export interface OrderTable {
  /** Both in the order of their ids. */
  accounts: string[];
  assets: { id: string; name?: string; price?: number; lotSize?: number }[];
  /** Positions in those two lists. */
  account: Int32Array;
  asset: Int32Array;
  proposed: Float64Array;
  /** 0 for an order that is skipped. */
  quantity: Float64Array;
  /** When the run was solved. */
  held: Float64Array;
  /** What has been recorded as filled, without a sign. Absent until fills are recorded. */
  filled?: Float64Array;
}

export function orderTable({ scenario }: Run, { list, proposed }: TradePlan, open?: AccountOrders[]): OrderTable {
  const { accounts, market } = scenario;
  const byId = (items: { id: string }[]): number[] => [...items.keys()].sort((a, b) => compareIds(items[a], items[b]));
  const [accountOrder, assetOrder] = [byId(accounts), byId(market.assets)];
  const columns: Record<'account' | 'asset' | 'proposed' | 'quantity' | 'held' | 'filled', number[]> = {
    ...{ account: [], asset: [], proposed: [], quantity: [], held: [], filled: [] },
  };
  accountOrder.forEach((v, place) => {
    const [before, after, filled] = [0, 0, 0].map(() => new Float64Array(market.assets.length));
    for (const trade of proposed.accounts[v].trades) before[trade.asset] = quantityOf(trade);
    for (const trade of list.accounts[v].trades) after[trade.asset] = quantityOf(trade);
    for (const order of open?.[v].orders ?? [])
      filled[order.trade.asset] = Math.abs(after[order.trade.asset]) - order.open;
    for (const side of [-1, 1]) {
      assetOrder.forEach((k, assetPlace) => {
        if (Math.sign(after[k] || before[k]) !== side) return;
        columns.account.push(place);
        columns.asset.push(assetPlace);
        columns.proposed.push(before[k]);
        columns.quantity.push(after[k]);
        columns.held.push(quantityHeld(accounts[v], market.assets[k]));
        columns.filled.push(filled[k]);
      });
    }
  });
  return {
    accounts: accountOrder.map((v) => accounts[v].id),
    assets: assetOrder
      .map((k) => market.assets[k])
      .map(({ id, name, price, lotSize }) => ({ id, name, price, lotSize })),
    account: new Int32Array(columns.account),
    asset: new Int32Array(columns.asset),
    proposed: new Float64Array(columns.proposed),
    quantity: new Float64Array(columns.quantity),
    held: new Float64Array(columns.held),
    filled: open && new Float64Array(columns.filled),
  };
}
