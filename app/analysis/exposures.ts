import type { Asset } from '../market/market-file.ts';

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
}

export interface TagExposures {
  tag: string;
  /** Largest target first. */
  groups: Exposure[];
}

function tagNames(assets: Asset[]): string[] {
  return [...new Set(assets.flatMap(({ tags }) => Object.keys(tags ?? {})))].sort();
}

/** In alphabetical order, with the assets that lack the tag in a last group, so that the groups cover the market. */
export function tagGroups(assets: Asset[], tag: string): TagGroup[] {
  const groups = new Map<string, number[]>();
  const untagged: number[] = [];
  assets.forEach(({ tags }, k) => {
    if (!tags || !Object.hasOwn(tags, tag)) untagged.push(k);
    else groups.set(tags[tag], [...(groups.get(tags[tag]) ?? []), k]);
  });
  const named = [...groups].map(([name, members]) => ({ name, members })).sort((a, b) => (a.name < b.name ? -1 : 1));
  return untagged.length > 0 ? [...named, { name: `No ${tag}`, members: untagged }] : named;
}

export function sumOver(members: number[], weights: Float64Array): number {
  return members.reduce((sum, k) => sum + weights[k], 0);
}

export function exposuresByTag(assets: Asset[], before: Float64Array, after: Float64Array): TagExposures[] {
  return tagNames(assets).map((tag) => ({
    tag,
    groups: tagGroups(assets, tag)
      .map(({ name, members }) => ({ name, before: sumOver(members, before), after: sumOver(members, after) }))
      .sort((a, b) => b.after - a.after),
  }));
}
