import fc from 'fast-check';
import { expect, test } from 'vitest';
import { affine, combine, toDoubleDouble, type DoubleDouble } from '../../../app/linalg/double-double.ts';

const whole = fc.integer({ min: -(2 ** 48), max: 2 ** 48 });
const exactly = ({ high, low }: DoubleDouble) => BigInt(high[0]) + BigInt(low[0]);

test('sums of products keep 100 bits', () => {
  const property = fc.property(fc.array(fc.tuple(whole, whole), { maxLength: 8 }), whole, whole, (pairs, a, b) => {
    const [row, x] = [0, 1].map((at) => Float64Array.from(pairs, (pair) => pair[at]));
    const sum = combine(affine([row], toDoubleDouble(x)), a, toDoubleDouble(Float64Array.of(b)));
    expect(exactly(sum)).toBe([...pairs, [a, b]].reduce((total, [p, q]) => total + BigInt(p) * BigInt(q), 0n));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
