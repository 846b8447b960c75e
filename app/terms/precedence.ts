// Restrictions come after every other bound: an account need not reach a bound by a trade that it may not make.
// Such a bound moves to the holding.
import type { Ban, Reading, Subject } from './declaration.ts';
import { boundAt, type Box } from './forms.ts';
import { outward, type Side } from './range.ts';

/** By the side of a bound: the assets that may not be traded towards it. */
export type Blocked = Record<Side, Uint8Array>;

export function blockedBy(bans: Ban[], size: number): Blocked {
  const blocked = { min: new Uint8Array(size), max: new Uint8Array(size) };
  const atHoldings = bans.filter(({ centre }) => !centre);
  for (const { side, assets } of atHoldings) for (const k of assets) blocked[side === 'max' ? 'min' : 'max'][k] = 1;
  return blocked;
}

/** The box without the assets that cannot reach it, and those assets. */
export function splitBox(box: Box, blocked: Blocked, holdings: Float64Array): [kept: Int32Array, held: Int32Array] {
  const isOutOfReach = (k: number): boolean =>
    blocked[box.side][k] === 1 && outward(box) * (holdings[k] - boundAt(box, k)) > 0;
  const held = box.assets.filter(isOutOfReach);
  return [held.length === 0 ? box.assets : box.assets.filter((k) => !isOutOfReach(k)), held];
}

export function withinReach(reading: Reading, blocked: Blocked, { universe, holdings }: Subject): Reading {
  if (reading.asset === undefined) return reading;
  const k = universe.position(reading.asset);
  const { min = -Infinity, max = Infinity, origin = 0 } = reading;
  return {
    ...reading,
    min: blocked.min[k] ? Math.min(min, holdings[k] - origin) : min,
    max: blocked.max[k] ? Math.max(max, holdings[k] - origin) : max,
  };
}
