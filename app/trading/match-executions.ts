import { cached, groupBy, sumOf } from '../collections.ts';
import { formatNumber } from '../format.ts';
import { IdIndex, nameKey } from '../import/datasets/ids.ts';
import type { Execution } from '../import/executions/read-executions.ts';
import { listSome } from '../lists.ts';
import { quote } from '../parsing/wording.ts';
import type { Asset } from '../scenario/market-file.ts';
import { latestDate, type Fill } from './apply-fills.ts';
import { digestOf, fillOf, QUANTITY_TOLERANCE, type AccountOrders, type OpenOrder } from './open-orders.ts';
import { shareAmount, shareQuantity } from './pro-rata.ts';
import { compareIds, type Rules } from './rounding/rules.ts';

/** An execution in the run's own names. */
export interface NamedExecution extends Execution {
  asset: string;
  /** Absent for an execution of a block. */
  owner?: string;
  /** The same for the same execution in any file, however that is saved. */
  digest: string;
}

export interface Matching {
  fills: Fill[];
  /** The executions that became those fills, and a sentence on each of the others. */
  used: NamedExecution[];
  problems: string[];
}

/** Custodians punctuate a number as they like, and a spreadsheet drops its leading zeros. */
function numberKey(number: string): string {
  return number
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replace(/^0+/, '');
}

export function describePlaces(executions: Execution[]): string {
  const places = listSome(
    executions.map(({ place }) => place),
    3,
  );
  return places.charAt(0).toUpperCase() + places.slice(1);
}

/** The accounts that a file's words for one fit: by number or by name. */
function accountFinder(accounts: AccountOrders[]): (text: string) => string[] {
  const names = new IdIndex(
    accounts.map(({ solved }) => solved.id),
    nameKey,
  );
  const byNumber = groupBy(accounts, ({ solved, current }) => numberKey(current?.number ?? solved.number ?? ''));
  byNumber.delete('');
  const known = new Map<string, string[]>();
  return (text) =>
    cached(known, text, () => [
      ...(byNumber.get(numberKey(text)) ?? []).map(({ solved }) => solved.id),
      ...[names.find(text) ?? []].flat(),
    ]);
}

/** Joins executions to the run's assets and accounts. One that names something else is described in `problems`. */
export function nameExecutions(
  executions: Execution[],
  assets: Asset[],
  accounts: AccountOrders[],
): { named: NamedExecution[]; problems: string[] } {
  const [symbols, findAccounts] = [new IdIndex(assets.map(({ id }) => id)), accountFinder(accounts)];
  const named: NamedExecution[] = [];
  const strangers = new Map<string, Execution[]>();
  for (const execution of executions) {
    const { symbol, account, quantity, price, date, reference } = execution;
    const asset = symbols.find(symbol);
    const [owner, rival] = new Set(account.flatMap(findAccounts));
    const refuse = (reason: string): unknown => cached(strangers, reason, () => []).push(execution);
    if (asset === undefined) refuse(`${quote(symbol)} is not an asset of this run.`);
    else if (rival !== undefined) refuse(`the account could be ${quote(owner)} or ${quote(rival)}.`);
    else if (account.length > 0 && owner === undefined)
      refuse(`no account has the name or number ${quote(account.join(' '))}.`);
    else {
      const digest = digestOf(JSON.stringify([asset, owner, quantity, price, date, reference]));
      named.push({ ...execution, asset, owner, digest });
    }
  }
  return { named, problems: [...strangers].map(([reason, lines]) => `${describePlaces(lines)}: ${reason}`) };
}

const spell = (quantity: number): string => formatNumber(quantity, 6).replace(/\.?0+$/, '');
const amountOf = (lines: Execution[]): number => sumOf(lines, ({ quantity, price }) => Math.abs(quantity) * price);

/** Why these executions of one side of one asset cannot go to these orders, if they cannot. */
function obstacleTo(lines: NamedExecution[], orders: OpenOrder[], filled: number): string | undefined {
  const [{ asset, owner, quantity }] = lines;
  const order = `to ${quantity > 0 ? 'buy' : 'sell'} ${quote(asset)}${owner === undefined ? '' : ` for ${quote(owner)}`}`;
  const open = sumOf(orders, (each) => each.open);
  if (orders.length === 0) return `there is no order ${order}.`;
  if (Number.isNaN(open)) return `positions have changed since the last fills, so what is left ${order} is not known.`;
  if (open === 0) return `the order ${order} is filled already.`;
  if (filled <= open + orders.length * QUANTITY_TOLERANCE) return undefined;
  return `${spell(filled)} is more than the ${spell(open)} left ${order}.`;
}

/** One average price for all, with the quantity and the costs shared pro rata. It takes the fills off `orders`. */
function allocate(lines: NamedExecution[], orders: OpenOrder[], filled: number, rules: Rules): Fill[] {
  const { price, lotSize = rules.lotSize } = orders[0].asset;
  const step = price === undefined ? 0.01 : rules.fractionalShares ? QUANTITY_TOLERANCE : lotSize;
  const sizes = shareQuantity(
    filled,
    orders.map(({ account, open }) => ({ id: account, quantity: open })),
    step,
  );
  const parts = orders
    .map((order, at) => ({ order, id: order.account, quantity: sizes[at] }))
    .filter(({ quantity }) => quantity > 0);
  const [amounts, costs] = [amountOf(lines), sumOf(lines, ({ cost }) => cost)].map((total) =>
    shareAmount(total, parts),
  );
  const date = latestDate(...new Set(lines.map((line) => line.date)));
  return parts.map(({ order, quantity }, at) => {
    order.open = Math.max(0, order.open - quantity);
    return { ...fillOf(order, quantity, date), amount: Math.sign(order.trade.value) * amounts[at], cost: costs[at] };
  });
}

/** An account's own executions go to its order. Those of a block are then shared among all orders on that side. */
export function matchExecutions(executions: NamedExecution[], openOrders: OpenOrder[], rules: Rules): Matching {
  const sideKey = (asset: string, signed: number): string => `${Math.sign(signed)} ${asset}`;
  const copies = openOrders.map((order) => ({ ...order, id: order.account })).sort(compareIds);
  const blocks = groupBy(copies, ({ asset, trade }) => sideKey(asset.id, trade.value));
  const matching: Matching = { fills: [], used: [], problems: [] };
  for (const [key, side] of groupBy(executions, ({ asset, quantity }) => sideKey(asset, quantity))) {
    const block = blocks.get(key) ?? [];
    const byAccount = groupBy(block, ({ account }) => account);
    const owners = [...groupBy(side, ({ owner }) => owner)];
    owners.sort(([a], [b]) => Number(a === undefined) - Number(b === undefined));
    for (const [owner, lines] of owners) {
      const orders = owner === undefined ? block : (byAccount.get(owner) ?? []);
      const isByValue = orders.length > 0 && orders[0].asset.price === undefined;
      const filled = isByValue ? amountOf(lines) : sumOf(lines, ({ quantity }) => Math.abs(quantity));
      const obstacle = obstacleTo(lines, orders, filled);
      if (obstacle) matching.problems.push(`${describePlaces(lines)}: ${obstacle}`);
      else {
        for (const fill of allocate(lines, orders, filled, rules)) matching.fills.push(fill);
        for (const line of lines) matching.used.push(line);
      }
    }
  }
  return matching;
}
