import { ownEntry, sum } from '../collections.ts';
import type { Mandate } from '../scenario/scenario.ts';
import type { LimitPlace } from '../terms/fields.ts';
import { hasShape, isFirmSource } from '../terms/limits.ts';
import type { Range } from '../terms/range.ts';
import { tagLimits, type TagLimit } from '../terms/tag-limits.ts';
import { patched, patchedAt } from './records.ts';

/** What accounts and mandates have in common. */
export type Terms = Omit<Mandate, 'name'>;

/** Bounds by asset with these sides changed. */
export function withBounds(bounds: Terms['bounds'], changes: [asset: string, sides: Range][]): Terms['bounds'] {
  const changed = new Map<string, Range>();
  for (const [asset, sides] of changes) {
    changed.set(asset, patched(changed.get(asset) ?? ownEntry<Range>(bounds, asset) ?? {}, sides));
  }
  return patched(bounds ?? {}, Object.fromEntries(changed));
}

/** Adds limits by tag. Each replaces an earlier one on the same tag and value that is counted in the same way. */
export function withTagLimits<Owner extends Terms>(owner: Owner, added: TagLimit[]): Owner {
  if (added.length === 0) return owner;
  const isReplaced = (old: TagLimit): boolean => added.some((limit) => tagLimits.keyOf(limit) === tagLimits.keyOf(old));
  return { ...owner, tagLimits: [...(owner.tagLimits ?? []).filter((old) => !isReplaced(old)), ...added] };
}

export function withLimit<Owner extends Terms>(owner: Owner, { source, side }: LimitPlace, value?: number): Owner {
  const range: Range = { [side]: value };
  const change = (term: unknown): Owner => patched<Terms>(owner, { [source.kind]: term }) as Owner;
  if (isFirmSource(source) || hasShape(source.kind, 'rule')) return owner;
  if ('asset' in source) return change(withBounds(owner[source.kind], [[source.asset, range]]));
  if ('index' in source) return change(patchedAt<Range>(owner[source.kind], source.index, range));
  return change(hasShape(source.kind, 'range') ? patched(owner[source.kind] ?? {}, range) : value);
}

/** Weights by asset with these changed. A zero is the same as no entry. */
export function withWeights(
  weights: Record<string, number> | undefined,
  changes: [asset: string, weight: number | undefined][],
): Record<string, number> {
  return patched(weights ?? {}, Object.fromEntries(changes.map(([asset, weight]) => [asset, weight || undefined])));
}

export function totalWeight(weights: Record<string, number> | undefined): number {
  return sum(Object.values(weights ?? {}));
}
