import { isHypothetical } from '../../scenario/positions.ts';
import type { Account } from '../../scenario/scenario.ts';
import type { Imprint } from './source.ts';

/** What the money that is being invested is called, for these accounts together. Programs find it by one name. */
export function valueLabel(accounts: Account[], { isData }: Pick<Imprint, 'isData'> = {}): string {
  if (isData) return 'Budget';
  if (accounts.some(({ cashFlow, setAside }) => cashFlow && !setAside)) return 'Value after cash flows';
  return accounts.every(isHypothetical) ? 'Budget' : 'Market value';
}
