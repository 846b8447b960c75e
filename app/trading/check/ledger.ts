// The last defence against a wrong order. It reads the scenario's own fields, and shares no code with the numerical
// model or with rounding, so that a fault in those cannot hide itself here.
import { groupBy, ownEntry, sumOf } from '../../collections.ts';
import { formatMoney } from '../../format.ts';
import type { Asset } from '../../scenario/market-file.ts';
import { isHypothetical } from '../../scenario/positions.ts';
import { currencyOf, type Account, type Scenario } from '../../scenario/scenario.ts';
import type { Range } from '../../terms/range.ts';
import { RESTRICTION_NAMES, type Restriction } from '../../terms/restrictions.ts';
import { exactMoney, exactPrice, exactShares, spellExactShares, exactCents, toUnits } from './exact.ts';
import { finding, type Finding } from './findings.ts';
import type { Order } from './order.ts';

interface Ledger {
  account: Account;
  orders: Order[];
  assets: Map<string, Asset>;
  /** Exact. */
  priceOf: (asset: string) => bigint | undefined;
  spell: (cents: bigint) => string;
}

/** Of the fraction of its value that an account may borrow. */
const LEVERAGE_DECIMALS = 12;

const isBuy = ({ shares, value }: Order): boolean => (shares ?? value) > 0;

function total<Item>(items: Item[], figure: (item: Item) => bigint): bigint {
  return items.reduce((sum, item) => sum + figure(item), 0n);
}

/** Negative for a sale. */
function amountOf({ asset, shares, value }: Order, { priceOf }: Ledger): bigint {
  const price = priceOf(asset);
  return shares === undefined || price === undefined ? exactMoney(value) : exactShares(shares) * price;
}

function positionsValue({ account, priceOf }: Ledger): bigint {
  if (isHypothetical(account))
    return total(Object.values(account.holdings ?? {}), (weight) => exactMoney(weight * account.budget));
  return total(Object.entries(account.positions ?? {}), ([id, shares]) => exactShares(shares) * (priceOf(id) ?? 0n));
}

function mayShort({ bounds, minWeight = 0 }: Account, asset: string): boolean {
  return (ownEntry<Range>(bounds, asset)?.min ?? minWeight) < 0;
}

/** What is sold and what is owned, where the first is more. Weights and unpriced assets are compared to the cent. */
function excessSale(asset: string, sales: Order[], ledger: Ledger): [sold: string, owned: string] | undefined {
  const { account, spell } = ledger;
  if (!isHypothetical(account) && sales.every(({ shares }) => shares !== undefined)) {
    const sold = -total(sales, ({ shares = 0 }) => exactShares(shares));
    const owned = exactShares(Math.max(0, ownEntry<number>(account.positions, asset) ?? 0));
    return sold > owned ? [`${spellExactShares(sold)} shares`, spellExactShares(owned)] : undefined;
  }
  const sold = -total(sales, (order) => amountOf(order, ledger));
  const owned = exactMoney(Math.max(0, ownEntry<number>(account.holdings, asset) ?? 0) * account.budget);
  return exactCents(sold - owned) > 0n ? [spell(exactCents(sold)), spell(exactCents(owned))] : undefined;
}

function* oversold(ledger: Ledger): Generator<Finding> {
  const { account, orders } = ledger;
  const sales = orders.filter((order) => !isBuy(order) && !mayShort(account, order.asset));
  for (const [asset, own] of groupBy(sales, (order) => order.asset)) {
    const excess = excessSale(asset, own, ledger);
    if (!excess) continue;
    const message = `${account.id} sells ${excess[0]} of ${asset}, but owns ${excess[1]} and may not sell it short.`;
    yield finding('oversold', message, { account: account.id, asset });
  }
}

