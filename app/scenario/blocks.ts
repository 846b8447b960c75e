// An asset's buys form one block and its sells another. The two do not net: each moves its own price, and each has its cap.
import type { Reading } from '../terms/declaration.ts';
import { accountSlice, type Model } from './model.ts';

export const TRADE_SIDES = ['buy', 'sell'] as const;
export type TradeSide = (typeof TRADE_SIDES)[number];

/** A figure that is never negative, by side and then by asset. */
export type BySide = Record<TradeSide, Float64Array>;

export function zeroBySide(size: number): BySide {
  return { buy: new Float64Array(size), sell: new Float64Array(size) };
}

/** Adds `scale` times an account's buys and sells to `blocks`. */
export function addToBlocks(blocks: BySide, scale: number, weights: Float64Array, holdings: Float64Array): void {
  for (let k = 0; k < weights.length; k++) {
    const trade = scale * (weights[k] - holdings[k]);
    if (weights[k] > holdings[k]) blocks.buy[k] += trade;
    else blocks.sell[k] -= trade;
  }
}

/** The blocks of all accounts, in currency. */
export function pooledBlocks(model: Model, weights: Float64Array): BySide {
  const blocks = zeroBySide(model.assets.length);
  model.accounts.forEach(({ budget, holdings }, v) =>
    addToBlocks(blocks, budget, accountSlice(model, weights, v), holdings),
  );
  return { buy: model.team.addUp(blocks.buy), sell: model.team.addUp(blocks.sell) };
}

/** How far a block of this much currency moves asset `k`'s price against those in it, as a fraction. */
export function blockMove({ blockImpact }: Pick<Model, 'blockImpact'>, k: number, amount: number): number {
  return blockImpact && amount > 0 ? blockImpact.coefficients[k] * amount ** blockImpact.exponent : 0;
}

export function blockMoves(model: Model, { buy, sell }: BySide): BySide {
  return {
    buy: buy.map((amount, k) => blockMove(model, k, amount)),
    sell: sell.map((amount, k) => blockMove(model, k, amount)),
  };
}

/** Adds to `priceMove` the move of the block that each trade is in: up for a buy, and down for a sell. */
export function addBlockMoves(moves: BySide, trade: Float64Array, priceMove: Float64Array): void {
  for (let k = 0; k < trade.length; k++) {
    if (trade[k] !== 0) priceMove[k] += trade[k] > 0 ? moves.buy[k] : -moves.sell[k];
  }
}

/** "buys of AAPL". */
export function blockName(side: TradeSide, asset: string): string {
  return `${side}s of ${asset}`;
}

/** The blocks that pass their caps, in currency. */
export function measureParticipation({ assets, blockCaps }: Model, blocks: BySide): Reading[] {
  if (!blockCaps) return [];
  return assets.flatMap(({ id }, k) =>
    TRADE_SIDES.filter((side) => blocks[side][k] > blockCaps[k]).map((side) => ({
      name: blockName(side, id),
      value: blocks[side][k],
      max: blockCaps[k],
    })),
  );
}
