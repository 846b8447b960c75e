import { ownEntry, sumOf } from '../collections.ts';
import type { Asset } from '../scenario/market-file.ts';
import { namesOf, positionsByTag } from '../terms/tags.ts';

/** The assets that share one value of a tag. `members` are positions in the market. */
export interface TagGroup {
  name: string;
  members: number[];
}

/** The weight in one asset or group, now and at the target. */
export interface Exposure {
  name: string;
  before: number;
  after: number;
  /** Absent where there is none. */
  benchmark?: number;
}

export interface TagExposures {
  tag: string;
  /** Largest target first. */
  groups: Exposure[];
}

/** In alphabetical order, with the assets that lack the tag in a last group, so that the groups cover the market. */
export function tagGroups(assets: Asset[], tag: string): TagGroup[] {
  const groups = positionsByTag(assets, tag);
  const untagged = [...assets.keys()].filter((k) => ownEntry(assets[k].tags, tag) === undefined);
  const named = [...groups].map(([name, members]) => ({ name, members })).sort((a, b) => (a.name < b.name ? -1 : 1));
  return untagged.length > 0 ? [...named, { name: `No ${tag}`, members: untagged }] : named;
}

/** A weight less the benchmark's, now and at the target. */
export function activeOf<Each extends Omit<Exposure, 'name'>>(exposure: Each): Each {
  const { before, after, benchmark = 0 } = exposure;
  return { ...exposure, before: before - benchmark, after: after - benchmark, benchmark: undefined };
}

export function sumOver(members: number[], weights: Float64Array): number {
  return sumOf(members, (k) => weights[k]);
}

export function exposuresByTag(
  assets: Asset[],
  before: Float64Array,
  after: Float64Array,
  benchmark?: Float64Array,
): TagExposures[] {
  return namesOf(assets, 'tags')
    .sort()
    .map((tag) => ({
      tag,
      groups: tagGroups(assets, tag)
        .map(({ name, members }) => ({
          name,
          before: sumOver(members, before),
          after: sumOver(members, after),
          benchmark: benchmark && sumOver(members, benchmark),
        }))
        .sort((a, b) => b.after - a.after),
    }));
}
