import { describe, expect, it } from 'vitest';
import { sum } from '../../../app/collections.ts';
import { shareAmount, shareQuantity, toCents } from '../../../app/trading/pro-rata.ts';
import { Random } from '../../support/seeded.ts';

const claimsOf = (quantities: number[]) => quantities.map((quantity, at) => ({ id: `A${at}`, quantity }));

describe('sharing a partial fill', () => {
  it.each([
    [150, [100, 200], 1, [50, 100]],
    [100, [100, 100, 100], 1, [34, 33, 33]],
    [500, [300, 700], 100, [200, 300]],
    [250, [300, 700], 100, [100, 150]],
    [600, [50, 50, 50, 50, 1000], 100, [50, 50, 0, 0, 500]],
    [20, [10.5, 10.5], 1, [10, 10]],
    [20.5, [10, 10.7], 1, [10, 10.5]],
    [1, [1, 2], 1e-6, [0.333333, 0.666667]],
    [12.3456789, [12.3456789], 1, [12.3456789]],
  ])('gives %s of %j in steps of %s as %j', (filled, ordered, step, parts) => {
    expect(shareQuantity(filled, claimsOf(ordered), step)).toEqual(parts);
  });

  it('totals the fill, keeps within each order and a step of its part, in any order of accounts', () => {
    for (let seed = 0; seed < 500; seed++) {
      const random = new Random(seed);
      const step = random.pick([1, 1, 10, 100]);
      const isOdd = random.chance(0.3);
      const size = () => step * random.integer(1, 30) + (isOdd ? random.integer(0, 4 * step) / 4 : 0);
      const claims = claimsOf(Array.from({ length: random.integer(1, 12) }, size));
      const total = sum(claims.map(({ quantity }) => quantity));
      const filled = isOdd ? random.integer(1, 4 * total) / 4 : step * random.integer(1, total / step);
      const parts = shareQuantity(filled, claims, step);
      expect(sum(parts)).toBe(filled);
      const cents = random.integer(0, 1e7);
      const amounts = shareAmount(cents / 100, claims);
      expect(sum(amounts.map(toCents))).toBe(cents);
      claims.forEach(({ quantity }, at) => {
        expect(parts[at]).toBeLessThanOrEqual(quantity);
        expect(Math.abs(100 * amounts[at] - (cents * quantity) / total)).toBeLessThanOrEqual(1);
        if (isOdd) return;
        expect(parts[at] % step).toBe(0);
        expect(Math.abs(parts[at] - (filled * quantity) / total)).toBeLessThan(step);
      });
      const order = random.shuffled([...claims.keys()]);
      const shuffled = order.map((at) => claims[at]);
      expect(shareQuantity(filled, shuffled, step)).toEqual(order.map((at) => parts[at]));
      expect(shareAmount(cents / 100, shuffled)).toEqual(order.map((at) => amounts[at]));
    }
  });
});
