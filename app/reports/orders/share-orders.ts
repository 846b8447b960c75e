import { ownEntry } from '../../collections.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { isHypothetical } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import { DECIMALS, exactPrice, exactShares, spellUnits } from '../../trading/check/exact.ts';
import { sharesWorth } from '../../trading/rounding/rules.ts';
import type { HandOff } from './hand-off.ts';

export type OrderSide = 'buy' | 'sell' | 'short' | 'cover';

/** An order as a broker takes it. */
export interface ShareOrder {
  account: string;
  /** The account's name stands in for a missing number: a broker refuses that, but may take a blank for its default account. */
  number: string;
  asset: Asset;
  side: OrderSide;
  /** Exact, and positive. */
  quantity: bigint;
  price: number;
  /** Empty for a market order. */
  limitPrice: string;
}

export const isPurchase = (side: OrderSide): boolean => side === 'buy' || side === 'cover';
export const spellPrice = (price: number): string => spellUnits(exactPrice(price), DECIMALS.price);

function sharesHeld(account: Account, asset: string, price: number): bigint {
  if (!isHypothetical(account)) return exactShares(ownEntry<number>(account.positions, asset) ?? 0);
  return exactShares(sharesWorth((ownEntry<number>(account.holdings, asset) ?? 0) * account.budget, price));
}

const WHOLE_SHARE = exactShares(1);

/** The part of an order that closes a position, and the part that opens or adds to one. */
function partsOf(shares: bigint, held: bigint): [OrderSide, bigint][] {
  const [size, opposite] = shares > 0n ? [shares, -held] : [-shares, held];
  // An order in whole shares stays so: a sale that goes beyond the whole shares owned is short from there on.
  const closable = opposite <= 0n ? 0n : size % WHOLE_SHARE === 0n ? opposite - (opposite % WHOLE_SHARE) : opposite;
  const closing = size < closable ? size : closable;
  return [
    [shares > 0n ? 'cover' : 'sell', closing],
    [shares > 0n ? 'buy' : 'short', size - closing],
  ];
}

/**
 * An order that crosses zero becomes two where the format tells their sides apart; `nameOf` gives its word for a side.
 * Every order must have a price, as the check ensures.
 */
export function shareOrders({ run, orders, numbers }: HandOff, nameOf: (side: OrderSide) => string): ShareOrder[] {
  const accounts = new Map(run.scenario.accounts.map((account) => [account.id, account]));
  return orders.flatMap(({ account, asset: id, shares, limitPrice }) => {
    const asset = run.model.assets[run.model.universe.position(id)];
    const [owner, price] = [accounts.get(account), asset.price];
    if (!owner || price === undefined || shares === undefined) throw new Error(`${id} has no order in shares.`);
    const [closing, opening] = partsOf(exactShares(shares), sharesHeld(owner, id, price));
    const isOne = nameOf(closing[0]) === nameOf(opening[0]);
    const parts: [OrderSide, bigint][] = isOne ? [[closing[0], closing[1] + opening[1]]] : [closing, opening];
    const number = numbers.get(account) ?? account;
    const limit = limitPrice === undefined ? '' : spellPrice(limitPrice);
    return parts
      .filter(([, quantity]) => quantity > 0n)
      .map(([side, quantity]) => ({ account, number, asset, side, quantity, price, limitPrice: limit }));
  });
}
