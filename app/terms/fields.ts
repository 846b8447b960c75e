// The limits as forms, files, sweeps and comparisons list them: number by number.
import { ownEntry } from '../collections.ts';
import type { Term } from '../glossary.ts';
import type { Entry, FieldDeclaration, ListLimit, RuleLimit } from './declaration.ts';
import { hasShape, isFirmSource, limitKeys, type KeyOf, type LimitSource, type LimitValues } from './limits.ts';
import { SIDE_NAMES, SIDES, type Range, type Side } from './range.ts';
import { LIMITS } from './registry.ts';
import { unitOfWeights } from './units.ts';

/** One number among the limits. */
export interface LimitPlace {
  source: LimitSource;
  side: Side;
}

export type PlainKey = KeyOf<'number' | 'range'>;
export type GroupKey = KeyOf<'byAsset' | 'list'>;
export type FieldKey = KeyOf<'number'> | `${Side}${Capitalize<KeyOf<'range'>>}`;

/** A percentage that every account has, or can be given. */
export interface LimitField extends FieldDeclaration, LimitPlace {
  key: FieldKey;
  source: { kind: PlainKey };
  /** In full: "Turnover cap", "Invested share, minimum". */
  title: string;
  glossary?: Term;
  /** What holds while it is empty. */
  fallback?: number;
  /** The least value that it takes. */
  min?: number;
}

function fieldsOf(kind: PlainKey): LimitField[] {
  const common = { source: { kind }, glossary: LIMITS[kind].glossary };
  if (hasShape(kind, 'number')) {
    const { field, side, label, fallback, schema } = LIMITS[kind];
    const min = schema.minValue ?? -Infinity;
    return [{ ...field, ...common, key: kind, side, title: label, fallback, ...(min > -Infinity && { min }) }];
  }
  const { fields, title, fallback } = LIMITS[kind];
  return SIDES.map((side) => ({
    ...fields[side],
    ...common,
    key: `${side}${kind[0].toUpperCase()}${kind.slice(1)}` as FieldKey,
    side,
    title: `${title}, ${SIDE_NAMES[side]}`,
    fallback: fallback?.[side],
  }));
}

export const LIMIT_FIELDS = limitKeys('number', 'range').flatMap(fieldsOf);

const isCommon = ({ source }: LimitField): boolean =>
  ['minWeight', 'maxWeight', 'invested', 'maxTurnover'].includes(source.kind);

/** Forms show the limits that most accounts have first, and the caps on risk and exposure apart from them. */
export const FIELD_GROUPS = {
  common: LIMIT_FIELDS.filter(isCommon),
  risk: LIMIT_FIELDS.filter((field) => !isCommon(field)),
};

export const FIELDS_BY_KEY = Object.fromEntries(LIMIT_FIELDS.map((field) => [field.key, field])) as Record<
  FieldKey,
  LimitField
>;

/** The limits that have many entries, those that cover most first. */
export const GROUP_KEYS = limitKeys('byAsset', 'list').reverse();

export function entriesOf(stated: LimitValues, kind: GroupKey): (Entry & { source: LimitSource })[] {
  if (hasShape(kind, 'byAsset')) {
    return Object.entries(stated[kind] ?? {}).map(([asset, range]) => {
      const names = { name: asset, label: `${asset} weight`, covers: asset };
      return { ...range, ...names, identity: { asset }, source: { kind, asset } };
    });
  }
  const limit: ListLimit<Range, object> = LIMITS[kind];
  return (stated[kind] ?? []).map((item, index) => ({ ...limit.describe(item, index), source: { kind, index } }));
}

/** What a rule says, part by part. */
export function describeRule(stated: LimitValues, kind: KeyOf<'rule'>): [name: string, text: string][] {
  const rule: RuleLimit<unknown> = LIMITS[kind];
  return stated[kind] === undefined ? [] : rule.describe(stated[kind]);
}

/** Undefined where the number is left to its default. */
export function limitAt(stated: LimitValues, { source, side }: LimitPlace): number | undefined {
  if (isFirmSource(source)) return undefined;
  if ('asset' in source) return ownEntry<Range>(stated[source.kind], source.asset)?.[side];
  if ('index' in source) return stated[source.kind]?.[source.index]?.[side];
  if (hasShape(source.kind, 'rule')) return undefined;
  const value = stated[source.kind];
  return typeof value === 'object' ? value[side] : value;
}

/** The sides of these limits that are in force, defaults included. */
export function rangeInForce(stated: LimitValues, ...kinds: PlainKey[]): Range {
  const fields = LIMIT_FIELDS.filter(({ source }) => kinds.includes(source.kind));
  return Object.fromEntries(fields.map((field) => [field.side, limitAt(stated, field) ?? field.fallback]));
}

export function isSamePlace(a: LimitPlace, b: LimitPlace): boolean {
  const which = ({ source }: LimitPlace): string | number | undefined =>
    'index' in source ? source.index : 'asset' in source ? source.asset : undefined;
  return a.side === b.side && a.source.kind === b.source.kind && which(a) === which(b);
}

export function unitOfEntry({ covers }: Pick<Entry, 'covers'>): 'percent' | 'number' {
  return typeof covers === 'string' ? 'percent' : unitOfWeights(Object.values(covers));
}

/** The unit of one of an account's or mandate's own limits. */
export function unitAt(source: LimitSource, stated: LimitValues = {}): 'percent' | 'number' {
  if (!('index' in source) || isFirmSource(source)) return 'percent';
  const limit: ListLimit<Range, object> = LIMITS[source.kind];
  const item = stated[source.kind]?.[source.index];
  return item ? unitOfEntry(limit.describe(item, source.index)) : 'percent';
}

/** "turnover at most 20%", "95% to 100% invested". `extent` is the part with the figures. */
export function stateLimit(kind: PlainKey, extent: string): string {
  const { shape, quantity } = LIMITS[kind];
  return shape === 'range' ? `${extent} ${quantity}` : `${quantity} ${extent}`;
}
