import type { AccountLine } from '../../../app/api/trades.ts';
import { formatCount } from '../../../app/format.ts';
import { listAll } from '../../../app/lists.ts';

const STATES = [
  { label: 'Set aside', words: 'set aside', holds: ({ idle }: AccountLine) => idle === 'setAside' },
  { label: 'Inside bands', words: 'inside the drift bands', holds: ({ idle }: AccountLine) => idle === 'insideBands' },
  { label: 'Hypothetical', words: 'hypothetical', holds: ({ isHypothetical }: AccountLine) => isHypothetical },
];

/** "Set aside", or nothing for an account that holds shares and trades as usual. */
export function stateOf(account: AccountLine): string | undefined {
  return STATES.find(({ holds }) => holds(account))?.label;
}

/** "1 account is set aside and 3 accounts are hypothetical." */
export function describeStates(accounts: AccountLine[]): string {
  const parts = STATES.flatMap(({ words, holds }) => {
    const count = accounts.filter(holds).length;
    return count > 0 ? [`${formatCount(count, 'account is', 'accounts are')} ${words}`] : [];
  });
  return parts.length > 0 ? `${listAll(parts)}.` : '';
}

export function whyNoOrders({ id, idle }: AccountLine): string | undefined {
  if (idle === 'setAside') return `${id} is set aside, so it has no orders.`;
  return idle && `${id} is inside its drift bands, so it has no orders.`;
}
