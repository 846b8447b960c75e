import { isHypothetical } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';

/** What the money that is being invested is called, for these accounts together. */
export function valueLabel(accounts: Account[]): string {
  if (accounts.some(({ cashFlow, setAside }) => cashFlow && !setAside)) return 'Value after cash flows';
  return accounts.every(isHypothetical) ? 'Budget' : 'Market value';
}
