import { describe, expect, it } from 'vitest';
import { MODES, type Allocation } from '../../../../app/run/outcome.ts';
import type { Account, Scenario } from '../../../../app/scenario/scenario.ts';
import { forgoneGains } from '../../../../app/solver/certificate/best-response.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import { createWarmStart, solveScenario } from '../../../../app/solver/solve.ts';
import { verifyWeights } from '../../../../app/solver/verify.ts';
import { distance, vector } from '../../../support/account-problem.ts';
import { randomScenario } from '../../../support/random-scenario.ts';
import { oneAsset, twins } from '../../../support/small-scenarios.ts';
import { solveAndCheck } from './support.ts';

/** Two uncorrelated assets with a volatility of 20% and no impact, for an account that ignores risk. */
function twoAssets(expectedReturns: number[], account: Partial<Account>, covariance = {}): Scenario {
  const market = {
    assets: [{ id: 'X' }, { id: 'Y' }],
    expectedReturns,
    covariance: { diagonal: [0.04, 0.04], ...covariance },
    impact: { diagonal: [0, 0] },
  };
  return { ...oneAsset({ riskAversion: 0, ...account }), market };
}

async function solved(scenario: Scenario, options = {}) {
  const outcome = (await solveScenario(scenario, options)) as Allocation;
  expect(outcome.status).toBe('solved');
  return outcome;
}

const priceOf = ({ binding }: Allocation, kind: string) =>
  binding.find(({ source }) => source.kind === kind)?.shadowPrice;

describe('a cap on risk', () => {
  it.each(MODES)('holds one asset back in the %s mode, at the price of what it forgoes', async (mode) => {
    const outcome = await solveAndCheck(oneAsset({ maxRisk: 0.05 }), mode);
    expect(outcome.weights[0]).toBeCloseTo(0.25, 12);
    expect(priceOf(outcome, 'maxRisk')).toBeCloseTo((0.06 - 0.12 * 0.25) / 0.2, 8);
  });

  it('counts tracking error from the benchmark, by the account’s own covariance', async () => {
    const account = { benchmark: { X: 0.2 }, maxTrackingError: 0.01, covariance: { diagonal: [0.01] } };
    const outcome = await solveAndCheck(oneAsset(account));
    expect(outcome.weights[0]).toBeCloseTo(0.3, 12);
    expect(priceOf(outcome, 'maxTrackingError')).toBeCloseTo((0.06 - 0.02 * 0.1 - 0.04 * 0.3) / 0.1, 8);
  });

  it('changes nothing, and has no price, while it is slack', async () => {
    const outcome = await solveAndCheck(oneAsset({ maxRisk: 0.11 }));
    expect(outcome.weights[0]).toBeCloseTo(0.5, 8);
    expect(outcome.binding).toEqual([]);
  });

  it('gives an account that ignores risk the best Sharpe ratio, which is its price', async () => {
    const outcome = await solveAndCheck(twoAssets([0.03, 0.04], { maxRisk: 0.1 }));
    expect(distance(outcome.weights, vector(0.3, 0.4))).toBeLessThan(1e-6);
    expect(priceOf(outcome, 'maxRisk')).toBeCloseTo(0.25, 6);
  });

  it('binds together with a cap on tracking error', async () => {
    const caps = { benchmark: { X: 0.5 }, maxRisk: 0.1, maxTrackingError: 0.1 };
    const outcome = await solveAndCheck(twoAssets([0, 0.06], caps));
    expect(distance(outcome.weights, vector(0.25, Math.sqrt(3) / 4))).toBeLessThan(1e-12);
    for (const kind of ['maxRisk', 'maxTrackingError'])
      expect(priceOf(outcome, kind)).toBeCloseTo(0.3 / Math.sqrt(3), 6);
  });

  it('leaves selection to choose between twins', async () => {
    const scenario = twins();
    Object.assign(scenario.accounts[0], { maxRisk: 0.05 });
    const outcome = await solveAndCheck(scenario);
    expect(distance(outcome.weights, vector(0.25, 0))).toBeLessThan(1e-9);
    expect(outcome.uniqueness).toBe('multiple');
  });

  it('is met exactly by an account that only pays to trade', async () => {
    const account = { holdings: { X: 0.5 }, benchmark: { X: 0.2, Y: 0.4 }, maxTrackingError: 0.02 };
    const scenario = twoAssets([0, 0], account);
    scenario.market.assets = [
      { id: 'X', linearCost: 0.003 },
      { id: 'Y', linearCost: 0.001 },
    ];
    const { weights, certificate } = await solveAndCheck(scenario);
    expect(distance(weights, vector(0.2 + 0.3 / Math.sqrt(10), 0.4 - 0.1 / Math.sqrt(10)))).toBeLessThan(1e-4);
    expect(certificate.breach).toBeLessThan(1e-14);
  });

  it('can be the least that the other limits allow', async () => {
    const account = { invested: { min: 1, max: 1 }, maxRisk: Math.sqrt(0.02) };
    const outcome = await solveAndCheck(twoAssets([0.03, 0.08], account));
    expect(distance(outcome.weights, vector(0.5, 0.5))).toBeLessThan(1e-4);
  });

  it('limits the best response, the classic method and the weights that are verified', async () => {
    const scenario = oneAsset({ maxRisk: 0.05 });
    expect(forgoneGains(buildModel(scenario), vector(0))[0]).toBeCloseTo(0.06 * 0.25 - 0.06 * 0.25 ** 2, 10);
    const classic = await solved(scenario, { settings: { method: 'classic', tolerance: 1e-3 } });
    expect(classic.weights[0]).toBeCloseTo(0.25, 1);
    const verdicts = [0.25, 0.2499, 0.2501].map((weight) => verifyWeights(scenario, vector(weight), 'equilibrium'));
    expect((await Promise.all(verdicts)).map(({ holds }) => holds)).toEqual([true, false, false]);
  });

  it('gives the same answer from a warm start, whichever caps have changed', async () => {
    const warmStart = createWarmStart();
    const scenario = randomScenario(3, 5, 10, ['holdings', 'costs', 'benchmarks', 'trackingCap', 'riskCap']);
    for (const edit of [{}, {}, { maxTrackingError: 0.5 }, { maxRisk: undefined }, scenario.accounts[0]]) {
      const edited = structuredClone(scenario);
      Object.assign(edited.accounts[0], edit);
      const [warm, cold] = [await solved(edited, { warmStart }), await solved(edited)];
      expect(distance(warm.weights, cold.weights)).toBeLessThan(1e-7);
      expect(cold.binding.some(({ name }) => name === 'maxTrackingError' || name === 'maxRisk')).toBe(true);
    }
  });
});

