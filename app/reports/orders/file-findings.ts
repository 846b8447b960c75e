// What the check adds for the file that the orders go into.
import { groupBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { finding, type Finding } from '../../trading/check/findings.ts';
import { describeAge } from '../../trading/check/inputs.ts';
import { hasField, layoutFault, wordsOf, type Layout } from '../document/layout.ts';
import { isForBroker, type OrderFile, type OrderOptions } from '../document/order-files.ts';
import type { HandOff } from './hand-off.ts';
import { shareOrders } from './share-orders.ts';

const EXCEL_ROWS = 1_048_576;

/** Throws where there is no layout that can state these orders. */
export function layoutOf({ layout, orderType }: OrderOptions): Layout {
  if (!layout) throw new InputError('An export in your own columns needs a layout. Choose one.');
  const fault = layoutFault(layout);
  if (fault) throw new InputError(fault);
  if (orderType === 'limit' && !hasField(layout, 'limitPrice'))
    throw new InputError('The layout has no column for the limit price. Add one, or export market orders.');
  return layout;
}

function unpricedAssets({ orders }: HandOff): Finding[] {
  const assets = new Set(orders.filter(({ shares }) => shares === undefined).map(({ asset }) => asset));
  return Array.from(assets, (asset) =>
    finding('unpriced', `${asset} has no price, so it cannot go into an order for shares. Give it its price.`, {
      asset,
    }),
  );
}

function doubtfulNumbers({ orders, numbers }: HandOff): Finding[] {
  const owners = groupBy(numbers.values(), (number) => number);
  return [...new Set(orders.map(({ account }) => account))].flatMap((account) => {
    const number = numbers.get(account);
    if (number === undefined)
      return finding('accountNumber', `${account} has no account number, so its name stands in for one.`, { account });
    const isShared = owners.get(number)?.length !== 1;
    return isShared
      ? finding('accountNumber', `${account} has the number of another account, ${number}.`, { account })
      : [];
  });
}

/** A layout that names no account can hold only one account's orders. */
function unnamedAccounts({ orders }: HandOff, layout: Layout): Finding[] {
  const isAmbiguous = !hasField(layout, 'account') && orders.some(({ account }) => account !== orders[0].account);
  return isAmbiguous ? [finding('accountNumber', 'The layout has no column that says whose order each is.')] : [];
}

function lineCount(handOff: HandOff, file: OrderFile, layout: Layout | undefined): number {
  const { orders } = handOff;
  // An order becomes at most two lines, so they are counted only where that could matter.
  if (layout && 2 * orders.length >= EXCEL_ROWS && unpricedAssets(handOff).length === 0) {
    const words = wordsOf(layout);
    return shareOrders(handOff, (side) => words[side]).length + (layout.headings === false ? 0 : 1);
  }
  return file === 'trades' || file === 'split' || file === 'basket' ? orders.length + 1 : 0;
}

export function fileFindings(handOff: HandOff, file: OrderFile, today: string): Finding[] {
  const layout = file === 'layout' ? layoutOf(handOff.options) : undefined;
  const lines = lineCount(handOff, file, layout);
  const cut = `The file has ${formatNumber(lines)} rows, and Excel opens only the first ${formatNumber(EXCEL_ROWS)}.`;
  const tooLong = lines > EXCEL_ROWS ? [finding('tooManyRows', cut)] : [];
  if (!isForBroker(file)) return tooLong;
  const age = describeAge(handOff.check.date, today);
  return [
    ...unpricedAssets(handOff),
    ...(age ? [finding('pastDate', `The rebalance is of ${age}, and a broker trades at today’s prices.`)] : []),
    ...(layout && !hasField(layout, 'accountNumber') ? unnamedAccounts(handOff, layout) : doubtfulNumbers(handOff)),
    ...tooLong,
  ];
}
