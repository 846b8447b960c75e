export function sumOf<Item>(items: ArrayLike<Item>, figure: (item: Item, at: number) => number): number {
  let total = 0;
  for (let at = 0; at < items.length; at++) total += figure(items[at], at);
  return total;
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let at = 0; at < values.length; at++) total += values[at];
  return total;
}

/** NaN for no values. */
export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** `Map.groupBy`, which Electron 25 lacks. Groups and their members stay in the order in which they are met. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Only the record's own entry, so that an asset or a tag may be called `constructor`. */
export function ownEntry<Value>(record: Record<string, Value> | object | undefined, key: string): Value | undefined {
  return record && Object.hasOwn(record, key) ? Reflect.get(record, key) : undefined;
}

/** The map's entry for `key`, which is made when it is first asked for. */
export function cached<Key, Value>(map: Map<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = make()));
  return value;
}

export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[];
}

/** A record with an entry for each key, in their order. */
export function recordOf<Key extends string, Value>(
  keys: readonly Key[],
  valueOf: (key: Key) => Value,
): Record<Key, Value> {
  return Object.fromEntries(keys.map((key) => [key, valueOf(key)])) as Record<Key, Value>;
}
