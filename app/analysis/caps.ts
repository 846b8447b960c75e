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
}

export const CAP_NOTE = 'An asset that a restriction holds beyond the active weight cap is left out.';

/** A restriction comes before the cap, and then leaves the asset a bound that lies beyond it. */
function largestCappedActive({ benchmark, min, max }: AccountModel, cap: number, weights: Float64Array): number {
  return weights.reduce((largest, weight, k) => {
    const reach = weight > benchmark[k] ? max[k] - benchmark[k] : benchmark[k] - min[k];
    return reach > cap + NEGLIGIBLE_WEIGHT ? largest : Math.max(largest, Math.abs(weight - benchmark[k]));
  }, 0);
}

/** An account that is not rebalanced has none. */
export function capsOf(account: AccountModel, target: Float64Array): CapUse[] {
  return keysOf(CAP_NAMES).flatMap((key) => {
    const cap = account.stated[key];
    if (cap === undefined) return [];
    const use = (weights: Float64Array): number =>
      key === 'maxActiveWeight'
        ? largestCappedActive(account, cap, weights)
        : LIMITS[key].measure(cap, account, weights)[0].value;
    return [{ key, cap, before: use(account.holdings), after: use(target) }];
  });
}

/** The share of a cap that is used. One of zero is always full. */
export function shareUsed({ cap, after }: CapUse): number {
  return cap > 0 ? after / cap : 1;
}

/** The caps that any of these accounts has, in their usual order. */
export function capKeysOf(accounts: { caps: CapUse[] }[]): CapKey[] {
  return keysOf(CAP_NAMES).filter((key) => accounts.some(({ caps }) => capAt(caps, key)));
}

export function capAt(caps: CapUse[], key: CapKey): CapUse | undefined {
  return caps.find((each) => each.key === key);
}
