import { ownEntry, sumOf } from '../collections.ts';
import { formatCount } from '../format.ts';
import type { Asset } from '../scenario/market-file.ts';
import { namesOf, positionsByTag } from '../terms/tags.ts';
import type { Limit } from '../terms/weighted-sums.ts';
import type { Account } from '../scenario/scenario.ts';

type Weights = Record<string, number>;

/** Something that a limit can be put on. One that stands for each of several things has a part for each. */
export interface Coverage {
  label: string;
  note: string;
  parts: { name: string; weights: Weights }[];
}

const byName = (a: string, b: string): number => a.localeCompare(b, 'en', { numeric: true });
export const ones = (ids: string[]): Weights => Object.fromEntries(ids.map((id) => [id, 1]));

/** The ids of the assets by tag, then by the tag's value, both in the order of their names. */
export function assetsByTag(assets: Asset[]): Map<string, Map<string, string[]>> {
  const groupsOf = (tag: string): Map<string, string[]> =>
    new Map(
      [...positionsByTag(assets, tag)]
        .sort(([a], [b]) => byName(a, b))
        .map(([value, members]) => [value, members.map((k) => assets[k].id)]),
    );
  return new Map(
    namesOf(assets, 'tags')
      .sort(byName)
      .map((tag) => [tag, groupsOf(tag)]),
  );
}

export function scoreNames(assets: Asset[]): string[] {
  return namesOf(assets, 'scores').sort();
}

function single(label: string, note: string, weights: Weights, name = label): Coverage {
  return { label, note, parts: [{ name, weights }] };
}

function each(kind: string, members: Coverage[]): Coverage {
  const parts = members.flatMap((member) => member.parts);
  return { label: `Each ${kind}`, note: formatCount(parts.length, 'limit'), parts };
}

/** Every tag, value of a tag, score and asset, widest first. */
export function coverages(assets: Asset[]): Coverage[] {
  const tags = [...assetsByTag(assets)].map(([tag, groups]) => ({
    tag,
    values: [...groups].map(([value, ids]) =>
      single(`${tag}: ${value}`, formatCount(ids.length, 'asset'), ones(ids), value),
    ),
  }));
  const scores = scoreNames(assets).map((score) => {
    const scored = assets.map(({ id, scores: own }): [string, number] => [id, ownEntry<number>(own, score) ?? 0]);
    return single(`${score} score`, 'weighted sum', Object.fromEntries(scored.filter(([, value]) => value !== 0)));
  });
  const singles = assets.map(({ id, name }) => single(id, name ?? '', ones([id])));
  const wide = [each('asset', singles), ...tags.map(({ tag, values }) => each(tag, values))];
  return [...wide, ...tags.flatMap(({ values }) => values), ...scores, ...singles];
}

/** "AAPL", "AAPL, MSFT" or "12 assets". */
export function describeWeights(weights: Weights): string {
  const ids = Object.keys(weights);
  return ids.length > 0 && ids.length <= 2 ? ids.join(', ') : formatCount(ids.length, 'asset');
}

function weightedSum(weights: Weights, positions: Weights | undefined): number {
  return sumOf(Object.entries(weights), ([id, weight]) => weight * (ownEntry<number>(positions, id) ?? 0));
}

/** What a limit's sum is at these positions: for a relative limit, less the benchmark's. */
export function heldUnder({ weights, relative }: Limit, positions: Weights, benchmark: Weights | undefined): number {
  return weightedSum(weights, positions) - (relative ? weightedSum(weights, benchmark) : 0);
}

/** What all accounts hold now, in currency. */
export function firmPositions(accounts: Account[]): Weights {
  const positions = new Map<string, number>();
  for (const { budget, holdings } of accounts) {
    for (const id in holdings) positions.set(id, (positions.get(id) ?? 0) + budget * holdings[id]);
  }
  return Object.fromEntries(positions);
}