function* unfunded(ledger: Ledger): Generator<Finding> {
  const { account, orders, spell } = ledger;
  const { id, cashFlow = 0, invested } = account;
  const [held, flow] = [positionsValue(ledger), exactMoney(cashFlow)];
  const cash = flow + (isHypothetical(account) ? exactMoney(account.budget) - held : exactMoney(account.cash ?? 0));
  const leverage = toUnits(Math.max(0, (invested?.max ?? 1) - 1), LEVERAGE_DECIMALS);
  const credit = ((cash + held) * leverage) / toUnits(1, LEVERAGE_DECIMALS);
  const spent = total(orders, (order) => amountOf(order, ledger)) + exactMoney(sumOf(orders, ({ cost }) => cost));
  // An account that is already overdrawn may still sell.
  if (cashFlow >= 0 && spent <= 0n && !orders.some(isBuy)) return;
  const place = { account: id };
  const shortfall = exactCents(spent - cash - credit);
  if (shortfall > 0n) {
    const withdrawal = cashFlow < 0 ? ` and its withdrawal of ${spell(exactCents(-flow))}` : '';
    const borrowing = credit > 0n ? `, beyond the ${spell(exactCents(credit))} that it may borrow` : '';
    // An account whose orders were all skipped sends nothing wrong, and must not hold up the others.
    const kind = orders.length > 0 ? 'unfunded' : 'withdrawal';
    yield finding(kind, `${id} is ${spell(shortfall)} short after costs${withdrawal}${borrowing}.`, place);
    return;
  }
  const slippage = total(orders, (order) => {
    const { shares, limitPrice } = order;
    if (shares === undefined || limitPrice === undefined) return 0n;
    return exactShares(shares) * exactPrice(limitPrice) - amountOf(order, ledger);
  });
  const atLimits = exactCents(spent + slippage - cash - credit);
  if (atLimits > 0n)
    yield finding('limitPrices', `${id} would be ${spell(atLimits)} short if every order filled at its limit.`, place);
}

function* forbidden({ account, orders, assets }: Ledger): Generator<Finding> {
  const others = new Set(account.otherHoldings?.map(({ id }) => id));
  for (const order of orders) {
    const { asset } = order;
    const [own, general] = [ownEntry<Restriction>(account.restrictions, asset), assets.get(asset)?.restriction];
    if (!own && !general && !others.has(asset)) continue;
    const place = { account: account.id, asset };
    const [verb, ban] = isBuy(order) ? ['buys', 'noBuy'] : ['sells', 'noSell'];
    const restriction = [own, general].find((each) => each === ban || each === 'frozen');
    if (restriction)
      yield finding(
        'restricted',
        `${account.id} ${verb} ${asset}, which is marked “${RESTRICTION_NAMES[restriction]}”.`,
        place,
      );
    if (others.has(asset))
      yield finding(
        'otherHolding',
        `${account.id} ${verb} ${asset}, which is one of its other holdings and is not traded.`,
        place,
      );
  }
}

function isWellFormed({ shares = 0, value, cost, limitPrice = 0 }: Order): boolean {
  return Number.isFinite(shares + value + cost + limitPrice);
}

function accountFindings(ledger: Ledger, checksHoldings: boolean): Finding[] {
  const { account, orders } = ledger;
  const place = { account: account.id };
  if (account.setAside)
    return orders.length > 0 ? [finding('setAside', `${account.id} is set aside, and yet has orders.`, place)] : [];
  if (!orders.every(isWellFormed))
    return [finding('invalid', `${account.id} has an order whose quantity or cost is not a number.`, place)];
  return [...(checksHoldings ? [...oversold(ledger), ...unfunded(ledger)] : []), ...forbidden(ledger)];
}

/** What is wrong with these orders for the scenario's accounts. `checksHoldings` can leave out an account's shares and cash. */
export function checkOrders(
  scenario: Scenario,
  orders: Order[],
  checksHoldings: (account: Account) => boolean = () => true,
): Finding[] {
  const assets = new Map(scenario.market.assets.map((asset) => [asset.id, asset]));
  const prices = new Map<string, bigint>();
  for (const { id, price } of assets.values()) if (price !== undefined) prices.set(id, exactPrice(price));
  const priceOf = (id: string): bigint | undefined => prices.get(id);
  const spell = (cents: bigint): string => formatMoney(Number(cents) / 100, currencyOf(scenario), 2);
  const byAccount = groupBy(orders, (order) => order.account);
  const known = new Set(scenario.accounts.map(({ id }) => id));
  return [
    ...scenario.accounts.flatMap((account) =>
      accountFindings(
        { account, orders: byAccount.get(account.id) ?? [], assets, priceOf, spell },
        checksHoldings(account),
      ),
    ),
    ...[...byAccount.keys()]
      .filter((account) => !known.has(account))
      .map((account) => finding('invalid', `${account} has orders, but is not in the scenario.`, { account })),
  ];
}
