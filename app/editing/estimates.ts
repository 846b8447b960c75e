import { scaleMatrix } from '../linalg/matrix-file.ts';
import type { Market } from '../scenario/market-file.ts';
import type { Account } from '../scenario/scenario.ts';
import { patched } from './records.ts';

/** What an account can see differently from the market. */
export type Estimate = 'expectedReturns' | 'covariance' | 'impact';

/**
 * Multiplies the account's own estimate, or else its copy of the market's, by a factor that is not negative. For
 * covariance the factor applies to volatilities.
 */
export function scaleEstimate(account: Account, estimate: Estimate, factor: number, market: Market): Account {
  if (estimate === 'expectedReturns') {
    const returns = account.expectedReturns ?? market.expectedReturns;
    return { ...account, expectedReturns: returns.map((value) => value * factor) };
  }
  const matrix = account[estimate] ?? market[estimate];
  return { ...account, [estimate]: scaleMatrix(matrix, estimate === 'covariance' ? factor ** 2 : factor) };
}

/** By position in the market. Undefined takes the market's figure, and an account that has only those has no view. */
export function withOwnReturns(account: Account, changes: Map<number, number | undefined>, market: Market): Account {
  const shared = market.expectedReturns;
  const own = shared.map((value, k) => (changes.has(k) ? changes.get(k) : account.expectedReturns?.[k]) ?? value);
  return patched(account, { expectedReturns: own.some((value, k) => value !== shared[k]) ? own : undefined });
}
