import { isHypothetical, otherValue } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { StatementChoice } from './choices.ts';

export type FlowStatus = NonNullable<StatementChoice['flow']>;

/** A deposit or withdrawal that was pending when the account's holdings came. Withdrawals are negative. */
export interface FlowCheck {
  account: string;
  amount: number;
  /** The change in the account's worth that neither prices nor trades explain. */
  seen: number;
  status: FlowStatus;
  /** The figures do not settle it, and the user has not said. */
  isDoubtful: boolean;
}

/** The share of a flow that dividends, fees and the prices of unrecorded trades may account for. */
const NOISE = 0.1;

/** A flow that the same import gives is a new one if it replaces another, or if there are no shares to compare with. */
export function mayHaveArrived({ cashFlow }: Account, earlier: Account | undefined): boolean {
  if (!cashFlow || !earlier) return false;
  return earlier.cashFlow ? earlier.cashFlow === cashFlow : !isHypothetical(earlier);
}

/** Both accounts are valued at the same prices. Without a line of cash, a file cannot show that any has arrived. */
export function checkFlow(expected: Account, found: Account, hasCash: boolean, chosen?: FlowStatus): FlowCheck {
  const amount = expected.cashFlow ?? 0;
  const seen = hasCash ? found.budget - expected.budget + movedOutside(expected, found) : 0;
  const share = seen / amount;
  const guess = share >= 1 - NOISE ? 'arrived' : share <= NOISE ? 'pending' : 'partly';
  const isUnclear = guess === 'partly' || (hasCash && (isHypothetical(expected) || isHypothetical(found)));
  return { account: found.id, amount, seen, status: chosen ?? guess, isDoubtful: isUnclear && !chosen };
}

/** A flow that fills moved into cash, if the file's cash is as it would be without it. Money often moves days later. */
export function lateFlow(expected: Account, found: Account, amount = 0, chosen?: FlowStatus): FlowCheck | undefined {
  const before = { ...expected, budget: expected.budget - amount, cashFlow: amount };
  const check = checkFlow(before, found, true, chosen);
  return Math.abs(check.seen) < NOISE * Math.abs(amount) ? { ...check, isDoubtful: !chosen } : undefined;
}

/** What was spent on other holdings, less what they were sold for. A move in their prices is neither. */
function movedOutside(expected: Account, found: Account): number {
  const earlier = new Map(expected.otherHoldings?.map((holding) => [holding.id, holding]));
  let repriced = 0;
  for (const { id, shares, value } of found.otherHoldings ?? []) {
    const known = earlier.get(id);
    if (known) repriced += (shares && known.shares ? (known.shares * value) / shares : value) - known.value;
  }
  return otherValue(found) - otherValue(expected) - repriced;
}

/** The account with only so much of its flow pending as has not arrived. */
export function settled(account: Account, { amount, seen, status }: FlowCheck): Account {
  const arrived = { arrived: 1, pending: 0, partly: Math.min(1, Math.max(0, seen / amount)) }[status];
  if (arrived === 0) return account;
  const next: Account = { ...account, cashFlow: Math.round(100 * amount * (1 - arrived)) / 100 };
  if (!next.cashFlow) delete next.cashFlow;
  return next;
}
