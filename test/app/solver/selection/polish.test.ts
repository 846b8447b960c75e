import { describe, expect, it } from 'vitest';
import type { Allocation } from '../../../../app/run/outcome.ts';
import type { Scenario } from '../../../../app/scenario/scenario.ts';
import { solveScenario } from '../../../../app/solver/solve.ts';
import { largestDifference } from '../../../support/cases.ts';
import { randomScenario, type Feature } from '../../../support/random-scenario.ts';

/** Every double here is a whole multiple of 2^-200, so these integers hold them exactly. */
const BITS = 200n;
const exact = (value: number) => BigInt(value * 2 ** Number(BITS));
const total = (values: bigint[]) => values.reduce((sum, value) => sum + value, 0n);
const times = (a: bigint, b: bigint) => (a * b) >> BITS;

/** The gap of a fully invested account that has no cost and no upper bound, without rounding: all goes to the best asset. */
function exactGap({ market, accounts: [{ riskAversion, benchmark = {} }] }: Scenario, weights: Float64Array) {
  const { loadings, diagonal } = market.covariance;
  const y = [...weights].map(exact);
  const active = market.assets.map(({ id }, k) => y[k] - exact(benchmark[id] ?? 0));
  const exposures = loadings[0].map((_, f) => total(active.map((weight, k) => times(exact(loadings[k][f]), weight))));
  const gradient = active.map((weight, k) => {
    const risk =
      times(exact(diagonal[k]), weight) + total(exposures.map((each, f) => times(exact(loadings[k][f]), each)));
    return times(exact(riskAversion), risk) - exact(market.expectedReturns[k]);
  });
  const least = gradient.reduce((a, b) => (a < b ? a : b));
  return Number(total(gradient.map((slope, k) => times(slope, y[k]))) - least) / 2 ** Number(BITS);
}

function averse(scenario: Scenario, riskAversion: number, count = Infinity) {
  const accounts = scenario.accounts.map((account, v) => (v < count ? { ...account, riskAversion } : account));
  return { ...scenario, accounts };
}

const solve = async (scenario: Scenario) => (await solveScenario(scenario)) as Allocation;

describe('a risk aversion of 1e10', () => {
  it.each([1, 2, 3, 4, 5, 6, 7, 8])('is solved, with a gap that exact arithmetic confirms (%i)', async (seed) => {
    const scenario = averse(
      randomScenario(seed, 1, 30, ['zeroImpact', 'holdings', ...(seed % 2 ? ['benchmarks' as const] : [])]),
      1e10,
    );
    scenario.accounts[0].maxWeight = 1;
    const { status, weights, certificate } = await solve(scenario);
    expect(status).toBe('solved');
    expect(exactGap(scenario, weights)).toBeLessThanOrEqual(certificate.equilibriumGap + 1e-15);
  });

  it.each<[Feature[], number]>([
    [['holdings', 'costs', 'turnover', 'limits'], 4],
    [['holdings', 'benchmarks', 'costs', 'cash'], 4],
    [['holdings', 'denseRisk', 'shorts'], 4],
    [['holdings', 'blocks'], 1],
  ])('is solved with %j in %i of four accounts, near the weights at 1e7', async (features, count) => {
    const scenario = randomScenario(3, 4, 40, features);
    const [extreme, high] = [await solve(averse(scenario, 1e10, count)), await solve(averse(scenario, 1e7, count))];
    expect([extreme.status, high.status]).toEqual(['solved', 'solved']);
    expect(largestDifference(extreme.weights, high.weights)).toBeLessThan(1e-5);
  });
});
