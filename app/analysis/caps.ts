import { keysOf } from '../collections.ts';
import type { AccountModel } from '../scenario/model.ts';
import { LIMITS } from '../terms/registry.ts';
import { NEGLIGIBLE_WEIGHT } from './figures.ts';

export const CAP_NAMES = {
  maxTrackingError: 'Tracking error',
  maxRisk: 'Risk',
  maxGross: 'Gross exposure',
  maxActiveWeight: 'Largest active weight',
} as const;

export type CapKey = keyof typeof CAP_NAMES;

/** A cap of one account, beside the figure that it caps: of the holdings, and of the target. */
export interface CapUse {
  key: CapKey;
  cap: number;
  before: number;
  after: number;
  /** Whether some assets are outside the cap, and so in neither figure. */
  hasExemptions?: boolean;
}

/** A restriction comes before the active weight cap, and then leaves the asset a bound that lies beyond it. */
function activeUse({ holdings, benchmark, min, max }: AccountModel, cap: number, target: Float64Array): CapUse {
  const use = { key: 'maxActiveWeight' as const, cap, before: 0, after: 0, hasExemptions: false };
  benchmark.forEach((weight, k) => {
    if (Math.max(max[k] - weight, weight - min[k]) > cap + NEGLIGIBLE_WEIGHT) use.hasExemptions = true;
    else {
      use.before = Math.max(use.before, Math.abs(holdings[k] - weight));
      use.after = Math.max(use.after, Math.abs(target[k] - weight));
    }
  });
  return use;
}

/** An account that is not rebalanced has none. */
export function capsOf(account: AccountModel, target: Float64Array): CapUse[] {
  return keysOf(CAP_NAMES).flatMap((key) => {
    const cap = account.stated[key];
    if (cap === undefined) return [];
    if (key === 'maxActiveWeight') return activeUse(account, cap, target);
    const [before, after] = [account.holdings, target].map(
      (weights) => LIMITS[key].measure(cap, account, weights)[0].value,
    );
    return { key, cap, before, after };
  });
}

/** What must be said wherever these are shown, if anything. */
export function capNote(caps: CapUse[]): string | undefined {
  return caps.some(({ hasExemptions }) => hasExemptions)
    ? 'An asset that a restriction holds beyond the active weight cap is left out.'
    : undefined;
}

/** The share of a cap that is used, to 0.01%, so that full caps sort as equals. One of zero is always full. */
export function shareUsed({ cap, after }: CapUse): number {
  return cap > 0 ? Math.round((1e4 * after) / cap) / 1e4 : 1;
}

/** The caps that any of these accounts has, in their usual order. */
export function capKeysOf(accounts: { caps: CapUse[] }[]): CapKey[] {
  return keysOf(CAP_NAMES).filter((key) => accounts.some(({ caps }) => capAt(caps, key)));
}

export function capAt(caps: CapUse[], key: CapKey): CapUse | undefined {
  return caps.find((each) => each.key === key);
}
