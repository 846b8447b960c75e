import { revalued } from '../../../app/scenario/positions.ts';
import type { Account, Scenario } from '../../../app/scenario/scenario.ts';

/** AAA costs 100, BBB 30 and CCC 7. DDD has no price. */
export function bookOf(accounts: Partial<Account>[], changes: Partial<Scenario> = {}): Scenario {
  const assets = [{ id: 'AAA', price: 100 }, { id: 'BBB', price: 30 }, { id: 'CCC', price: 7 }, { id: 'DDD' }];
  return revalued({
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets,
      expectedReturns: [0.08, 0.06, 0.05, 0.04],
      covariance: { diagonal: [0.04, 0.04, 0.04, 0.04] },
      impact: { diagonal: [1e-10, 1e-10, 1e-10, 1e-10] },
    },
    accounts: accounts.map((account, v) => ({ id: `A${v}`, budget: 10_000, riskAversion: 4, ...account })),
    ...changes,
  });
}
