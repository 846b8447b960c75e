import { ownEntry, sum } from '../collections.ts';
import type { LimitSource, Side } from '../terms/limit-source.ts';
import type { Mandate, TagLimit } from '../scenario/scenario.ts';
import { patched, patchedAt } from './records.ts';

/** What accounts and mandates have in common. */
export type Terms = Omit<Mandate, 'name'>;

export interface Range {
  min?: number;
  max?: number;
}

/** One number among an account's limits. */
export interface LimitPlace {
  source: LimitSource;
  side: Side;
}

export function isSamePlace(a: LimitPlace, b: LimitPlace): boolean {
  const which = ({ source }: LimitPlace): string | number | undefined =>
    'index' in source ? source.index : 'asset' in source ? source.asset : undefined;
  return a.side === b.side && a.source.kind === b.source.kind && which(a) === which(b);
}

/** Undefined where the terms leave it to the default. */
export function limitAt(terms: Terms, { source, side }: LimitPlace): number | undefined {
  switch (source.kind) {
    case 'invested':
      return terms.invested?.[side];
    case 'bounds':
      return ownEntry<Range>(terms.bounds, source.asset)?.[side];
    case 'limits':
    case 'tagLimits':
      return terms[source.kind]?.[source.index]?.[side];
    case 'firmLimits':
      return undefined;
    default:
      return terms[source.kind];
  }
}

/** Bounds by asset with these sides changed. */
export function withBounds(bounds: Terms['bounds'], changes: [asset: string, sides: Range][]): Terms['bounds'] {
  const changed = new Map<string, Range>();
  for (const [asset, sides] of changes) {
    changed.set(asset, patched(changed.get(asset) ?? ownEntry<Range>(bounds, asset) ?? {}, sides));
  }
  return patched(bounds ?? {}, Object.fromEntries(changed));
}

/** Adds limits by tag. Each replaces an earlier one on the same tag and value. */
export function withTagLimits<Owner extends Terms>(owner: Owner, added: TagLimit[]): Owner {
  if (added.length === 0) return owner;
  const isReplaced = (old: TagLimit): boolean => added.some(({ tag, value }) => tag === old.tag && value === old.value);
  return { ...owner, tagLimits: [...(owner.tagLimits ?? []).filter((old) => !isReplaced(old)), ...added] };
}

export function withLimit<Owner extends Terms>(owner: Owner, { source, side }: LimitPlace, value?: number): Owner {
  const range: Range = { [side]: value };
  const change = (patch: Terms): Owner => patched<Terms>(owner, patch) as Owner;
  switch (source.kind) {
    case 'invested':
      return change({ invested: patched(owner.invested ?? {}, range) });
    case 'bounds':
      return change({ bounds: withBounds(owner.bounds, [[source.asset, range]]) });
    case 'limits':
      return change({ limits: patchedAt(owner.limits, source.index, range) });
    case 'tagLimits':
      return change({ tagLimits: patchedAt(owner.tagLimits, source.index, range) });
    case 'firmLimits':
      return owner;
    default:
      return change({ [source.kind]: value });
  }
}

/** The limits that are single numbers, by the names that the forms give them. */
export const PLAIN_LIMITS = {
  minWeight: { source: { kind: 'minWeight' }, side: 'min' },
  maxWeight: { source: { kind: 'maxWeight' }, side: 'max' },
  minInvested: { source: { kind: 'invested' }, side: 'min' },
  maxInvested: { source: { kind: 'invested' }, side: 'max' },
  maxTurnover: { source: { kind: 'maxTurnover' }, side: 'max' },
} satisfies Record<string, LimitPlace>;

export type PlainLimit = keyof typeof PLAIN_LIMITS;
export const PLAIN_LIMIT_KEYS = Object.keys(PLAIN_LIMITS) as PlainLimit[];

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
