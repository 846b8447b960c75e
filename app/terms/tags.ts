import { groupBy, ownEntry } from '../collections.ts';
import type { Asset } from '../scenario/market-file.ts';

/** The names of the tags, or of the scores, that any of the assets has. */
export function namesOf(assets: readonly Asset[], field: 'tags' | 'scores'): string[] {
  return [...new Set(assets.flatMap((asset) => Object.keys(asset[field] ?? {})))];
}

/** The positions of the assets that have `tag`, by its value. */
export function positionsByTag(assets: readonly Asset[], tag: string): Map<string, number[]> {
  const groups = groupBy(assets.keys(), (k) => ownEntry<string>(assets[k].tags, tag));
  return new Map([...groups].filter((group): group is [string, number[]] => group[0] !== undefined));
}
