import { NEGLIGIBLE_WEIGHT } from '../analysis/figures.ts';
import { accountSlice } from '../scenario/model.ts';
import type { Run } from '../run/run.ts';
import { compareIds, sharesWorth } from './rounding/rules.ts';
import type { Trade, TradeList } from './trade-list.ts';

/** An account's weight in an asset: now, as the run wants it, and after the rounded trades. */
export interface Position {
  account: string;
  id: string;
  name?: string;
  price?: number;
  before: number;
  target: number;
  after: number;
  sharesAfter?: number;
  valueAfter: number;
  trade?: Trade;
}

export type TradedPosition = Position & { trade: Trade };

/** What account `v` holds, will hold or should hold, in the order of the assets' ids. */
export function positionsOf({ model, allocation }: Run, list: TradeList, v: number): Position[] {
  const { id: account, budget, holdings } = model.accounts[v];
  const { weights, trades } = list.accounts[v];
  const targets = accountSlice(model, allocation.weights, v);
  const byAsset = new Map(trades.map((trade) => [trade.asset, trade]));
  const positions: Position[] = [];
  model.assets.forEach(({ id, name, price }, k) => {
    const [before, target, after] = [holdings[k], targets[k], weights[k]];
    if (before === 0 && after === 0 && Math.abs(target) < NEGLIGIBLE_WEIGHT) return;
    const valueAfter = budget * after;
    const sharesAfter = price === undefined ? undefined : sharesWorth(valueAfter, price);
    positions.push({ account, id, name, price, before, target, after, sharesAfter, valueAfter, trade: byAsset.get(k) });
  });
  return positions.sort(compareIds);
}

/** Sales come first, since they pay for the buys. */
export function tradedPositions(run: Run, list: TradeList, v: number): TradedPosition[] {
  return positionsOf(run, list, v)
    .filter((position): position is TradedPosition => position.trade !== undefined)
    .sort((a, b) => Math.sign(a.trade.value) - Math.sign(b.trade.value));
}

export function sideOf({ value }: { value: number }): 'Buy' | 'Sell' {
  return value > 0 ? 'Buy' : 'Sell';
}

/** The fraction of a share that whole-share orders leave of a position that the run closes. */
export function isRemnant({ target, sharesAfter = 0 }: Position): boolean {
  return Math.abs(target) < NEGLIGIBLE_WEIGHT && sharesAfter !== 0 && Math.abs(sharesAfter) < 1;
}

/** What a trader must know of an order beyond its side. */
export function noteOn(position: TradedPosition): string | undefined {
  const { before, after, trade } = position;
  if (after === 0) return before < 0 ? 'Covers short' : 'Closes';
  if (isRemnant(position)) return 'Leaves a fraction';
  if (trade.value < 0 && after < 0) return before > 0 ? 'Closes, then short sale' : 'Short sale';
  if (before < 0) return 'Covers short';
  return before === 0 ? 'New' : undefined;
}
