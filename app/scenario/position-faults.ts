import { ownEntry } from '../collections.ts';
import type { FieldPath } from '../errors.ts';
import { formatNumber, formatPercent } from '../format.ts';
import { SMALLEST_DIVISOR } from '../parsing/limits.ts';
import { quote } from '../parsing/wording.ts';
import { isHypothetical, marketValue, type Prices } from './positions.ts';
import type { Account } from './scenario.ts';

/** A field, and the rest of the sentence about it. */
export type Complaints = Generator<[FieldPath, string]>;

/** A file may round a budget to cents, and a weight to six decimals. */
export const ROUNDING = { budget: 0.01, weight: 1e-6 };

function* checkAgreement(account: Account, value: number, prices: Prices, path: FieldPath): Complaints {
  const { budget = value, holdings, positions = {} } = account;
  if (Math.abs(budget - value) > ROUNDING.budget + 1e-12 * value) {
    const fix = 'Leave it out, and give a deposit or a withdrawal as cashFlow.';
    const worth = formatNumber(value, 2);
    yield [[...path, 'budget'], `is ${formatNumber(budget, 2)}, but the positions and cash are worth ${worth}. ${fix}`];
  }
  if (!holdings || value === 0) return;
  for (const id of new Set([...Object.keys(holdings), ...Object.keys(positions)])) {
    const stated = ownEntry<number>(holdings, id) ?? 0;
    const actual = ((ownEntry<number>(positions, id) ?? 0) * (prices.get(id) ?? 0)) / value;
    if (Math.abs(stated - actual) <= ROUNDING.weight) continue;
    const [one, other] = [stated, actual].map((weight) => formatPercent(weight, 4));
    yield [[...path, 'holdings', id], `is ${one}, but the position is ${other} of the account. Leave holdings out.`];
    return;
  }
}

/** What is wrong with an account's shares, cash and cash flow. */
export function* checkPositions(account: Account, prices: Prices, path: FieldPath): Complaints {
  const { positions = {}, cashFlow = 0, otherHoldings = [], setAside } = account;
  const unpriced = Object.keys(positions).filter((id) => positions[id] !== 0 && prices.get(id) === undefined);
  for (const id of unpriced.filter((id) => prices.has(id))) {
    yield [[...path, 'positions', id], `is in shares, but ${quote(id)} has no price. Give the asset its price.`];
  }
  if (unpriced.length > 0) return;
  for (const [at, { id }] of otherHoldings.entries()) {
    if (ownEntry(positions, id))
      yield [[...path, 'otherHoldings', at], 'is also among the positions. Keep one of them.'];
  }
  const value = isHypothetical(account) ? account.budget : marketValue(account, prices);
  const flow = setAside ? 0 : cashFlow;
  if (flow < 0 && value + flow < SMALLEST_DIVISOR) {
    const amounts = `takes out ${formatNumber(-flow, 2)}, but the account is worth ${formatNumber(value, 2)}`;
    yield [[...path, 'cashFlow'], `${amounts}. Withdraw less than that.`];
  } else if (isHypothetical(account)) return;
  else if (value < 0 || (!setAside && value + flow < SMALLEST_DIVISOR)) {
    const fix = 'Add its cash, set it aside, or remove it.';
    yield [[...path, 'cash'], `and the positions are together worth ${formatNumber(value, 2)}. ${fix}`];
  } else yield* checkAgreement(account, value, prices, path);
}
