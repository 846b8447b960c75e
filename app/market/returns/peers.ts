// Finds the assets that move most alike without forming all correlations: by how often returns share a sign.
import type { Series } from './series.ts';

/** Signs are compared on about this many dates, the latest that two assets share. */
const ENOUGH_DATES = 256;
/** A comparison stops once this many more signs differ than its limit allows. */
const CHANCE_MISMATCHES = 5;
/** From this correlation on, two assets are twins: share classes, two listings, or funds on one index. */
const TWIN_CORRELATION = 0.9;
/** Their correlation must also stand this many standard errors above an ordinary one. */
const [STANDARD_ERRORS, ORDINARY_CORRELATION] = [4, 0.7];

export function areTwins(correlation: number, dateCount: number): boolean {
  const least = Math.tanh(Math.atanh(ORDINARY_CORRELATION) + STANDARD_ERRORS / Math.sqrt(dateCount - 3));
  return dateCount > 3 && correlation >= Math.max(TWIN_CORRELATION, least);
}

function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Two words for each 32 dates, the latest first: the dates that have a return, and those on which it is a gain. They
 * are compared 64 dates at a time, which settles most pairs at once.
 */
function signsOf({ returns }: Series): Int32Array {
  const words = new Int32Array(4 * Math.ceil(returns.length / 64));
  for (let age = 0; age < returns.length; age++) {
    const value = returns[returns.length - 1 - age];
    words[2 * (age >> 5)] |= Number(!Number.isNaN(value)) << (age & 31);
    words[2 * (age >> 5) + 1] |= Number(value > 0) << (age & 31);
  }
  return words;
}

/** The share of common dates with different signs, as if one more had them, so that few dates prove little. */
function mismatch(a: Int32Array, b: Int32Array, limit: number): number {
  let dates = 0;
  let different = 0;
  for (let at = 0; at < a.length && dates < ENOUGH_DATES; at += 4) {
    const first = a[at] & b[at];
    const second = a[at + 2] & b[at + 2];
    if ((first | second) === 0) continue;
    dates += (first & second) === -1 ? 64 : countBits(first) + countBits(second);
    different += countBits(first & (a[at + 1] ^ b[at + 1])) + countBits(second & (a[at + 3] ^ b[at + 3]));
    if (different > limit * dates + CHANCE_MISMATCHES) return Infinity;
  }
  return dates === 0 ? Infinity : (different + 1) / (dates + 1);
}

function closestBefore(signs: Int32Array[], rank: number, count: number, limit: number): number[] {
  const own = signs[rank];
  const closest: { senior: number; distance: number }[] = [];
  let farthest = Infinity;
  for (let senior = 0; senior < rank; senior++) {
    const distance = mismatch(own, signs[senior], farthest < limit ? farthest : limit);
    if (distance >= farthest) continue;
    let at = closest.length;
    while (at > 0 && closest[at - 1].distance > distance) at--;
    closest.splice(at, 0, { senior, distance });
    if (closest.length > count) closest.pop();
    if (closest.length === count) farthest = closest[count - 1].distance;
  }
  return closest.map(({ senior }) => senior);
}

/** The longest histories first. Ids break ties, so that the order of assets changes nothing. */
function bySeniority(series: Series[]): number[] {
  return [...series.keys()].sort((i, j) => series[j].count - series[i].count || (series[i].id < series[j].id ? -1 : 1));
}

export interface Peers {
  asset: number;
  /** The closest first. */
  peers: number[];
}

/**
 * For each wanted asset, from the longest history to the shortest, the `count` closest among the assets before it.
 * Those whose signs clearly differ on more than the share `limit` of dates are left out.
 */
export function seniorPeers(series: Series[], isWanted: (k: number) => boolean, count: number, limit: number): Peers[] {
  const order = bySeniority(series);
  if (!order.some(isWanted)) return [];
  const signs = order.map((k) => signsOf(series[k]));
  return order.flatMap((asset, rank) => {
    if (!isWanted(asset)) return [];
    return { asset, peers: closestBefore(signs, rank, count, limit).map((senior) => order[senior]) };
  });
}
