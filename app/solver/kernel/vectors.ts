// The loops that the solvers spend their time in, two doubles at a time. Vectors are padded to an even length.

export type Vector = StaticArray<f64>;
export type Indices = StaticArray<i32>;

export function padded(length: i32): i32 {
  return (length + 1) & ~1;
}

export function newVector(length: i32): Vector {
  return new StaticArray<f64>(padded(length));
}

export function newIndices(length: i32): Indices {
  return new StaticArray<i32>(padded(length));
}

export function addressOf(vector: Vector, index: i32 = 0): usize {
  return changetype<usize>(vector) + (usize(index) << 3);
}

export function pairAt(vector: Vector, k: i32): v128 {
  return v128.load(changetype<usize>(vector) + (usize(k) << 3));
}

/** Two indices, each widened to the lane of a double. */
export function indexPairAt(indices: Indices, k: i32): v128 {
  return v128.load32x2_s(changetype<usize>(indices) + (usize(k) << 2));
}

export function storeIndexPair(indices: Indices, k: i32, pair: v128): void {
  v128.store64_lane(changetype<usize>(indices) + (usize(k) << 2), i32x4.shuffle(pair, pair, 0, 2, 0, 2), 0);
}

export function clear(vector: Vector, count: i32): void {
  memory.fill(addressOf(vector), 0, usize(count) << 3);
}

export function copy(target: Vector, source: Vector, count: i32): void {
  memory.copy(addressOf(target), addressOf(source), usize(count) << 3);
}

export function sumLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

function addProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

export function dot(a: usize, b: usize, count: i32): f64 {
  const end = usize(count) << 3;
  let even = f64x2.splat(0);
  let odd = even;
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    even = addProduct(even, v128.load(a + at), v128.load(b + at));
    odd = addProduct(odd, v128.load(a + at, 16), v128.load(b + at, 16));
  }
  let sum = sumLanes(f64x2.add(even, odd));
  for (; at < end; at += 8) sum += load<f64>(a + at) * load<f64>(b + at);
  return sum;
}

/** `target += scale × source`. */
export function addScaled(target: usize, scale: f64, source: usize, count: i32): void {
  const end = usize(count) << 3;
  const factor = f64x2.splat(scale);
  let at: usize = 0;
  for (; at + 32 <= end; at += 32) {
    v128.store(target + at, addProduct(v128.load(target + at), factor, v128.load(source + at)));
    v128.store(target + at, addProduct(v128.load(target + at, 16), factor, v128.load(source + at, 16)), 16);
  }
  for (; at < end; at += 8) store<f64>(target + at, load<f64>(target + at) + scale * load<f64>(source + at));
}

/** A row-major table whose rows are padded to `stride` entries. */
export class Table {
  constructor(
    readonly values: Vector,
    readonly stride: i32,
  ) {}

  row(index: i32): usize {
    return addressOf(this.values, index * this.stride);
  }

  /** `out[c] = row(rows[c]) · x` for `c < count`. */
  multiply(rows: Indices, count: i32, x: Vector, out: Vector): void {
    const end = usize(this.stride) << 3;
    const source = addressOf(x);
    let c = 0;
    for (; c + 4 <= count; c += 4) {
      const r0 = this.row(rows[c]);
      const r1 = this.row(rows[c + 1]);
      const r2 = this.row(rows[c + 2]);
      const r3 = this.row(rows[c + 3]);
      let s0 = f64x2.splat(0);
      let s1 = s0;
      let s2 = s0;
      let s3 = s0;
      for (let at: usize = 0; at < end; at += 16) {
        const pair = v128.load(source + at);
        s0 = addProduct(s0, pair, v128.load(r0 + at));
        s1 = addProduct(s1, pair, v128.load(r1 + at));
        s2 = addProduct(s2, pair, v128.load(r2 + at));
        s3 = addProduct(s3, pair, v128.load(r3 + at));
      }
      out[c] = sumLanes(s0);
      out[c + 1] = sumLanes(s1);
      out[c + 2] = sumLanes(s2);
      out[c + 3] = sumLanes(s3);
    }
    for (; c < count; c++) out[c] = dot(this.row(rows[c]), source, this.stride);
  }

  /** Adds `Σ weights[c] × row(rows[c])` to the first `width` entries at `target`; `width` is even. */
  combine(rows: Indices, weights: Vector, count: i32, target: usize, width: i32): void {
    const end = usize(width) << 3;
    let c = 0;
    for (; c + 4 <= count; c += 4) {
      const r0 = this.row(rows[c]);
      const r1 = this.row(rows[c + 1]);
      const r2 = this.row(rows[c + 2]);
      const r3 = this.row(rows[c + 3]);
      const w0 = f64x2.splat(weights[c]);
      const w1 = f64x2.splat(weights[c + 1]);
      const w2 = f64x2.splat(weights[c + 2]);
      const w3 = f64x2.splat(weights[c + 3]);
      for (let at: usize = 0; at < end; at += 16) {
        const first = addProduct(f64x2.mul(w0, v128.load(r0 + at)), w1, v128.load(r1 + at));
        const second = addProduct(f64x2.mul(w2, v128.load(r2 + at)), w3, v128.load(r3 + at));
        v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.add(first, second)));
      }
    }
    for (; c < count; c++) addScaled(target, weights[c], this.row(rows[c]), width);
  }
}
