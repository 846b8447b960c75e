import { sumOf } from '../collections.ts';
import type { TradeSide } from '../scenario/blocks.ts';
import type { Asset } from '../scenario/market-file.ts';
import { compareIds } from './rounding/rules.ts';
import type { Trade, TradeList } from './trade-list.ts';

/** An account's part of a block. */
export interface BlockPart extends Omit<Trade, 'asset'> {
  account: string;
  /** Of the block's buys, or of its sells: the part of any fill on that side that the account receives. */
  proRata: number;
}

/** All accounts' trades in one asset. `bought` and `sold` are both positive; amounts are in currency. */
export interface Block {
  asset: Asset;
  bought: number;
  sold: number;
  net: number;
  /** Absent for an asset without a price. */
  shares?: { bought: number; sold: number; net: number };
  /** The net order over a typical day's traded value, where the market has one. */
  shareOfVolume?: number;
  /** The same for its buys and for its sells, which `maxParticipation` caps. */
  participation?: Record<TradeSide, number>;
  cost: number;
  /** The value that some accounts buy while others sell it; zero when all trade on one side. */
  opposed: number;
  /** Buyers, then sellers, each from the largest down. */
  parts: BlockPart[];
}

function sides(trades: BlockPart[], quantity: (trade: BlockPart) => number): NonNullable<Block['shares']> {
  const bought = sumOf(trades, (trade) => Math.max(0, quantity(trade)));
  const sold = sumOf(trades, (trade) => Math.max(0, -quantity(trade)));
  return { bought, sold, net: bought - sold };
}

/** It fills in each trade's `proRata`. */
function toBlock(asset: Asset, trades: BlockPart[]): Block {
  const { bought, sold, net } = sides(trades, (trade) => trade.value);
  for (const part of trades) part.proRata = part.value > 0 ? part.value / bought : -part.value / sold;
  return {
    asset,
    bought,
    sold,
    net,
    shares: asset.price === undefined ? undefined : sides(trades, (trade) => trade.shares ?? 0),
    shareOfVolume: asset.tradedValue ? Math.abs(net) / asset.tradedValue : undefined,
    participation: asset.tradedValue ? { buy: bought / asset.tradedValue, sell: sold / asset.tradedValue } : undefined,
    cost: sumOf(trades, (trade) => trade.cost),
    opposed: Math.min(bought, sold),
    parts: trades.sort((a, b) => Math.sign(b.value) - Math.sign(a.value) || b.proRata - a.proRata),
  };
}

/** One block for each asset that is traded, the largest net order first. */
export function buildBlocks(assets: Asset[], list: TradeList): Block[] {
  const byAsset = assets.map((): BlockPart[] => []);
  for (const { id: account, trades } of [...list.accounts].sort(compareIds)) {
    for (const { asset, shares, value, cost } of trades)
      byAsset[asset].push({ account, shares, value, cost, proRata: 0 });
  }
  return byAsset
    .flatMap((trades, k) => (trades.length > 0 ? [toBlock(assets[k], trades)] : []))
    .sort((a, b) => Math.abs(b.net) - Math.abs(a.net) || compareIds(a.asset, b.asset));
}
