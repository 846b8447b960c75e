import { clamp } from '../../linalg/vector.ts';
import { areTwins, seniorPeers } from './peers.ts';
import { regress, type Regression } from './regression.ts';
import type { Series } from './series.ts';

/** How many longer histories are tried as explanations of a short one: fewer each, where there are many short ones. */
const PEERS = { inAll: 2_400, least: 3, most: 12 };
/** An ordinary peer must have returns on this share of the short history's dates. */
const LEAST_COVER = 0.8;

/** The regression of one asset's returns on a peer's. */
interface Overlap extends Regression {
  peer: number;
}

/** An asset with missing returns, and the assets with more that may explain it. */
export interface ShortHistory {
  asset: number;
  peers: number[];
  twin?: Overlap;
}

/** From the longest to the shortest, so that each comes after its peers. */
export function findShortHistories(series: Series[]): ShortHistory[] {
  const isShort = (k: number): boolean => series[k].count < series[k].returns.length;
  const count = clamp(Math.floor(PEERS.inAll / [...series.keys()].filter(isShort).length), PEERS.least, PEERS.most);
  return seniorPeers(series, isShort, count, 1).map(({ asset, peers }) => {
    const overlaps = peers.map((peer) => ({ peer, ...regress(series[asset].returns, series[peer].returns) }));
    const [twin] = overlaps
      .filter(({ correlation, count }) => areTwins(correlation, count))
      .sort((a, b) => Math.round(1e9 * (b.correlation - a.correlation)));
    const covering = overlaps.filter(({ count }) => count >= LEAST_COVER * series[asset].count);
    return { asset, peers: covering.map(({ peer }) => peer), twin };
  });
}

/**
 * The series, where one with a longer twin has the mean and variance that it would have had over the twin's dates (Stambaugh,
 * 1997). Otherwise a fund and its younger share class would seem to earn different returns for the same risk.
 */
export function extendedByTwins(series: Series[], shortHistories: ShortHistory[]): Series[] {
  const extended = [...series];
  for (const { asset, twin } of shortHistories) {
    if (!twin) continue;
    const [own, longer] = [series[asset], extended[twin.peer]];
    const variance = twin.slope ** 2 * longer.variance + (1 - twin.correlation ** 2) * own.variance;
    extended[asset] = { ...own, mean: twin.intercept + twin.slope * longer.mean, variance, count: longer.count };
  }
  return extended;
}
