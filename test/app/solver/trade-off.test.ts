import { describe, expect, it, vi } from 'vitest';
import { forgoneGains } from '../../../app/solver/certificate/best-response.ts';
import { buildModel } from '../../../app/scenario/model.ts';
import type { Allocation } from '../../../app/run/outcome.ts';
import { selectionValue } from '../../../app/solver/selection/criteria.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { TikhonovPath } from '../../../app/solver/selection/tikhonov.ts';
import { traceTradeOff, unselectedEquilibrium } from '../../../app/solver/trade-off.ts';
import { expectedWeights, loadScenario } from '../../support/cases.ts';
import { checkWeights } from '../../support/oracle.ts';
import { oneAsset } from '../../support/small-scenarios.ts';

describe('the trade-off', () => {
  it('follows the Tikhonov path', () => {
    // With stability, the weight is 0.06 / (0.12 + 1/τ), against a best response of 0.5.
    const { points, unsolved } = traceTradeOff(buildModel(oneAsset({})));
    expect(unsolved).toBe(0);
    expect(points.length).toBeGreaterThan(10);
    for (const { tau, criterion, largestForgone } of points) {
      const weight = 0.06 / (0.12 + 1 / tau);
      expect(criterion).toBeCloseTo(weight ** 2 / 2, 7);
      expect(largestForgone).toBeCloseTo(0.06 * (0.5 - weight) ** 2, 7);
    }
  });

  it('counts a point that it could not solve, and goes on', () => {
    const whole = traceTradeOff(buildModel(oneAsset({})));
    vi.spyOn(TikhonovPath.prototype, 'solve').mockReturnValueOnce('stalled');
    const { points, unsolved } = traceTradeOff(buildModel(oneAsset({})));
    expect([points.length, unsolved]).toEqual([whole.points.length - 1, 1]);
  });
});

describe('an allowance', () => {
  it.each(['scenario-plain', 'scenario-firm-limits', 'scenario-twins-score', 'scenario-costs-turnover'])(
    'is used, never exceeded, and serves the firm in %s',
    async (name) => {
      const scenario = { ...loadScenario(name), allowance: 2e-4 };
      const { status, weights, nearEquilibrium } = (await solveScenario(scenario)) as Allocation;
      const model = buildModel(scenario);
      const largestForgone = Math.max(...forgoneGains(model, weights));
      expect(status).toBe('solved');
      expect(nearEquilibrium).toEqual({ allowance: 2e-4, largestForgone });
      expect(largestForgone).toBeLessThanOrEqual(2e-4);
      expect(largestForgone).toBeGreaterThan(1.98e-4);
      expect(selectionValue(model, weights)).toBeLessThan(selectionValue(model, expectedWeights(name)));
    },
  );

  it('that is more than the firm can use is left unspent', async () => {
    const { status, weights } = (await solveScenario({ ...oneAsset({}), allowance: 0.5 })) as Allocation;
    expect(status).toBe('solved');
    expect(weights[0]).toBeLessThan(0.002);
  });
});

describe('an unselected equilibrium', () => {
  it('is an equilibrium, and serves the firm less well', async () => {
    const scenario = loadScenario('scenario-twins-score');
    const model = buildModel(scenario);
    const weights = unselectedEquilibrium(model);
    expect((await checkWeights(scenario, weights)).gap).toBeLessThan(1e-8);
    const selected = selectionValue(model, expectedWeights('scenario-twins-score'));
    expect(selectionValue(model, weights)).toBeGreaterThan(selected + 1e-4);
  });
});