describe('a cap of 0', () => {
  const replica = { benchmark: { X: 0.3, Y: 0.7 }, maxTrackingError: 0 };

  it('holds exactly the benchmark', async () => {
    expect((await solved(twoAssets([0.03, 0.08], replica, { loadings: [[0.1], [0.2]] }))).weights).toEqual(
      vector(0.3, 0.7),
    );
  });

  it('puts no price on a bound that the benchmark sits on', async () => {
    const { binding } = await solved(twoAssets([-0.03, 0.08], { ...replica, benchmark: { Y: 1 } }));
    expect(binding).toEqual([]);
  });

  it('leaves free what has no risk', async () => {
    const { weights } = await solved(twoAssets([0.08, 0.01], { maxRisk: 0 }, { diagonal: [0.04, 0] }));
    expect(distance(weights, vector(0, 1))).toBeLessThan(1e-12);
  });

  it('allows one twin for the other', async () => {
    const scenario = twins();
    Object.assign(scenario.accounts[0], { benchmark: { 'Class B': 0.7 }, maxTrackingError: 0 });
    expect(distance((await solved(scenario)).weights, vector(0.7, 0))).toBeLessThan(1e-9);
  });

  it('conflicts with a bound that the benchmark passes', async () => {
    const outcome = await solveScenario(twoAssets([0.03, 0.08], { ...replica, maxWeight: 0.6 }));
    expect(outcome).toMatchObject({ status: 'infeasible', conflicts: [{ limits: ['maxWeight', 'maxTrackingError'] }] });
  });
});
