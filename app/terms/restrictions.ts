import { z } from 'zod';
import type { Ban, Reading, RuleLimit, Subject } from './declaration.ts';
import { outward, SIDES, type Side } from './range.ts';

export const RESTRICTIONS = ['noBuy', 'noSell', 'frozen'] as const;
export type Restriction = (typeof RESTRICTIONS)[number];

export const RESTRICTION_NAMES: Record<Restriction, string> = {
  noBuy: 'Do not buy',
  noSell: 'Do not sell',
  frozen: 'Frozen',
};

const BANNED_SIDES: Record<Restriction, readonly Side[]> = { noBuy: ['max'], noSell: ['min'], frozen: SIDES };
const TRADES = { min: 'selling', max: 'buying' };

function readingsOf(ban: Ban, { universe, holdings }: Subject, weights: Float64Array): Reading[] {
  const { side, assets, centre = holdings } = ban;
  const passed = assets.filter((k) => outward({ side }) * (weights[k] - centre[k]) > 0);
  return Array.from(passed, (k) => {
    const { id } = universe.assets[k];
    return { name: `restricted weight in ${id}`, asset: id, value: weights[k], [side]: centre[k] };
  });
}

/** A limit that says no more than which assets may not be bought, or sold. */
function rule<Value>(declared: Omit<RuleLimit<Value>, 'shape' | 'compile' | 'measure'>): RuleLimit<Value> {
  return {
    ...declared,
    shape: 'rule',
    compile: (value, subject) =>
      declared.bans(value, subject).map((ban) => ({ form: 'box', value: 0, centre: subject.holdings, ...ban })),
    measure: (value, subject, weights) =>
      declared.bans(value, subject).flatMap((ban) => readingsOf(ban, subject, weights)),
  };
}

/** An account's own restrictions, by asset. Those that assets have for every account apply with them. */
export const restrictions = rule<Record<string, Restriction>>({
  schema: z.record(z.string(), z.enum(RESTRICTIONS)),
  label: 'Restrictions',
  noun: 'restriction',
  fallback: {},
  describe: (own) => Object.entries(own).map(([id, restriction]) => [id, RESTRICTION_NAMES[restriction].toLowerCase()]),
  bans(own, { universe, idle, otherIds }) {
    if (idle) return SIDES.map((side) => ({ side, assets: universe.everyAsset, name: 'no trading' }));
    // An other holding whose shares are not known stays one, even once its asset has joined the market.
    const others = otherIds.filter((id) => universe.has(id)).map((id) => [id, 'frozen'] as const);
    return [...Object.entries(own), ...universe.restricted, ...others].flatMap(([id, restriction]) =>
      BANNED_SIDES[restriction].map((side) => ({
        side,
        assets: universe.only(id),
        name: `no ${TRADES[side]} of ${id}`,
      })),
    );
  },
});

/** Only the names of the benchmark, or model, may be bought. Others may be kept or sold, and their shorts covered. */
export const benchmarkOnly = rule<boolean>({
  schema: z.boolean(),
  label: 'Buys',
  noun: 'rule',
  describe: (only) => (only ? [['Only', 'the benchmark’s names']] : []),
  bans(only, { universe, benchmark, holdings }) {
    if (!only) return [];
    const outside = universe.everyAsset.filter((k) => benchmark[k] <= 0);
    const [others, shorts] = [outside.filter((k) => holdings[k] >= 0), outside.filter((k) => holdings[k] < 0)];
    const ban = { side: 'max', name: 'no buying outside the benchmark' } as const;
    return [
      { ...ban, assets: others },
      ...(shorts.length > 0 ? [{ ...ban, assets: shorts, centre: universe.constant(0) }] : []),
    ];
  },
});
