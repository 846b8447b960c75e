// Terms that can be solved, but will not do what was meant.
import { listSome } from '../lists.ts';
import type { Account, Scenario } from './scenario.ts';

type Caution = [applies: (account: Account, scenario: Scenario) => boolean, words: (names: string) => string];

function hasActiveLimit({ maxTrackingError, maxActiveWeight, limits = [], tagLimits = [] }: Account): boolean {
  return (maxTrackingError ?? maxActiveWeight) !== undefined || [...limits, ...tagLimits].some((one) => one.relative);
}

const CAUTIONS: Caution[] = [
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
  [
    (account) => !account.benchmark && hasActiveLimit(account),
    (names) =>
      `Without a benchmark, caps on tracking error and active weights, and relative limits, are measured against cash. Give one to ${names}.`,
  ],
  [
    ({ invested, objective }, { cashReturn }) =>
      cashReturn === undefined && objective !== 'track' && (invested?.max ?? 1) > 1,
    (names) => `Borrowing is free while the scenario has no return on cash. Enter one, since ${names} may borrow.`,
  ],
];

export function accountCautions(scenario: Scenario, accounts: readonly Account[] = scenario.accounts): string[] {
  return CAUTIONS.flatMap(([applies, words]) => {
    const ids = accounts.filter((account) => !account.setAside && applies(account, scenario)).map(({ id }) => id);
    return ids.length > 0 ? words(listSome(ids, 3)) : [];
  });
}

export function firmCautions({ maxParticipation, market: { assets } }: Scenario): string[] {
  const uncapped = assets.filter(({ tradedValue }) => tradedValue === undefined).map(({ id }) => id);
  if (maxParticipation === undefined || uncapped.length === 0) return [];
  return uncapped.length === assets.length
    ? ['The participation cap limits nothing, since no asset has a daily traded value. Import volumes with the prices.']
    : [`The participation cap does not cover assets without a daily traded value: ${listSome(uncapped, 3)}.`];
}
