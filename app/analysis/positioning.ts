import { difference, maxAbs } from '../linalg/vector.ts';

/** The sums of the long and of the short weights, both positive, and the two together. */
export interface LongShort {
  long: number;
  short: number;
  gross: number;
}

/** How far weights stand from their benchmark. Without one they are measured against cash. */
export interface ActiveWeights {
  /** Half the sum of the absolute active weights, cash included: 0 on the benchmark, and 1 with nothing in common. */
  activeShare: number;
  /** The size of the largest overweight or underweight. */
  largestActive: number;
}

export function longShortOf(weights: Float64Array): LongShort {
  let [long, short] = [0, 0];
  for (const weight of weights) {
    if (weight > 0) long += weight;
    else short -= weight;
  }
  return { long, short, gross: long + short };
}

export function activeWeightsOf(weights: Float64Array, benchmark: Float64Array): ActiveWeights {
  const active = difference(weights, benchmark);
  const { long, short, gross } = longShortOf(active);
  return { activeShare: (gross + Math.abs(long - short)) / 2, largestActive: maxAbs(active) };
}
