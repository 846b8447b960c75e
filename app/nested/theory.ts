import type { TheoryBounds } from './diagnostics.ts';

export type Constants = Pick<TheoryBounds, 'upperNorm' | 'lowerNorm' | 'diameter' | 'lipschitz'>;

/** The theorem's small η. Any value in (0, ½) gives a valid bound. */
const ETA = 0.01;

/**
 * Theorem 3 at the precision `tolerance`. It needs L < 1: otherwise both operators are divided by 2L, which keeps
 * their solutions, and the precision with them, so that it still speaks of the operators as given.
 */
export function theoryBounds(constants: Constants, tolerance: number): TheoryBounds {
  const scale = constants.lipschitz < 1 ? 1 : 2 * constants.lipschitz;
  const [h, r, l] = [constants.upperNorm / scale, constants.lowerNorm / scale, constants.lipschitz / scale];
  const d = constants.diameter;
  const outerIterations = Math.min(Math.ceil(((h + 1) * scale) / tolerance), Number.MAX_VALUE);

  // σ = I_max × ⌈max(B × C₁, B^(1/(1−2η)) × C₂)⌉ with B = I_max⁸ (D + R)⁴ / (1 − L)², all as logarithms.
  const base = 8 * Math.log10(outerIterations) + 4 * Math.log10(d + r) - 2 * Math.log10(1 - l);
  const logC1 = 4 * Math.log10(Math.hypot(d, Math.sqrt(5 / 4) * (r + h)));
  const first = base + logC1;
  const second = (base + 4 * Math.log10(r + h) - 2 * Math.log10(4 * ETA)) / (1 - 2 * ETA);
  const log10Iterations = Math.log10(outerIterations) + Math.max(0, first, second);
  return { ...constants, outerIterations, log10Iterations };
}

/** Proposition 1's ε_low, for a point that passes the acceptance test with `epsilon` at `tau`. */
export function lowerLevelBound(epsilon: number, tau: number, { upperNorm, diameter }: Constants): number {
  return epsilon + (upperNorm * diameter) / tau;
}
