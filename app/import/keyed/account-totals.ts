// Completes one account's positions with what the statement says of the account, and checks them against it.
import { groupBy } from '../../collections.ts';
import { formatNumber } from '../../format.ts';
import type { TableReader } from '../cells/table-reader.ts';
import type { Position } from '../datasets/dataset.ts';
import { checkTotal, checkWeights, worthOf, type Rates } from './cross-checks.ts';
import type { PositionLine } from './line.ts';
import type { Fact } from './statement-facts.ts';

/** The cash of an account whose lines have none. A figure for all currencies together wins over those of each. */
function statedCash(facts: Fact[], base: string | undefined): Position[] {
  const stated = facts.filter(({ role }) => role === 'cash');
  const whole = stated.find(({ currency }) => currency === undefined);
  const each = whole ? [whole] : [...groupBy(stated, ({ currency }) => currency).values()].map(([first]) => first);
  return each.map(({ amount, currency = base }) => ({ asset: 'Cash', value: amount, currency, cash: true }));
}

function impliedCash(reader: TableReader, facts: Fact[], held: Position[], rates: Rates, base?: string): Position[] {
  const worth = facts.find(({ role }) => role === 'worth');
  const value = Number(((worth?.amount ?? NaN) - worthOf(held, rates, base)).toFixed(2));
  if (!worth || Number.isNaN(value) || held.some(({ instrument }) => instrument === 'future')) return [];
  reader.warn(
    `it states no cash, which was taken to be ${formatNumber(value, 2)}: the account's worth in ${reader.place(worth.row)} less its positions.`,
  );
  return [{ asset: 'Cash', value, currency: base, cash: true }];
}

/** The one currency of the positions, or else the one in which the rates are given. */
function currencyOf(positions: Position[], rates: Rates): string | undefined {
  const currencies = new Set(positions.map(({ currency }) => currency));
  const units = [...rates].filter(([, rate]) => rate === 1);
  return units.length === 1 ? units[0][0] : rates.size === 0 && currencies.size === 1 ? [...currencies][0] : undefined;
}

/** Returns the cash that the lines lack. `facts` are the account's own. */
export function completeAccount(reader: TableReader, lines: PositionLine[], facts: Fact[], rates: Rates): Position[] {
  const held = lines.map(({ position }) => position);
  const stated = facts.find(({ role }) => role === 'currency')?.text;
  if (stated) for (const position of held) if (position.value !== undefined) position.currency ??= stated;
  const base = stated ?? currencyOf(held, rates);
  const lacksCash = held.every(({ cash, weight }) => !cash && weight === undefined);
  const cash = lacksCash ? statedCash(facts, base) : [];
  if (lacksCash && cash.length === 0) cash.push(...impliedCash(reader, facts, held, rates, base));
  for (const { role, row, amount, currency = base } of facts)
    if (role === 'total' || role === 'worth') checkTotal(reader, { row, amount, currency }, [...held, ...cash], rates);
  checkWeights(reader, lines, rates, cash.length === 0);
  return cash;
}
