import { currencyOf } from '../../scenario/scenario.ts';
import { spellExactShares } from '../../trading/check/exact.ts';
import { kindsOf } from '../../trading/check/findings.ts';
import { renderRecords } from '../formats/csv.ts';
import type { HandOff } from './hand-off.ts';
import { isPurchase, shareOrders, type OrderSide, type ShareOrder } from './share-orders.ts';

const actionOf = (side: OrderSide): string => (isPurchase(side) ? 'BUY' : 'SELL');

/** For Interactive Brokers' BasketTrader. It has no column for a date or a remark, so the basket's tag holds both. */
export function renderBasket(handOff: HandOff): Uint8Array {
  const { run, options, check } = handOff;
  const isLimit = options.orderType === 'limit';
  const warnings = kindsOf(check.findings);
  const tag = ['Equipoise', check.date, ...(warnings.length > 0 ? ['WARNINGS', ...warnings] : [])].join('_');
  const columns: Record<string, (order: ShareOrder) => string> = {
    Action: ({ side }) => actionOf(side),
    Quantity: ({ quantity }) => spellExactShares(quantity),
    Symbol: ({ asset }) => asset.id,
    SecType: () => 'STK',
    Exchange: () => 'SMART',
    Currency: () => currencyOf(run.scenario).toUpperCase(),
    TimeInForce: () => 'DAY',
    OrderType: () => (isLimit ? 'LMT' : 'MKT'),
    ...(isLimit && { LmtPrice: ({ limitPrice }) => limitPrice }),
    BasketTag: () => tag,
    Account: ({ number }) => number,
  };
  const cells = Object.values(columns);
  const rows = shareOrders(handOff, actionOf).map((order) => cells.map((cell) => cell(order)));
  return renderRecords([Object.keys(columns), ...rows]);
}
