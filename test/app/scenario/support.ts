import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';

/** 600 shares at 100 and 700 at 50, with 5,000 in cash: 100,000 in all. The benchmark is 60/40. */
export function client(account = {}, rest = {}, assets: object[] = []): Scenario {
  const listed = [
    { id: 'EQ', price: 100 },
    { id: 'BD', price: 50 },
    { id: 'GOLD', price: 20 },
  ];
  return parseScenario({
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: listed.map((asset, k) => ({ ...asset, ...assets[k] })),
      expectedReturns: [0.07, 0.03, 0.2],
      covariance: { diagonal: [0.04, 0.01, 0.04] },
      impact: { diagonal: [0, 0, 0] },
    },
    accounts: [
      {
        id: 'Client',
        riskAversion: 4,
        positions: { EQ: 600, BD: 700 },
        cash: 5000,
        benchmark: { EQ: 0.6, BD: 0.4 },
        objective: 'track',
        ...account,
      },
    ],
    ...rest,
  });
}
