// An account's shares and cash are the truth. Its `budget` and `holdings` only repeat them at the market's prices.
import { ownEntry, sum, sumOf } from '../collections.ts';
import type { Asset, Market } from './market-file.ts';
import type { Account, Scenario } from './scenario.ts';

export type Prices = Map<string, number | undefined>;
type Held = Pick<Account, 'positions' | 'cash'>;

/** An account that is given only as a budget and weights, so that nobody knows what shares it has. */
export function isHypothetical({ positions, cash }: Held): boolean {
  return positions === undefined && cash === undefined;
}

const knownPrices = new WeakMap<Asset[], Prices>();

export function pricesOf({ assets }: Pick<Market, 'assets'>): Prices {
  const prices = knownPrices.get(assets) ?? new Map(assets.map(({ id, price }) => [id, price]));
  knownPrices.set(assets, prices);
  return prices;
}

/** The date of an asset's price, where it is known. */
export function priceDateOf(asset: Asset, { estimation }: Market): string | undefined {
  return asset.priceDate ?? estimation?.window?.to;
}

/** A position without a price counts as nothing here, and is a fault of the scenario. */
export function marketValue({ positions = {}, cash = 0 }: Held, prices: Prices): number {
  let value = cash;
  for (const id in positions) value += positions[id] * (prices.get(id) ?? 0);
  return value;
}

export function cashOf(account: Account): number {
  if (!isHypothetical(account)) return account.cash ?? 0;
  return account.budget * (1 - sum(Object.values(account.holdings ?? {})));
}

export function otherValue({ otherHoldings = [] }: Account): number {
  return sumOf(otherHoldings, ({ value }) => value);
}

/** The account with its budget and holdings worked out from its positions; itself if they are already. */
export function revaluedAccount(account: Account, prices: Prices): Account {
  if (isHypothetical(account)) return account;
  const { positions = {}, cash = 0 } = account;
  const value = marketValue(account, prices);
  const held = value > 0 ? Object.keys(positions).filter((id) => positions[id] !== 0) : [];
  const weights = held.map((id): [string, number] => [id, (positions[id] * (prices.get(id) ?? 0)) / value]);
  const budget = Math.max(0, value);
  const isCurrent =
    account.budget === budget &&
    Object.keys(account.holdings ?? {}).length === held.length &&
    weights.every(([id, weight]) => ownEntry(account.holdings, id) === weight);
  return isCurrent ? account : { ...account, budget, holdings: Object.fromEntries(weights), positions, cash };
}

/**
 * The scenario with every account's values at its market's prices; itself if nothing changes. Accounts that it shares
 * with `before` are passed over while the assets are shared too.
 */
export function revalued(scenario: Scenario, before?: Scenario): Scenario {
  const prices = pricesOf(scenario.market);
  const current = new Set(before?.market.assets === scenario.market.assets ? before.accounts : []);
  const accounts = scenario.accounts.map((each) => (current.has(each) ? each : revaluedAccount(each, prices)));
  return accounts.every((account, v) => account === scenario.accounts[v]) ? scenario : { ...scenario, accounts };
}

/** The same budget and weights, without the claim that anybody owns them. */
export function asHypothetical(account: Account): Account {
  const copy = { ...account };
  for (const key of ['positions', 'cash', 'otherHoldings', 'number', 'asOf'] as const)
    Reflect.deleteProperty(copy, key);
  return copy;
}

/** A hypothetical account that is still its client's: it keeps its number and its other holdings. */
export function withoutShares(account: Account): Account {
  const copy = { ...account };
  for (const key of ['positions', 'cash', 'asOf'] as const) Reflect.deleteProperty(copy, key);
  return copy;
}
