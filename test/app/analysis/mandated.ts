import type { Scenario } from '../../../app/scenario/scenario.ts';

/** Four assets and three benchmarked accounts, with every convex term that is not about blocks. */
export function mandatedScenario(): Scenario {
  const shared = { benchmark: { W: 0.25, X: 0.25, Y: 0.25, Z: 0.25 }, riskAversion: 1, invested: { min: 0.9, max: 1 } };
  const sectors = ['Energy', 'Energy', 'Banks', 'Banks'];
  return {
    format: 'equipoise-scenario',
    version: 1,
    name: 'Mandates',
    holdingPeriod: 0.5,
    cashReturn: 0.02,
    market: {
      assets: ['W', 'X', 'Y', 'Z'].map((id, k) => ({
        id,
        price: 50,
        tradedValue: 400e6,
        linearCost: 5e-4,
        borrowCost: 0.002 * (k + 1),
        tags: { sector: sectors[k] },
      })),
      expectedReturns: [0.14, 0.08, 0.05, -0.04],
      covariance: { loadings: [[0.2], [0.15], [0.1], [0.12]], diagonal: [0.05, 0.03, 0.02, 0.04] },
      impact: { diagonal: [1e-11, 2e-11, 1e-11, 3e-11] },
    },
    accounts: [
      { ...shared, id: 'Core', budget: 200e6, holdings: { W: 0.4, X: 0.2, Y: 0.2, Z: 0.2 }, maxTrackingError: 0.03 },
      {
        ...shared,
        id: 'Extended',
        budget: 100e6,
        holdings: { W: 0.5, X: 0.4, Y: 0.3, Z: -0.2 },
        minWeight: -0.5,
        maxGross: 1.6,
        maxRisk: 0.3,
      },
      {
        ...shared,
        id: 'Banded',
        budget: 50e6,
        holdings: { W: 0.2, X: 0.25, Y: 0.25, Z: 0.3 },
        maxActiveWeight: 0.06,
        tagLimits: [{ tag: 'sector', value: 'Energy', max: 0.03, relative: true }],
      },
    ],
  };
}

/** The same under the square-root law. */
export function blockScenario(maxParticipation?: number): Scenario {
  const scenario = mandatedScenario();
  const blockImpact = { exponent: 0.5, coefficients: [1e-6, 8e-7, 6e-7, 9e-7] };
  return { ...scenario, market: { ...scenario.market, blockImpact }, maxParticipation };
}

/** Core sells 20m of W, which Extended buys 30m of and Banded 5m. */
export const MANDATED_WEIGHTS = [0.3, 0.3, 0.2, 0.15, 0.8, 0.3, 0.2, -0.3, 0.3, 0.22, 0.27, 0.21];
