/** A seeded generator (xorshift), so that the examples come out the same every time. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = Math.imul(seed, 0x9e3779b1) | 1;
  }

  between(min: number, max: number): number {
    this.state ^= this.state << 13;
    this.state ^= this.state >>> 17;
    this.state ^= this.state << 5;
    return min + ((max - min) * (this.state >>> 0)) / 2 ** 32;
  }

  /** Close to normal, with mean 0 and no far tails. */
  around(deviation: number): number {
    return deviation * (this.between(-1, 1) + this.between(-1, 1) + this.between(-1, 1));
  }
}

export function significant(value: number, digits: number): number {
  return Number(value.toPrecision(digits));
}

export function rounded(value: number, digits: number): number {
  return Number(value.toFixed(digits)) + 0;
}
