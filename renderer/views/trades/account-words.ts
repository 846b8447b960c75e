import { IDLE_WORDS } from '../../../app/analysis/wording.ts';
import type { AccountLine } from '../../../app/api/trades.ts';
import { formatCount } from '../../../app/format.ts';
import { listAll } from '../../../app/lists.ts';

const STATES = [
  { ...IDLE_WORDS.setAside, holds: ({ idle }: AccountLine) => idle === 'setAside' },
  { ...IDLE_WORDS.insideBands, holds: ({ idle }: AccountLine) => idle === 'insideBands' },
  { label: 'Hypothetical', state: 'hypothetical', holds: ({ hypothetical }: AccountLine) => hypothetical },
];

/** "Set aside", or nothing for an account that holds shares and trades as usual. */
export function stateOf(account: AccountLine): string | undefined {
  return STATES.find(({ holds }) => holds(account))?.label;
}

/** "1 account is set aside and 3 accounts are hypothetical." */
export function describeStates(accounts: AccountLine[]): string {
  const parts = STATES.flatMap(({ state, holds }) => {
    const count = accounts.filter(holds).length;
    return count > 0 ? [`${formatCount(count, 'account is', 'accounts are')} ${state}`] : [];
  });
  return parts.length > 0 ? `${listAll(parts)}.` : '';
}

export function whyNoOrders({ id, idle }: AccountLine): string | undefined {
  return idle && `${id} is ${IDLE_WORDS[idle].state}, so it has no orders.`;
}
