import { clamp, dot } from '../../linalg/vector.ts';
import type { Deviations } from './deviations.ts';

export interface Shrinkage {
  /** The share of the way from each sample correlation to `averageCorrelation`. */
  intensity: number;
  averageCorrelation: number;
}

/*
 * Ledoit and Wolf's (2004) best intensity toward constant correlation is (π − ρ) / (γ T), where, with deviations x,
 * their covariance s and average correlation r,
 *   π = Σ_ij Var(x_i x_j),   ρ = Σ_i Var(x_i²) + r Σ_i≠j (σ_j/σ_i) Cov(x_i², x_i x_j),   γ = Σ_i≠j (s_ij − r σ_i σ_j)².
 * The diagonal terms cancel. With x_it = σ_i z_it √T for unit rows z, each double sum over assets splits into a
 * product of single sums, so the work is one pass over the returns rather than one for each pair.
 */

/** `Σ_t Σ_i≠j σ_i² σ_j² z_it² z_jt²` and `Σ_t Σ_i≠j σ_i² σ_j² z_it³ z_jt`. */
function fourthMoments({ rows, volatilities }: Deviations): { squares: number; cubes: number } {
  const [first, second, third] = [0, 0, 0].map(() => new Float64Array(rows[0].length));
  let own = 0;
  rows.forEach((z, i) => {
    const variance = volatilities[i] ** 2;
    for (let t = 0; t < z.length; t++) {
      const square = variance * z[t] * z[t];
      first[t] += variance * z[t];
      second[t] += square;
      third[t] += square * z[t];
      own += square * square;
    }
  });
  return { squares: dot(second, second) - own, cubes: dot(third, first) - own };
}

export function ledoitWolfShrinkage(deviations: Deviations, correlations: Float64Array[]): Shrinkage {
  const { rows, volatilities } = deviations;
  const moving = volatilities.filter((volatility) => volatility > 0).length;
  if (moving < 3) return { intensity: 0, averageCorrelation: 0 };
  const sumOverPairs = (term: (correlation: number, scale: number) => number): number => {
    let sum = 0;
    for (let i = 0; i < rows.length; i++) {
      for (let j = 0; j < i; j++) sum += 2 * term(correlations[i][j], (volatilities[i] * volatilities[j]) ** 2);
    }
    return sum;
  };
  const average = sumOverPairs((correlation) => correlation) / (moving * (moving - 1));
  const distance = sumOverPairs((correlation, scale) => scale * (correlation - average) ** 2);
  const centres = sumOverPairs((correlation, scale) => scale * correlation * (correlation - average));
  const { squares, cubes } = fourthMoments(deviations);
  const noise = squares - average * cubes - centres / rows[0].length;
  return { intensity: distance > 0 ? clamp(noise / distance, 0, 1) : 0, averageCorrelation: average };
}
