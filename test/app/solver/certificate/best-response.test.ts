import { describe, expect, it } from 'vitest';
import { forgoneGains } from '../../../../app/solver/certificate/best-response.ts';
import { buildModel } from '../../../../app/scenario/model.ts';
import { expectedWeights, loadScenario, scenarioCases } from '../../../support/cases.ts';
import { oneAsset } from '../../../support/small-scenarios.ts';

describe('the gain from a best response', () => {
  // Against the other's x, utility is (0.06 − 0.02 x) y − 0.06 y², so a miss of d forgoes 0.06 d².
  it('is exact', () => {
    const [first, second] = forgoneGains(buildModel(oneAsset({}, {})), new Float64Array([0.1, 0.6]));
    expect(first).toBeCloseTo(0.06 * (0.4 - 0.1) ** 2, 10);
    expect(second).toBeCloseTo(0.06 * (0.6 - 0.058 / 0.12) ** 2, 10);
  });

  it('keeps to the room that the others leave under a firm limit', () => {
    const model = buildModel({ ...oneAsset({}, {}), firmLimits: [{ weights: { X: 1 }, max: 8e7 }] });
    expect(forgoneGains(model, new Float64Array([0.1, 0.6]))[0]).toBeCloseTo(0.06 * (0.3 ** 2 - 0.2 ** 2), 10);
  });

  it('is found where utility is linear', () => {
    const scenario = oneAsset({ riskAversion: 0, impact: { diagonal: [0] } });
    expect(forgoneGains(buildModel(scenario), new Float64Array([0.25]))[0]).toBeCloseTo(0.06 * 0.75, 10);
  });

  it.each(scenarioCases)('is nothing at the answer of %s', (name) => {
    expect(Math.max(...forgoneGains(buildModel(loadScenario(name)), expectedWeights(name)))).toBeLessThan(1e-8);
  });
});
