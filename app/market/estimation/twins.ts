// Shrinkage and factors both treat what two assets share beyond the rest as noise. Between twins it is not.
import { EigenvalueDecomposition } from 'ml-matrix';
import { sum } from '../../collections.ts';
import { dot } from '../../linalg/vector.ts';
import { areTwins, seniorPeers } from '../returns/peers.ts';
import type { Series } from '../returns/series.ts';
import { gram } from './gram.ts';

const CANDIDATES = 4;
/** Among many assets, only returns that seldom differ in sign are compared. At a correlation of 0.9, 14% of them do. */
const [MANY_ASSETS, TWIN_MISMATCH] = [1_000, 0.2];
/** A group's correlations are decomposed in full, so its size is limited. */
const LARGEST_GROUP = 50;
/** The factor model may miss twins' correlation by this much. */
const TOLERATED_MISS = 0.01;

/** Groups of twins, and of twins' twins, whose correlation `isMissed` says that a model does not give. */
export function twinGroups(
  series: Series[],
  rows: Float64Array[],
  isMissed: (i: number, j: number, correlation: number) => boolean = () => true,
): number[][] {
  const groups = series.map((_, k) => [k]);
  const limit = series.length > MANY_ASSETS ? TWIN_MISMATCH : 1;
  for (const { asset, peers } of seniorPeers(series, (k) => series[k].variance > 0, CANDIDATES, limit)) {
    for (const peer of peers) {
      const [own, other] = [groups[asset], groups[peer]];
      if (own === other || own.length + other.length > LARGEST_GROUP) continue;
      const correlation = dot(rows[asset], rows[peer]);
      if (!areTwins(correlation, series[asset].count) || !isMissed(asset, peer, correlation)) continue;
      other.push(...own);
      for (const k of own) groups[k] = other;
    }
  }
  return [...new Set(groups)].filter((group) => group.length > 1);
}

/**
 * The target of shrinkage: twins keep their own correlation, and a group has `average` with the rest as one asset
 * would. Each twin takes part by its correlation with its group's sum, which keeps the target semidefinite.
 */
export function shrinkageTarget(
  correlations: Float64Array[],
  average: number,
  groups: number[][],
): (i: number, j: number) => number {
  const groupOf = Int32Array.from(correlations.keys());
  const parts = new Float64Array(correlations.length).fill(1);
  for (const group of groups) {
    const withSum = group.map((i) => sum(group.map((j) => correlations[i][j])));
    group.forEach((k, at) => {
      groupOf[k] = group[0];
      parts[k] = withSum[at] / Math.sqrt(sum(withSum));
    });
  }
  return (i, j) => (groupOf[i] === groupOf[j] ? correlations[i][j] : average * (parts[i] * parts[j]));
}

/** A factor that only one group of twins has, with a loading for each member. */
interface TwinFactor {
  group: number[];
  loadings: number[];
  /** The most that it adds to a correlation. */
  size: number;
}

/** With `C` the correlations of what the factors leave, `C − λI` for its least eigenvalue has all of them exactly. */
function groupFactors(group: number[], rows: Float64Array[], exposures: Float64Array[]): TwinFactor[] {
  const left = gram(group.map((k) => rows[k])).map((row, a) =>
    Array.from(row, (correlation, b) => correlation - dot(exposures[group[a]], exposures[group[b]])),
  );
  const risks = left.map((row, a) => Math.sqrt(Math.max(row[a], 1e-12)));
  const { realEigenvalues: values, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(
    left.map((row, a) => row.map((value, b) => (a === b ? 1 : value / (risks[a] * risks[b])))),
    { assumeSymmetric: true },
  );
  const least = Math.max(Math.min(...values), 0);
  return values.map((value, f) => {
    const loadings = risks.map((risk, a) => risk * vectors.get(a, f) * Math.sqrt(Math.max(value - least, 0)));
    return { group, loadings, size: Math.max(...loadings.map((loading) => loading ** 2)) };
  });
}

/** Further components, as `leadingComponents` gives them, for what twins share beyond `components`; largest first. */
export function twinComponents(series: Series[], rows: Float64Array[], components: Float64Array[]): Float64Array[] {
  const exposures = series.map((_, k) => Float64Array.from(components, (component) => component[k]));
  const isMissed = (i: number, j: number, correlation: number): boolean =>
    Math.abs(correlation - dot(exposures[i], exposures[j])) > TOLERATED_MISS;
  return twinGroups(series, rows, isMissed)
    .flatMap((group) => groupFactors(group, rows, exposures))
    .filter(({ size }) => size > TOLERATED_MISS)
    .sort((a, b) => b.size - a.size)
    .map(({ group, loadings }) => {
      const component = new Float64Array(series.length);
      group.forEach((k, at) => (component[k] = loadings[at]));
      return component;
    });
}
