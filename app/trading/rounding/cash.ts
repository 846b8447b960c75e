// How much cash an account must keep after its trades, and how much it may leave unspent.
import { sum } from '../../collections.ts';
import { dot, isZero } from '../../linalg/vector.ts';
import { costOfTrade } from '../../scenario/measures.ts';
import { NEGLIGIBLE_TRADING } from './dust.ts';
import { NOISE, type Order } from './order.ts';
import { stepValue } from './rules.ts';

/** What trades and their costs may bring the weights to: `invested.max`, and above 1 only as far as the run borrows. */
function affordableWeight({ account, target }: Order): number {
  const { max } = account.invested;
  if (max <= 1) return max;
  const levered = Math.min(max, sum(target));
  return levered > 1 + NOISE ? levered : 1;
}

/** The least cash that an account may end with after costs, in currency. It is negative where the run borrows. */
export function cashFloor(order: Order): number {
  return order.account.budget * (1 - affordableWeight(order));
}

/** What this signed amount of asset `k` costs in fees and block impact, which are never a gain. */
export function costOfOrder({ model, blocks }: Order, k: number, amount: number): number {
  const fees = costOfTrade(model, k, amount);
  return blocks ? fees + amount * (amount > 0 ? blocks.moves.buy[k] : -blocks.moves.sell[k]) : fees;
}

/** The cash set aside for the costs of `trades`, which are by asset. A price move in their favour is not counted on. */
export function costsProvided(order: Order, trades: Float64Array): number {
  let costs = 0;
  for (let k = 0; k < trades.length; k++) if (trades[k] !== 0) costs += costOfOrder(order, k, trades[k]);
  return costs + Math.max(0, dot(trades, order.priceMove));
}

/** Whether the account is told to invest an exact share of its budget, or all that it has. */
export function investsExactly(order: Order): boolean {
  return order.account.invested.min >= affordableWeight(order) - NOISE;
}

/** Whether cash decides how much is invested: the share is exact, or its minimum leaves too little for `costs`. */
export function spendsAll(order: Order, costs: number): boolean {
  const { budget, invested } = order.account;
  return investsExactly(order) || invested.min > affordableWeight(order) - (costs + order.reserve) / budget;
}

/** The cash that an account which spends all may still be left with, in currency: the dearest single order. */
export function leftoverAllowed({ model, account, rules, target }: Order): number {
  let dearest = Math.max(rules.minimumTrade, 100 * NOISE * account.budget);
  for (let k = 0; k < target.length; k++) {
    if (Math.abs(target[k]) >= NOISE) dearest = Math.max(dearest, stepValue(model.assets[k], account.budget, rules));
  }
  return dearest;
}

/** The least weight that `trades` must leave invested. No account starts to trade just to place its small change. */
export function investedFloor(order: Order, trades: Float64Array): number {
  const { budget, invested } = order.account;
  const costs = costsProvided(order, trades);
  if (!spendsAll(order, costs)) return invested.min;
  const smallChange = isZero(trades) ? NEGLIGIBLE_TRADING : 0;
  return affordableWeight(order) - (costs + order.reserve + leftoverAllowed(order)) / budget - smallChange;
}
