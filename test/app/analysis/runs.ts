import { buildModel } from '../../../app/portfolio/model.ts';
import type { Allocation } from '../../../app/portfolio/outcome.ts';
import type { Run, RunSummary } from '../../../app/portfolio/run.ts';
import type { Account, Scenario } from '../../../app/portfolio/scenario.ts';
import { resolveSettings } from '../../../app/vi/settings.ts';
import { expectedWeights, loadScenario } from '../../support/cases.ts';

export const CERTIFICATE = {
  equilibriumGap: 3e-10,
  selectionGap: 2e-8,
  residual: 0,
  breach: 0,
  lowerBound: 0,
  tau: 1e6,
};

/** A run with these weights, whatever they are worth. */
export function runOf(scenario: Scenario, weights: ArrayLike<number>, changes: Partial<Allocation> = {}): Run {
  const allocation = {
    status: 'solved',
    mode: 'equilibrium',
    certificate: CERTIFICATE,
    binding: [],
    warnings: [],
    uniqueness: 'unique',
    assumptions: { upperMonotone: true, lowerMonotone: true, compact: true },
    ...changes,
    weights: Float64Array.from(weights),
  } as Allocation;
  const summary = { settings: resolveSettings(scenario.solver) } as RunSummary;
  return { summary, scenario, model: buildModel(scenario), allocation };
}

export const caseRun = (name: string, changes?: Partial<Allocation>) =>
  runOf(loadScenario(name), expectedWeights(name), changes);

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

/** Large buys 120m of X and sells 120m of the third asset. Small sells 40m of X and 20m of Y, and buys 60m of the third. */
export const SMALL_WEIGHTS = [0.6, 0.4, 0, 0.1, 0.3, 0.6];
export const smallRun = (changes?: Partial<Allocation>) => runOf(smallScenario(), SMALL_WEIGHTS, changes);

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
