/** The values used last, within a count and a total size. The very last is kept whatever its size. */
export class Recent<Key, Value> {
  readonly #entries = new Map<Key, { value: Value; size: number }>();
  readonly #maxCount: number;
  readonly #maxSize: number;

  constructor(maxCount: number, maxSize = Infinity) {
    this.#maxCount = maxCount;
    this.#maxSize = maxSize;
  }

  get(key: Key): Value | undefined {
    const entry = this.#entries.get(key);
    return entry && this.set(key, entry.value, entry.size);
  }

  set(key: Key, value: Value, size = 0): Value {
    const entries = this.#entries;
    entries.delete(key);
    entries.set(key, { value, size });
    let total = [...entries.values()].reduce((sum, entry) => sum + entry.size, 0);
    for (const [oldest, entry] of entries) {
      if (oldest === key || (entries.size <= this.#maxCount && total <= this.#maxSize)) break;
      entries.delete(oldest);
      total -= entry.size;
    }
    return value;
  }

  values(): Value[] {
    return [...this.#entries.values()].map((entry) => entry.value);
  }
}
