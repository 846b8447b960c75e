import { listSome } from '../lists.ts';
import type { Account } from './scenario.ts';

const CAUTIONS: [applies: (account: Account) => boolean, words: (names: string) => string][] = [
  [
    ({ objective, riskAversion }) => objective === 'track' && riskAversion === 0,
    (names) =>
      `With a risk aversion of 0, nothing draws an account towards the weights that it tracks. Raise it in ${names}.`,
  ],
  [
    ({ objective, benchmark }) => objective === 'track' && !benchmark,
    (names) =>
      `With no weights to track, an account only lowers its risk, and may sell everything. Give a benchmark, or a model with weights, to ${names}.`,
  ],
  [
    ({ objective, benchmark, driftBands }) => objective !== 'track' && !benchmark && driftBands !== undefined,
    (names) => `Drift bands do nothing without a benchmark. Give one to ${names}.`,
  ],
];

/** Settings that can be solved, but will not do what was meant. */
export function trackingCautions(accounts: readonly Account[]): string[] {
  return CAUTIONS.flatMap(([applies, words]) => {
    const ids = accounts.filter((account) => !account.setAside && applies(account)).map(({ id }) => id);
    return ids.length > 0 ? words(listSome(ids, 3)) : [];
  });
}
