import { isInside } from '../scenario/drift.ts';
import type { Model } from '../scenario/model.ts';
import type { Account } from '../scenario/scenario.ts';

/** Inside its bands, an account still trades if it has a cash flow or breaks a limit. */
export type DriftState = 'inside' | 'outside' | 'flow' | 'breach';

export const DRIFT_NAMES: Record<DriftState, string> = {
  inside: 'Inside bands',
  outside: 'Outside bands',
  flow: 'Has a cash flow',
  breach: 'Breaks a limit',
};

/** Where each account that has drift bands and is not set aside stands. */
export function driftStates(accounts: Account[], model: Model): { account: string; state: DriftState }[] {
  return accounts.flatMap(({ id, driftBands, benchmark, cashFlow, setAside }, v) => {
    if (!driftBands || !benchmark || setAside) return [];
    const resolved = model.accounts[v];
    const cause = cashFlow ? 'flow' : isInside(driftBands, resolved) ? 'breach' : 'outside';
    return { account: id, state: resolved.idle ? 'inside' : cause };
  });
}
