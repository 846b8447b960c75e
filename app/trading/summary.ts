import { spellAmount, spellBp } from '../analysis/wording.ts';
import { sumOf } from '../collections.ts';
import { formatCount, formatMoney, formatNumber } from '../format.ts';
import { listAll } from '../lists.ts';
import type { Asset } from '../scenario/market-file.ts';
import type { Run } from '../run/run.ts';
import { currencyOf, type OrderChanges } from '../scenario/scenario.ts';
import type { Block } from './blocks.ts';
import type { Rules } from './rounding/rules.ts';
import { allBreaches, type TradeList } from './trade-list.ts';

/** A trade list for the whole firm. Amounts are in currency. */
export interface TradingSummary {
  headline: string;
  /** The rules that were followed, and whether the limits held. */
  rules: string;
  limits: string;
  currency: string;
  totalBudget: number;
  orderCount: number;
  bought: number;
  sold: number;
  costs: number;
  cashAfter: number;
  /** A year. */
  roundingCost: number;
  roundingNote: string;
  opposedCount: number;
}

/** How the `traded` assets were rounded. */
export function describeRules(rules: Rules, currency: string, traded: Asset[]): string {
  const unpriced = traded.filter(({ price }) => price === undefined).length;
  const ownLots = traded.some(({ lotSize = rules.lotSize }) => lotSize !== rules.lotSize)
    ? ' or the asset’s own lots'
    : '';
  const lots = rules.lotSize > 1 ? `lots of ${formatNumber(rules.lotSize)} shares` : 'whole shares';
  const quantity = rules.fractionalShares ? 'fractional shares' : lots + ownLots;
  const exception = unpriced > 0 ? ', or in currency where an asset has no price' : '';
  const unit =
    unpriced > 0 && unpriced === traded.length ? 'currency, since the assets have no prices' : quantity + exception;
  const minimum = rules.minimumTrade > 0 ? ` None is below ${formatMoney(rules.minimumTrade, currency)}.` : '';
  return `Orders are in ${unit}, and costs are paid from cash.${minimum}`;
}

/** "The manager changed 2 orders and left out 1 account." Empty if the orders are as proposed. */
export function describeChanges({ orders = [], skippedAccounts = [] }: OrderChanges = {}): string {
  const skipped = new Set(skippedAccounts);
  const counted = orders.filter(({ account }) => !skipped.has(account));
  const skippedOrders = counted.filter(({ quantity }) => quantity === 0).length;
  const deed = (verb: string, count: number, noun: string): string[] =>
    count > 0 ? [`${verb} ${formatCount(count, noun)}`] : [];
  const deeds = [
    ...deed('changed', counted.length - skippedOrders, 'order'),
    ...deed('skipped', skippedOrders, 'order'),
    ...deed('left out', skipped.size, 'account'),
  ];
  return deeds.length > 0 ? `The manager ${listAll(deeds)}.` : '';
}

export function summariseTrading({ model, scenario }: Run, list: TradeList, blocks: Block[]): TradingSummary {
  const currency = currencyOf(scenario);
  const total = (figure: 'bought' | 'sold' | 'costs' | 'cashAfter' | 'roundingCost'): number =>
    sumOf(list.accounts, (account) => account[figure]);
  const [bought, sold, costs] = [total('bought'), total('sold'), total('costs')];
  const orderCount = sumOf(list.accounts, ({ trades }) => trades.length);
  const orders = formatCount(orderCount, 'order');
  const cost = `${spellAmount(costs, currency)} (${spellBp(costs / model.totalBudget)})`;
  const roundingCost = total('roundingCost');
  const breachCount = allBreaches(list).length;
  const traded = blocks.map(({ asset }) => asset);
  const stage = list.changes ? 'after rounding and the changes' : 'after rounding';
  return {
    headline:
      orderCount === 0
        ? `There is nothing to trade ${list.changes ? 'after the changes' : 'under these rules'}.`
        : `Trading ${spellAmount(bought + sold, currency)} takes ${orders} and costs about ${cost}.`,
    rules: `${describeRules(list.rules, currency, traded)} ${describeChanges(list.changes)}`.trim(),
    limits:
      breachCount === 0
        ? `Every limit holds ${stage}.`
        : `${formatCount(breachCount, 'limit is', 'limits are')} not kept ${stage}.`,
    currency,
    totalBudget: model.totalBudget,
    orderCount,
    bought,
    sold,
    costs,
    cashAfter: total('cashAfter'),
    roundingCost,
    roundingNote: roundingCost <= -0.5 ? 'a gain, by chance' : `${spellBp(roundingCost / model.totalBudget)} a year`,
    opposedCount: blocks.filter(({ opposed }) => opposed > 0).length,
  };
}
