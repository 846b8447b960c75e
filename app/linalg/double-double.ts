/** A vector with about 32 digits an entry: entry `i` is `high[i] + low[i]`, and `high[i]` is the nearest double. */
export interface DoubleDouble {
  high: Float64Array;
  low: Float64Array;
}

/** 2²⁷ + 1, which splits a double into halves whose products are exact (Dekker). */
const SPLITTER = 134_217_729;

export function toDoubleDouble(values: Float64Array): DoubleDouble {
  return { high: values.slice(), low: new Float64Array(values.length) };
}

export function copyDoubleDouble({ high, low }: DoubleDouble): DoubleDouble {
  return { high: high.slice(), low: low.slice() };
}

/** What `a + b` loses when it is rounded to `sum`. */
function sumError(a: number, b: number, sum: number): number {
  const share = sum - a;
  return a - (sum - share) + (b - share);
}

/** What `a × b` loses when it is rounded to `product`. */
function productError(a: number, b: number, product: number): number {
  const aHead = SPLITTER * a - (SPLITTER * a - a);
  const bHead = SPLITTER * b - (SPLITTER * b - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
}

/** `target[i] += high + low`. */
export function addAt(target: DoubleDouble, i: number, high: number, low = 0): void {
  const sum = target.high[i] + high;
  const rest = sumError(target.high[i], high, sum) + target.low[i] + low;
  target.high[i] = sum + rest;
  target.low[i] = sumError(sum, rest, target.high[i]);
}

/** `target += (scale + scaleLow) × source`. */
export function addMultiple(target: DoubleDouble, source: Float64Array, scale: number, scaleLow = 0): void {
  if (scale === 0) return;
  for (let i = 0; i < source.length; i++) {
    const product = source[i] * scale;
    if (product !== 0) addAt(target, i, product, productError(source[i], scale, product) + source[i] * scaleLow);
  }
}

/** `a + scale × b`. */
export function combine(a: DoubleDouble, scale: number, b: DoubleDouble): DoubleDouble {
  const sum = copyDoubleDouble(a);
  addMultiple(sum, b.high, scale);
  addMultiple(sum, b.low, scale);
  return sum;
}

/** `offset + rows × x`. */
export function affine(
  rows: Float64Array[],
  x: DoubleDouble,
  offset: Float64Array = new Float64Array(rows.length),
): DoubleDouble {
  const result = toDoubleDouble(offset);
  const { high, low } = x;
  rows.forEach((row, i) => {
    let sum = 0;
    let rest = 0;
    for (let j = 0; j < row.length; j++) {
      const product = row[j] * high[j];
      if (product === 0) continue;
      const next = sum + product;
      rest += sumError(sum, product, next) + productError(row[j], high[j], product) + row[j] * low[j];
      sum = next;
    }
    addAt(result, i, sum, rest);
  });
  return result;
}

/** `x[i] − value`, exact to its own last digit. */
export function excess(x: DoubleDouble, i: number, value: number): number {
  return x.high[i] - value + x.low[i];
}
