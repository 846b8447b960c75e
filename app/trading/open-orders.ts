// What is left of a run's orders. An account's fills so far are the change in its positions since the run, provided
// that the change is the one that was recorded: any other came from an import or an edit, which may contain fills.
import { ownEntry } from '../collections.ts';
import type { Asset } from '../scenario/market-file.ts';
import { isHypothetical } from '../scenario/positions.ts';
import type { Account, RecordedFills, Scenario } from '../scenario/scenario.ts';
import type { Fill } from './apply-fills.ts';
import { SHARE_DECIMALS } from './rounding/rules.ts';
import type { AccountTrades, Trade, TradeList } from './trade-list.ts';
import type { TradePlan } from './trade-plan.ts';

/** Quantities that differ by no more than this are the same. */
export const QUANTITY_TOLERANCE = 10 ** -SHARE_DECIMALS;

export interface OpenOrder {
  account: string;
  asset: Asset;
  trade: Trade;
  /** What is yet to be filled, without a sign. NaN if nobody can tell. */
  open: number;
}

export interface AccountOrders {
  /** As the run has it, and as the scenario has it now. */
  solved: Account;
  current?: Account;
  /** Its positions were changed by something other than this run's recorded fills, or it is gone. */
  isReplaced: boolean;
  orders: OpenOrder[];
  /** The assets of its orders, skipped ones included. */
  watched: Asset[];
}

export function quantityOf({ shares, value }: Pick<Trade, 'shares' | 'value'>): number {
  return shares ?? value;
}

/** 64 bits from two FNV-1a hashes with different multipliers. It tells texts apart, and keeps no secret. */
export function digestOf(text: string): string {
  let [low, high] = [0x811c9dc5, 0x811c9dc5];
  for (let at = 0; at < text.length; at++) {
    low = Math.imul(low ^ text.charCodeAt(at), 0x01000193);
    high = Math.imul(high ^ text.charCodeAt(at), 0x5bd1e995);
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
}

/** In the unit of the asset's orders. Weights become shares at the asset's price in the run. */
export function quantityHeld(account: Account, { id, price = 1 }: Asset): number {
  if (!isHypothetical(account)) return ownEntry<number>(account.positions, id) ?? 0;
  return (account.budget * (ownEntry<number>(account.holdings, id) ?? 0)) / price;
}

function changeIn(asset: Asset, solved: Account, current: Account): number {
  const [before, after] = [quantityHeld(solved, asset), quantityHeld(current, asset)];
  return Math.abs(after - before) < 1e-13 * Math.abs(before) ? 0 : Number((after - before).toFixed(SHARE_DECIMALS));
}

/** A digest of how the positions in these assets have changed since the run. Empty if they have not. */
export function digestOfChanges(assets: Asset[], solved: Account, current: Account): string {
  if (solved === current) return '';
  const changes = assets.map((asset) => [asset.id, changeIn(asset, solved, current)]).filter(([, by]) => by !== 0);
  return changes.length > 0 ? digestOf(JSON.stringify(changes)) : '';
}

function openQuantity(trade: Trade, filled: number): number {
  const ordered = Math.abs(quantityOf(trade));
  if (filled === 0) return ordered;
  const open = ordered - Math.sign(trade.value) * filled;
  return open <= QUANTITY_TOLERANCE ? 0 : Number(open.toFixed(9));
}

/** In the order of the run's accounts. `solved` is the run's scenario, and `current` the one that takes the fills. */
export function openOrders(
  solved: Scenario,
  { list, proposed }: Pick<TradePlan, 'list' | 'proposed'>,
  current: Scenario,
  recorded?: RecordedFills,
): AccountOrders[] {
  const { assets } = solved.market;
  const byId = new Map(current.accounts.map((account) => [account.id, account]));
  const digests = new Map(recorded?.accounts.map(({ id, filled }) => [id, filled]));
  return solved.accounts.map((account, v) => {
    const { id, number } = account;
    const now = byId.get(id) ?? current.accounts.find((other) => number && other.number === number);
    const { trades } = list.accounts[v];
    const traded = new Set([...proposed.accounts[v].trades, ...trades].map(({ asset }) => asset));
    const watched = assets.filter((_, k) => traded.has(k));
    const isReplaced = !now || digestOfChanges(watched, account, now) !== (digests.get(id) ?? '');
    const filledOf = (asset: Asset): number => {
      if (isReplaced) return digests.get(id) ? NaN : 0;
      return digests.get(id) ? changeIn(asset, account, now) : 0;
    };
    const orders = trades.map((trade) => {
      const asset = assets[trade.asset];
      return { account: id, asset, trade, open: openQuantity(trade, filledOf(asset)) };
    });
    return { solved: account, current: now, isReplaced, orders, watched };
  });
}

/** `size` of the order, without a sign, at the order's price and its part of the estimated cost. */
export function fillOf({ account, asset, trade }: OpenOrder, size: number, date?: string): Fill {
  const part = size / Math.abs(quantityOf(trade));
  const value = part * trade.value;
  const quantity = Math.sign(trade.value) * size;
  const isByValue = asset.price === undefined;
  return { account, asset: asset.id, quantity, isByValue, value, amount: value, cost: part * trade.cost, date };
}

/** The least cash that a withdrawal may leave: none, unless the account may borrow and its orders do. */
export function leastCashOf({ invested }: Account, { cashAfter }: AccountTrades): number {
  return (invested?.max ?? 1) > 1 ? Math.min(0, cashAfter) : 0;
}

export function skippedAccounts({ changes }: TradeList): Set<string> {
  return new Set(changes?.skippedAccounts);
}
