import type { Account, Scenario } from '../../app/scenario/scenario.ts';

/** Three uncorrelated assets and two accounts, small enough to work out on paper. */
export function smallScenario(): Scenario {
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: [
        { id: 'X', tradedValue: 400e6, linearCost: 0.001, tags: { sector: 'Energy' } },
        { id: 'Y', tags: { sector: 'Energy' } },
        { id: 'constructor' },
      ],
      expectedReturns: [0.1, 0.06, 0.02],
      covariance: { diagonal: [0.09, 0.04, 0.01] },
      impact: { diagonal: [1e-10, 2e-10, 0] },
    },
    accounts: [
      { id: 'Large', budget: 300e6, riskAversion: 2, maxWeight: 0.6, holdings: { X: 0.2, Y: 0.4, constructor: 0.4 } },
      { id: 'Small', budget: 100e6, riskAversion: 8, holdings: { X: 0.5, Y: 0.5 } },
    ],
  };
}

/** One asset, with return 6%, variance 0.04 and impact 2e-10, and accounts of 100m that may keep cash. */
export function oneAsset(...accounts: Partial<Account>[]): Scenario {
  return {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: [{ id: 'X' }],
      expectedReturns: [0.06],
      covariance: { diagonal: [0.04] },
      impact: { diagonal: [2e-10] },
    },
    accounts: accounts.map((account, v) => ({
      id: `A${v + 1}`,
      budget: 1e8,
      riskAversion: 2,
      invested: { min: 0, max: 1 },
      ...account,
    })),
  };
}

/** The one asset in two share classes, which differ only in their score. */
export function twins(): Scenario {
  const both = (value: number) => ({
    dense: [
      [value, value],
      [value, value],
    ],
  });
  const assets = [
    { id: 'Class A', scores: { esg: 0.8 } },
    { id: 'Class B', scores: { esg: 0.2 } },
  ];
  return {
    ...oneAsset({ holdings: { 'Class B': 0.5 } }),
    market: { assets, expectedReturns: [0.06, 0.06], covariance: both(0.04), impact: both(2e-10) },
    selection: [{ criterion: 'score', score: 'esg' }],
  };
}
