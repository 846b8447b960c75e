import { groupBy, ownEntry } from '../collections.ts';

/** What a limit can know an asset by. */
export interface TaggedAsset {
  id: string;
  restriction?: 'noBuy' | 'noSell' | 'frozen';
  tags?: Record<string, string>;
  scores?: Record<string, number>;
}

/** The names of the tags, or of the scores, that any of the assets has. */
export function namesOf(assets: readonly TaggedAsset[], field: 'tags' | 'scores'): string[] {
  return [...new Set(assets.flatMap((asset) => Object.keys(asset[field] ?? {})))];
}

/** The positions of the assets that have `tag`, by its value. */
export function positionsByTag(assets: readonly TaggedAsset[], tag: string): Map<string, number[]> {
  const groups = groupBy(assets.keys(), (k) => ownEntry<string>(assets[k].tags, tag));
  return new Map([...groups].filter((group): group is [string, number[]] => group[0] !== undefined));
}
