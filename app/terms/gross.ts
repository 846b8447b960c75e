import { z } from 'zod';
import type { NumberLimit } from './declaration.ts';

/** Longs plus shorts. */
export function grossOf(weights: Iterable<number>): number {
  let gross = 0;
  for (const weight of weights) gross += Math.abs(weight);
  return gross;
}

function describeBook(cap = 0): string {
  if (cap <= 1) return 'Longs plus shorts';
  const [long, short] = [cap + 1, cap - 1].map((twice) => Number((50 * twice).toFixed(2)));
  return `${long}/${short}, if fully invested`;
}

export const maxGross: NumberLimit = {
  shape: 'number',
  schema: z.number().nonnegative(),
  side: 'max',
  label: 'Gross exposure cap',
  quantity: 'gross exposure',
  glossary: 'grossExposure',
  nearWhole: true,
  field: {
    label: 'Max gross',
    headings: `maxgross maxgrossexposure maximumgross maximumgrossexposure grossmax grossexposuremax grosscap
      grossexposurecap grosslimit grossexposurelimit grossexposure`,
    hint: describeBook,
    sweep: () => ({ from: 1, to: 2 }),
  },
  compile: (max, { universe }) => [{ form: 'l1', centre: universe.constant(0), scale: 1, max }],
  measure: (max, _, weights) => [{ name: 'gross exposure', value: grossOf(weights), max }],
};
