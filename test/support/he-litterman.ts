// The seven equity markets of G. He and R. Litterman, "The Intuition Behind Black-Litterman Model Portfolios" (1999).
export const COUNTRIES = ['AU', 'CA', 'FR', 'DE', 'JP', 'UK', 'US'];
export const MARKET_WEIGHTS = { AU: 0.016, CA: 0.022, FR: 0.052, DE: 0.055, JP: 0.116, UK: 0.124, US: 0.615 };

const VOLATILITIES = [0.16, 0.203, 0.248, 0.271, 0.21, 0.2, 0.187];
const BELOW_DIAGONAL = [
  [],
  [0.488],
  [0.478, 0.664],
  [0.515, 0.655, 0.861],
  [0.439, 0.31, 0.355, 0.354],
  [0.512, 0.608, 0.783, 0.777, 0.405],
  [0.491, 0.779, 0.668, 0.653, 0.306, 0.652],
];

export const COVARIANCE = VOLATILITIES.map((a, i) =>
  VOLATILITIES.map((b, j) => a * b * (BELOW_DIAGONAL[i][j] ?? BELOW_DIAGONAL[j][i] ?? 1)),
);

/** Excess returns in percent, as printed: in equilibrium, and with Germany 5% above the rest of Europe. */
export const EQUILIBRIUM = [3.9, 6.9, 8.4, 9.0, 4.3, 6.8, 7.6];
export const WITH_GERMAN_VIEW = [4.3, 7.6, 9.3, 11.0, 4.5, 7.0, 8.1];

export function inPercent(fractions: number[]) {
  return fractions.map((fraction) => Math.round(1_000 * fraction) / 10);
}
