export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

export function maxAbs(a: Float64Array): number {
  let largest = 0;
  // Few entries are the largest so far, and comparing is quicker than `Math.max`, which is left to pass NaN on.
  for (let i = 0; i < a.length; i++) if (!(Math.abs(a[i]) <= largest)) largest = Math.max(largest, Math.abs(a[i]));
  return largest;
}

export function sumAbs(a: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i]);
  return sum;
}

export function isZero(a: Float64Array): boolean {
  return a.every((value) => value === 0);
}

/** `target += scale × source`. */
export function addScaled(target: Float64Array, scale: number, source: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * source[i];
}

/** `target += scale × (a − b)`. */
export function addScaledDifference(target: Float64Array, scale: number, a: Float64Array, b: Float64Array): void {
  for (let i = 0; i < target.length; i++) target[i] += scale * (a[i] - b[i]);
}

export function difference(a: Float64Array, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] - b[i];
  return result;
}

export function clamp(value: number, min: number, max: number): number {
  return value < min ? min : value > max ? max : value;
}

export function areEqual(a: Float64Array | Int32Array, b: Float64Array | Int32Array): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
