import { groupBy, sumOf } from '../collections.ts';
import { formatCount, formatMoney, formatPercent } from '../format.ts';
import { listSome } from '../lists.ts';
import { quote } from '../parsing/wording.ts';
import { cashOf, isHypothetical, pricesOf } from '../scenario/positions.ts';
import { currencyOf } from '../scenario/scenario.ts';
import { sideOf } from './positions.ts';
import { toCents } from './pro-rata.ts';
import type { FilledAccount, FlowFate, Recording } from './record-fills.ts';
import { compareIds } from './rounding/rules.ts';

/** One side of one asset. Quantities and amounts have no sign. */
export interface FilledBlock {
  id: string;
  side: 'Buy' | 'Sell';
  /** Before these fills. */
  open: number;
  filled: number;
  /** The average. Absent for an asset that is traded by value. */
  price?: number;
  amount: number;
  cost: number;
}

export interface FilledLine {
  id: string;
  isHypothetical: boolean;
  fillCount: number;
  cashBefore: number;
  cashAfter: number;
  cashFlow?: number;
  flow?: FlowFate;
}

/** What a recording would do, for the manager to confirm. */
export interface FillPreview {
  headline: string;
  isEmpty: boolean;
  blocks: FilledBlock[];
  accounts: FilledLine[];
  /** What cannot be recorded, what seems to be recorded already, and what is recorded but deserves a look. */
  problems: string[];
  repeats: string[];
  warnings: string[];
}

/** A fill this far from the market's price suggests another currency, a misread number or a split. */
const ODD_PRICE_MOVE = 0.25;

function blocksOf({ fills, orders }: Recording): FilledBlock[] {
  const open = orders.flatMap((account) => account.orders);
  const sides = groupBy(open, ({ asset, trade }) => sideOf(trade) + asset.id);
  const blocks = [...groupBy(fills, (fill) => sideOf(fill) + fill.asset)].map(([key, own]) => {
    const side = sides.get(key) ?? [];
    const filled = sumOf(own, ({ quantity }) => Math.abs(quantity));
    const amount = sumOf(own, (fill) => Math.abs(fill.amount));
    return {
      ...{ id: own[0].asset, side: sideOf(own[0]), open: sumOf(side, (order) => order.open || 0), filled, amount },
      price: side[0].asset.price === undefined ? undefined : amount / filled,
      cost: sumOf(own, ({ cost }) => cost),
    };
  });
  return blocks.sort(compareIds);
}

function toLine({ before, after, fills, flow }: FilledAccount): FilledLine {
  const { id, cashFlow } = before;
  const [cashBefore, cashAfter] = [cashOf(before), cashOf(after)];
  return { id, isHypothetical: isHypothetical(before), fillCount: fills.length, cashBefore, cashAfter, cashFlow, flow };
}

function warningsOf({ scenario }: Recording, blocks: FilledBlock[], accounts: FilledLine[]): string[] {
  const prices = pricesOf(scenario.market);
  const say = (items: { id: string }[], words: string): string[] =>
    items.length > 0 ? [`${listSome([...new Set(items.map(({ id }) => quote(id)))])}: ${words}`] : [];
  const withFlow = (fate: FlowFate): FilledLine[] => accounts.filter(({ flow }) => flow === fate);
  const odd = blocks.filter(({ id, price = NaN }) => Math.abs(price / (prices.get(id) ?? NaN) - 1) > ODD_PRICE_MOVE);
  const overdrawn = accounts.filter(
    ({ cashBefore, cashAfter }) => toCents(cashAfter) < Math.min(0, toCents(cashBefore)),
  );
  return [
    ...say(
      odd,
      `the price is more than ${formatPercent(ODD_PRICE_MOVE, 0)} from the market’s. Check it, and look for a split.`,
    ),
    ...say(overdrawn, 'the cash is below zero after these fills.'),
    ...say(withFlow('short'), 'the cash does not cover the withdrawal, which stays pending.'),
    ...say(withFlow('other'), 'the deposit or withdrawal was entered after this run, and stays pending.'),
    ...say(withFlow('inCash'), 'the cash has already moved by the deposit or withdrawal, which is not counted again.'),
  ];
}

function headlineOf(
  { fills, orders, accounts, scenario, problems, repeats }: Recording,
  blocks: FilledBlock[],
): string {
  if (accounts.length === 0) {
    if (problems.length + repeats.length > 0) return 'None of these fills can be recorded.';
    const hasOrders = orders.some((account) => account.orders.length > 0);
    return hasOrders ? 'Every order of this run is recorded as filled already.' : 'This run has no order to fill.';
  }
  if (fills.length === 0) return 'There is no order to fill, only deposits and withdrawals to settle.';
  const spell = (amount: number): string => formatMoney(amount, currencyOf(scenario), 2);
  const [traded, costs] = [sumOf(blocks, ({ amount }) => amount), sumOf(blocks, ({ cost }) => cost)];
  const count = accounts.filter((account) => account.fills.length > 0).length;
  const where = `${formatCount(fills.length, 'fill')} in ${formatCount(count, 'account')}`;
  return `${where}: ${spell(traded)} traded, at a cost of ${spell(costs)}.`;
}

export function previewFills(recording: Recording): FillPreview {
  const [blocks, accounts] = [blocksOf(recording), recording.accounts.map(toLine)];
  const { problems, repeats } = recording;
  const [headline, warnings] = [headlineOf(recording, blocks), warningsOf(recording, blocks, accounts)];
  return { headline, isEmpty: accounts.length === 0, blocks, accounts, problems, repeats, warnings };
}
