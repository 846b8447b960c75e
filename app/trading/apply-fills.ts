import { sumOf } from '../collections.ts';
import { InputError } from '../errors.ts';
import { quote } from '../parsing/wording.ts';
import { cashOf, isHypothetical, revaluedAccount, type Prices } from '../scenario/positions.ts';
import type { Account } from '../scenario/scenario.ts';
import { toCents } from './pro-rata.ts';

/** What one account got in one asset. Buys are positive, and all but the quantity is in currency. */
export interface Fill {
  account: string;
  asset: string;
  /** Shares, or currency for an asset without a price. */
  quantity: number;
  /** The asset had no price in the run, whatever it has now. */
  isByValue?: boolean;
  /** At the price of the order, by which a hypothetical account's weights move. */
  value: number;
  /** At the price of the fill. */
  amount: number;
  cost: number;
  date?: string;
}

/** Without the noise of binary arithmetic, so that 0.1 and 0.2 shares are 0.3, and a closed position is gone. */
function addShares(held: number, traded: number): number {
  const shares = Number((held + traded).toFixed(9));
  return Math.abs(shares) < 2e-7 ? 0 : shares;
}

function withShares(account: Account, fills: Fill[], cashIn: number): Account {
  const positions = new Map(Object.entries(account.positions ?? {}));
  for (const { asset, quantity } of fills) {
    const shares = addShares(positions.get(asset) ?? 0, quantity);
    if (shares === 0) positions.delete(asset);
    else positions.set(asset, shares);
  }
  const paid = sumOf(fills, ({ amount, cost }) => amount + cost);
  return { ...account, positions: Object.fromEntries(positions), cash: toCents(cashOf(account) + cashIn - paid) / 100 };
}

/** Costs have left the account, so the same holdings are a slightly larger part of a smaller budget. */
function withWeights(account: Account, fills: Fill[], cashIn: number): Account {
  const budget = account.budget + cashIn - sumOf(fills, ({ amount, value, cost }) => amount - value + cost);
  if (budget <= 0) {
    const fix = 'Check the prices and costs of its fills, and the market’s impact figures.';
    throw new InputError(`Trading would cost ${quote(account.id)} its whole budget. ${fix}`);
  }
  const values = new Map(Object.entries(account.holdings ?? {}).map(([id, weight]) => [id, weight * account.budget]));
  for (const { asset, value } of fills) {
    const before = values.get(asset) ?? 0;
    values.set(asset, Math.abs(before + value) < 1e-9 * Math.abs(before) ? 0 : before + value);
  }
  const held = [...values].filter(([, value]) => value !== 0).map(([id, value]) => [id, value / budget]);
  return { ...account, budget, holdings: Object.fromEntries(held) };
}

function moved(account: Account, fills: Fill[], cashIn: number, prices: Prices): Account {
  if (isHypothetical(account)) return withWeights(account, fills, cashIn);
  return revaluedAccount(withShares(account, fills, cashIn), prices);
}

export function latestDate(...dates: (string | undefined)[]): string | undefined {
  return dates.reduce((latest, date) => (date && date > (latest ?? '') ? date : latest), undefined);
}

/** The account after its fills, with its cash to the cent. Only an account that holds shares has a date. */
export function applyFills(account: Account, fills: Fill[], prices: Prices): Account {
  if (fills.length === 0) return account;
  const unpriced = isHypothetical(account) ? undefined : fills.find(({ isByValue }) => isByValue);
  if (unpriced) {
    const fix = 'Import its holdings instead, or give the asset a price and solve again.';
    throw new InputError(
      `${quote(unpriced.asset)} has no price, so the shares that ${quote(account.id)} got are not known. ${fix}`,
    );
  }
  const asOf = latestDate(account.asOf, ...new Set(fills.map(({ date }) => date)));
  const after = moved(account, fills, 0, prices);
  return asOf && !isHypothetical(account) ? { ...after, asOf } : after;
}

export function withoutFlow(account: Account): Account {
  const copy = { ...account };
  delete copy.cashFlow;
  return copy;
}

/** Moves the pending deposit or withdrawal into cash. A withdrawal that would leave less than `leastCash` stays pending. */
export function settleFlow(account: Account, prices: Prices, leastCash = 0): Account {
  const { cashFlow = 0, setAside } = account;
  const isShort = cashFlow < 0 && toCents(cashOf(account) + cashFlow - leastCash) < 0;
  return cashFlow === 0 || setAside || isShort ? account : moved(withoutFlow(account), [], cashFlow, prices);
}
