import { sumOf } from '../collections.ts';
import { addProduct } from '../linalg/matrix.ts';
import { difference, dot } from '../linalg/vector.ts';
import type { Run } from '../run/run.ts';
import { addBlockMoves, blockMove } from '../scenario/blocks.ts';
import { measureAccount, type AccountMeasures } from '../scenario/measures.ts';
import type { Model } from '../scenario/model.ts';
import type { OrderChanges, TradingRules } from '../scenario/scenario.ts';
import type { Breach } from './breach.ts';
import { changeBookings } from './changed-orders.ts';
import { accountBreaches, firmBreaches } from './recheck.ts';
import type { Booking } from './rounding/booking.ts';
import { costOfOrder } from './rounding/cash.ts';
import { startingCash, sumTolerance } from './rounding/problem.ts';
import { roundFirm, type RoundingHost } from './rounding/round-firm.ts';
import { currencyDecimals, resolveRules, SHARE_DECIMALS, sharesWorth, type Rules } from './rounding/rules.ts';

/** What one account trades in one asset. Buys are positive, and amounts are in currency at the market's prices. */
export interface Trade {
  /** The asset's position in the market. */
  asset: number;
  /** Absent for an asset without a price, which is traded by value. */
  shares?: number;
  value: number;
  /** Linear cost and market impact. Negative where the net trade of all moves the price in the account's favour. */
  cost: number;
}

export interface AccountTrades {
  id: string;
  budget: number;
  /** In the order of the assets' ids. */
  trades: Trade[];
  /** The rounded target: weights after the trades, as fractions of the budget before costs. */
  weights: Float64Array;
  measures: AccountMeasures;
  bought: number;
  /** Positive. */
  sold: number;
  costs: number;
  cashBefore: number;
  cashAfter: number;
  /** The utility given up against trading exact amounts, in currency a year. By chance it can be negative. */
  roundingCost: number;
  /** Half the sum of absolute differences from the run's weights. */
  drift: number;
  breaches: Breach[];
}

export interface TradeList {
  rules: Rules;
  /** In the order of the scenario's accounts. */
  accounts: AccountTrades[];
  firmBreaches: Breach[];
  /** Absent while the orders are as proposed. */
  changes?: OrderChanges;
}

/** The rounded orders, with what it takes to cost and check them again after a change. */
export interface Proposal {
  list: TradeList;
  bookings: Booking[];
}

/** A count of steps times a decimal step is not the nearest double to that decimal; an exact close is left as it is. */
function tidy(quantity: number, decimals: number): number {
  if (Number.isInteger(quantity)) return quantity;
  const rounded = Number(quantity.toFixed(decimals));
  return Math.abs(rounded - quantity) <= 1e-14 * Math.abs(quantity) ? rounded : quantity;
}

function toTrade({ order, trades }: Booking, asset: number): Trade {
  const { model, account, priceMove } = order;
  const { price } = model.assets[asset];
  const value = trades[asset];
  const cost = value * priceMove[asset] + costOfOrder(order, asset, value);
  if (price === undefined) return { asset, value: tidy(value, currencyDecimals(account.budget)), cost };
  return { asset, shares: tidy(sharesWorth(value, price), SHARE_DECIMALS), value, cost };
}

/** How far everyone's orders move the prices of this account's: by their net, and by their blocks. */
function priceMoveOf({ order: { priceMove, blocks }, trades }: Booking): Float64Array {
  if (!blocks) return priceMove;
  const moves = priceMove.slice();
  addBlockMoves(blocks.moves, trades, moves);
  return moves;
}

/** What the account would get from exact amounts, with the others' orders as they are. */
function unroundedUtility({ order, trades, aims }: Booking): number {
  const { model, account, blocks } = order;
  const priceMove = order.priceMove.slice();
  addProduct(account.impact, difference(aims, trades), 1, priceMove);
  for (let k = 0; blocks && k < aims.length; k++) {
    const sign = Math.sign(aims[k]);
    const others = blocks.sizes[sign > 0 ? 'buy' : 'sell'][k] - Math.max(0, sign * trades[k]);
    priceMove[k] += sign * blockMove(model, k, others + Math.abs(aims[k]));
  }
  const weights = account.holdings.map((held, k) => held + aims[k] / account.budget);
  return measureAccount(model, account, weights, priceMove).utility;
}

