/** A seeded source of random figures (mulberry32). */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1);
  }

  uniform(low = 0, high = 1) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return low + ((high - low) * (((mixed ^ (mixed >>> 14)) >>> 0) + 0.5)) / 2 ** 32;
  }

  normal() {
    return Math.sqrt(-2 * Math.log(this.uniform())) * Math.cos(2 * Math.PI * this.uniform());
  }

  /** Both ends are included. */
  integer(low: number, high: number) {
    return Math.floor(this.uniform(low, high + 1));
  }

  chance(probability: number) {
    return this.uniform() < probability;
  }

  pick<Item>(items: readonly Item[]) {
    return items[this.integer(0, items.length - 1)];
  }

  shuffled<Item>(items: readonly Item[]) {
    return items
      .map((item) => ({ item, key: this.uniform() }))
      .sort((a, b) => a.key - b.key)
      .map(({ item }) => item);
  }

  normals(count: number, scale = 1) {
    return Array.from({ length: count }, () => scale * this.normal());
  }
}
