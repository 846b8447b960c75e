import type { Asset } from '../../scenario/market-file.ts';
import type { TradingRules } from '../../scenario/scenario.ts';

export type Rules = Required<TradingRules>;

export function resolveRules(rules: TradingRules = {}): Rules {
  return {
    fractionalShares: rules.fractionalShares ?? false,
    lotSize: rules.lotSize ?? 1,
    minimumTrade: rules.minimumTrade ?? 0,
    closeFractions: rules.closeFractions ?? false,
  };
}

/** Fractional shares are traded to this many decimals. */
export const SHARE_DECIMALS = 6;

/** Decimals of an amount of currency: cents, or finer for a budget so small that a cent would show in its weights. */
export function currencyDecimals(budget: number): number {
  return Math.max(2, 5 - Math.floor(Math.log10(budget)));
}

/** The value of the smallest quantity that can be traded. */
export function stepValue(asset: Asset, budget: number, rules: Rules): number {
  if (asset.price === undefined) return 10 ** -currencyDecimals(budget);
  return asset.price * (rules.fractionalShares ? 10 ** -SHARE_DECIMALS : (asset.lotSize ?? rules.lotSize));
}

/** A holding is stored as a weight, which gives back a whole number of shares only up to rounding error. */
export function sharesWorth(value: number, price: number): number {
  const shares = value / price;
  const whole = Math.round(shares);
  return Math.abs(shares - whole) < 1e-7 + 1e-13 * Math.abs(shares) ? whole + 0 : shares;
}

/** Orders ids by code unit, which is the same on every machine. */
export function compareIds(a: { id: string }, b: { id: string }): number {
  return a.id < b.id ? -1 : a.id > b.id ? 1 : 0;
}