function toAccountTrades(booking: Booking, known: Partial<AccountTrades> = {}): AccountTrades {
  const { model, account, target, assetOrder } = booking.order;
  const { id, budget, holdings } = account;
  const trades = assetOrder.filter((k) => booking.trades[k] !== 0).map((k) => toTrade(booking, k));
  const weights = holdings.map((held, k) => {
    const weight = held + booking.trades[k] / budget;
    return Math.abs(weight) < 1e-9 * Math.abs(held) ? 0 : weight;
  });
  const withoutNoise = (cash: number): number => (Math.abs(cash) <= 4 * sumTolerance(account) ? 0 : cash);
  const bought = sumOf(trades, (trade) => Math.max(0, trade.value));
  const sold = sumOf(trades, (trade) => Math.max(0, -trade.value));
  const costs = sumOf(trades, (trade) => trade.cost);
  const cashBefore = withoutNoise(startingCash(account));
  const cashAfter = withoutNoise(cashBefore + sold - bought - costs);
  const measures = known.measures ?? measureAccount(model, account, weights, priceMoveOf(booking));
  return {
    id,
    budget,
    trades,
    weights,
    measures,
    bought,
    sold,
    costs,
    cashBefore,
    cashAfter,
    roundingCost: known.roundingCost ?? budget * (unroundedUtility(booking) - measures.utility),
    drift: sumOf(weights, (weight, k) => Math.abs(weight - target[k])) / 2,
    breaches: accountBreaches(booking, weights, cashAfter),
  };
}

/** The orders that take each account from its holdings as near to the run's weights as `trading` lets it come. */
export async function proposeTrades(
  { model, allocation, scenario }: Run,
  trading: TradingRules | undefined = scenario.trading,
  host?: RoundingHost,
): Promise<Proposal> {
  const rules = resolveRules(trading);
  const bookings = await roundFirm(model, allocation.weights, rules, host);
  const accounts = bookings.map((booking) => toAccountTrades(booking));
  return { list: { rules, accounts, firmBreaches: firmBreaches(model, bookings) }, bookings };
}

export async function buildTradeList(...input: Parameters<typeof proposeTrades>): Promise<TradeList> {
  return (await proposeTrades(...input)).list;
}

/** The figures of the same trades at other price moves. Their risk, which is dear to measure, is as it was. */
function remeasured(measures: AccountMeasures, booking: Booking): AccountMeasures {
  const { order, trades } = booking;
  const impactCost = dot(trades, priceMoveOf(booking)) / order.account.budget;
  const utility = measures.utility - (impactCost - measures.impactCost) / order.model.holdingPeriod;
  return { ...measures, impactCost, utility };
}

/** The list with the manager's changes: every account's costs, cash and limits are worked out again. */
export function changeTradeList(model: Model, proposal: Proposal, changes: OrderChanges): TradeList {
  const bookings = changeBookings(model, proposal.bookings, changes);
  const accounts = bookings.map((booking, v) => {
    // What a change gives up is the manager's choice, and no cost of rounding.
    const { measures, roundingCost } = proposal.list.accounts[v];
    const isAsProposed = booking.trades === proposal.bookings[v].trades;
    return toAccountTrades(booking, {
      roundingCost,
      measures: isAsProposed ? remeasured(measures, booking) : undefined,
    });
  });
  return { rules: proposal.list.rules, accounts, firmBreaches: firmBreaches(model, bookings), changes };
}

export function allBreaches(list: TradeList): Breach[] {
  return [...list.firmBreaches, ...list.accounts.flatMap((account) => account.breaches)];
}
