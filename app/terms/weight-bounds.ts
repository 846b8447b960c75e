import { z } from 'zod';
import { ownEntry } from '../collections.ts';
import type { AssetLimit, Compiled, NumberLimit, Reading } from './declaration.ts';
import { excessOver, outward, rangeSchema, SIDES, type Range, type Side } from './range.ts';

function weightReading(asset: string, value: number, range: Range): Reading {
  return { name: `weight in ${asset}`, asset, value, ...range };
}

/** A bound on every asset that has none of its own on this side. */
function generalBound(side: Side): Omit<NumberLimit, 'label' | 'field'> {
  const sign = outward({ side });
  return {
    shape: 'number',
    schema: z.number(),
    side,
    quantity: 'each asset',
    // It also covers the assets whose own bound is tighter, because deleting that bound brings this one back. A
    // conflict therefore names an asset's bound only where that makes the difference.
    compile(value, { universe, bounds }) {
      const looser = Object.keys(bounds).filter((id) => sign * ((bounds[id][side] ?? value) - value) > 0);
      const exempt = new Set(looser.map((id) => universe.position(id)));
      const assets = exempt.size === 0 ? universe.everyAsset : universe.everyAsset.filter((k) => !exempt.has(k));
      return [{ form: 'box', side, value, assets }];
    },
    measure(value, { universe, bounds }, weights) {
      const readings: Reading[] = [];
      for (let k = 0; k < weights.length; k++) {
        if (sign * (weights[k] - value) <= 0) continue;
        const { id } = universe.assets[k];
        const isReplaced = ownEntry<Range>(bounds, id)?.[side] !== undefined;
        if (!isReplaced) readings.push(weightReading(id, weights[k], { [side]: value }));
      }
      return readings;
    },
  };
}

export const minWeight: NumberLimit = {
  ...generalBound('min'),
  label: 'Minimum weight',
  fallback: 0,
  field: {
    label: 'Min weight',
    headings: 'minweight minimumweight weightmin minposition minimumposition lowerbound min minimum',
    hint: (value = 0) => (value < 0 ? 'Shorts are allowed' : 'Below 0 allows shorts'),
    sweep: () => ({ from: -0.04, to: 0 }),
  },
};

export const maxWeight: NumberLimit = {
  ...generalBound('max'),
  label: 'Maximum weight',
  fallback: 1,
  field: {
    label: 'Max weight',
    headings: 'maxweight maximumweight weightmax maxposition maximumposition positionlimit upperbound max maximum',
    hint: () => 'In any one asset',
    sweep(assetCount, isStated) {
      const twiceEven = Math.min(0.5, Math.ceil(200 / assetCount) / 100);
      return isStated ? undefined : { from: twiceEven, to: Math.min(1, 5 * twiceEven) };
    },
  },
};

/** A side that is given replaces the account's general bound. */
export const bounds: AssetLimit = {
  shape: 'byAsset',
  schema: z.record(z.string(), rangeSchema),
  label: 'Asset bounds',
  noun: 'bound',
  compile(ranges, { universe }) {
    const boxes: Compiled[] = [];
    for (const asset in ranges) {
      for (const side of SIDES) {
        const value = ranges[asset][side];
        if (value === undefined) continue;
        boxes.push({
          form: 'box',
          side,
          value,
          assets: universe.only(asset),
          name: `bounds: ${asset}`,
          place: { asset },
        });
      }
    }
    return boxes;
  },
  measure(ranges, { universe }, weights) {
    const weightOf = (id: string): number => weights[universe.position(id)];
    const outside = Object.keys(ranges).filter((id) => excessOver(ranges[id], weightOf(id)) > 0);
    return outside.map((id) => weightReading(id, weightOf(id), ranges[id]));
  },
};

/** Whether this is the usual minimum weight of 0, which managers know as "no short sales". */
export function barsShorts({ source, value }: { source: { kind: string }; value: number }): boolean {
  return source.kind === 'minWeight' && value === 0;
}
