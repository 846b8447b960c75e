import { ownEntry } from '../collections.ts';

function isEmpty(value: unknown): boolean {
  return value === undefined || (typeof value === 'object' && value !== null && Object.keys(value).length === 0);
}

/** Equal as JSON, whatever the order of keys. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(Reflect.get(a, key), ownEntry(b, key)));
}

/**
 * `base` with these fields changed. One that becomes undefined or empty is left out, as a file would leave it out.
 * If nothing changes the result is `base` itself, which costs no save and no undo step.
 */
export function patched<Base extends object>(base: Base, patch: Partial<Base>): Base {
  const changes = Object.entries(patch)
    .map(([key, value]): [string, unknown] => [key, isEmpty(value) ? undefined : value])
    .filter(([key, value]) => value !== ownEntry(base, key));
  if (changes.length === 0) return base;
  const entries = [...new Map([...Object.entries(base), ...changes])];
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Base;
}

/** As `map`, but the list itself if no item changes. */
export function revised<Item>(items: Item[], revise: (item: Item, at: number) => Item): Item[] {
  const next = items.map(revise);
  return next.every((item, at) => item === items[at]) ? items : next;
}

export function patchedAt<Item extends object>(items: Item[] = [], index: number, patch: Partial<Item>): Item[] {
  return revised(items, (item, at) => (at === index ? patched(item, patch) : item));
}

export function removedAt<Item>(items: Item[] = [], index: number): Item[] {
  return items.filter((_, at) => at !== index);
}
