import type { TradeSide } from '../scenario/blocks.ts';
import type { Asset } from '../scenario/market-file.ts';
import { compareIds } from './rounding/rules.ts';
import type { AccountTrades, Trade, TradeList } from './trade-list.ts';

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

type Sides = NonNullable<Block['shares']>;

function addTo(sides: Sides, quantity: number): void {
  if (quantity > 0) sides.bought += quantity;
  else sides.sold -= quantity;
  sides.net = sides.bought - sides.sold;
}

/** Each asset's parts, in the order of assets. */
function splitByAsset(accounts: AccountTrades[], values: Sides[]): BlockPart[][] {
  const byAsset = values.map((): BlockPart[] => []);
  for (const { id: account, trades } of accounts) {
    for (const { asset, shares, value, cost } of trades) {
      const proRata = value > 0 ? value / values[asset].bought : -value / values[asset].sold;
      byAsset[asset].push({ account, shares, value, cost, proRata });
    }
  }
  return byAsset.map((parts) => parts.sort((a, b) => Math.sign(b.value) - Math.sign(a.value) || b.proRata - a.proRata));
}

/** One block for each asset that is traded, the largest net order first. */
export function buildBlocks(assets: Asset[], list: TradeList): Block[] {
  const accounts = [...list.accounts].sort(compareIds);
  const [values, shares] = [0, 0].map(() => assets.map((): Sides => ({ bought: 0, sold: 0, net: 0 })));
  const costs = new Float64Array(assets.length);
  for (const { trades } of accounts) {
    for (const trade of trades) {
      addTo(values[trade.asset], trade.value);
      addTo(shares[trade.asset], trade.shares ?? 0);
      costs[trade.asset] += trade.cost;
    }
  }
  let split: BlockPart[][] | undefined;
  const blocks = assets.map((asset, k): Block => {
    const { bought, sold, net } = values[k];
    const { price, tradedValue } = asset;
    return {
      asset,
      ...values[k],
      shares: price === undefined ? undefined : shares[k],
      shareOfVolume: tradedValue ? Math.abs(net) / tradedValue : undefined,
      participation: tradedValue ? { buy: bought / tradedValue, sell: sold / tradedValue } : undefined,
      cost: costs[k],
      opposed: Math.min(bought, sold),
      // The parts are as many as the orders, and most readers want only the totals.
      get parts(): BlockPart[] {
        return (split ??= splitByAsset(accounts, values))[k];
      },
    };
  });
  return blocks
    .filter(({ bought, sold }) => bought + sold > 0)
    .sort((a, b) => Math.abs(b.net) - Math.abs(a.net) || compareIds(a.asset, b.asset));
}
