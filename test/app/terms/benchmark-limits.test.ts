import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { outward } from '../../../app/terms/range.ts';
import { conflictsOf, isFeasible, randomAccount, scenarioOf, SIZE, withValue } from '../../support/limits.ts';
import { near, solvedRun } from '../analysis/runs.ts';

/** Without risk aversion, the fund moves from C to A as far as it may. */
function tilted(account = {}, rest = {}) {
  return parseScenario({
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: ['A', 'B', 'C'].map((id) => ({ id, tags: { sector: id } })),
      expectedReturns: [0.1, 0.06, 0.01],
      covariance: { diagonal: [0.04, 0.04, 0.04] },
      impact: { diagonal: [0, 0, 0] },
    },
    accounts: [{ id: 'Fund', budget: 1e6, riskAversion: 0, benchmark: { A: 0.2, B: 0.3, C: 0.5 }, ...account }],
    ...rest,
  });
}

async function solved(account: object) {
  const { allocation } = await solvedRun(tilted(account));
  expect(allocation.status).toBe('solved');
  return { weights: [...allocation.weights], binding: allocation.binding };
}

const nearAll = (...weights: number[]) => weights.map((weight) => near(weight, 7));

describe('the active weight cap', () => {
  it('holds either way, and has one price for both', async () => {
    const { weights, binding } = await solved({ maxActiveWeight: 0.05 });
    expect(weights).toEqual(nearAll(0.25, 0.3, 0.45));
    expect(binding.filter(({ name }) => name === 'maxActiveWeight')).toMatchObject([
      { side: 'max', value: 0.05, assets: 2, shadowPrice: near(0.09, 7) },
    ]);
  });

  it('is not replaced by an asset’s own bound', async () => {
    const { weights } = await solved({ maxActiveWeight: 0.05, bounds: { A: { max: 0.9 } } });
    expect(weights).toEqual(nearAll(0.25, 0.3, 0.45));
  });

  it.each([0, 4])('meets another bound to within rounding, at a risk aversion of %d', async (riskAversion) => {
    const { weights } = await solved({ riskAversion, maxActiveWeight: 0.05, bounds: { A: { max: 0.15 } } });
    expect(weights).toEqual(nearAll(0.15, 0.35, 0.5));
  });

  it('yields to a restriction', async () => {
    const holdings = { A: 0.1, B: 0.3, C: 0.6 };
    const { weights } = await solved({ maxActiveWeight: 0.05, holdings, restrictions: { A: 'noBuy', C: 'noSell' } });
    expect(weights).toEqual(nearAll(0.1, 0.3, 0.6));
  });

  it('is named in a conflict below the benchmark, with the least cap', async () => {
    const [{ message }] = await conflictsOf(tilted({ maxActiveWeight: 0.05, maxWeight: 0.4 }));
    expect(message).toContain('takes an active weight of 10%, but the cap is 5%');
    expect(message).toContain('raise the active weight cap to 10%');
  });
});

describe('a relative limit', () => {
  it('counts each group from its own part of the benchmark', async () => {
    const { weights, binding } = await solved({ tagLimits: [{ tag: 'sector', min: -0.1, max: 0.04, relative: true }] });
    expect(weights).toEqual(nearAll(0.24, 0.34, 0.42));
    expect(binding).toContainEqual(expect.objectContaining({ name: 'sector: A vs benchmark', value: 0.04 }));
  });

  it('is on a weighted sum', async () => {
    const { weights } = await solved({ limits: [{ weights: { A: 2 }, max: 0.1, relative: true }] });
    expect(weights).toEqual(nearAll(0.25, 0.75, 0));
  });

  it('is refused for the firm', () => {
    const firmLimits = [{ weights: { A: 1 }, max: 1e5, relative: true }];
    expect(() => tilted({}, { firmLimits })).toThrow(/relative.*the firm has no benchmark/);
  });
});

it('finds a conflict exactly when a linear program finds no weights, and relaxes the stated figure', async () => {
  const seen = { feasible: 0, maxActiveWeight: 0, limits: 0, tagLimits: 0 };
  const benchmark = { S0: 0.35, S1: 0.05, S2: 0.1, S3: 0.2, S5: 0.3 };
  const cap = fc.integer({ min: 1, max: 10 }).map((steps) => steps / 20);
  const lowered = (bound?: number) => bound && Math.round(20 * bound - 6) / 20;
  const relative = (limit) => ({ ...limit, relative: true, min: lowered(limit.min), max: lowered(limit.max) });
  const property = fc.asyncProperty(randomAccount, cap, async (account, maxActiveWeight) => {
    const [limits, tagLimits] = [account.limits, account.tagLimits].map((list) => list?.map(relative));
    const scenario = scenarioOf(SIZE, [{ ...account, benchmark, maxActiveWeight, limits, tagLimits }]);
    const [conflict] = await conflictsOf(scenario);
    expect(conflict === undefined).toBe(await isFeasible(scenario));
    if (!conflict) return void seen.feasible++;
    if (conflict.message.includes('No one change')) return;
    for (const limit of conflict.details.filter(({ relaxTo }) => relaxTo !== undefined)) {
      if (limit.source.kind in seen) seen[limit.source.kind]++;
      const at = (value: number) => isFeasible(withValue(scenario, { ...limit, account: 'A0' }, value));
      // GLPK refuses bounds that cross by a rounding error.
      const [looser, tighter] = [1e-14, -1e-4].map((step) => limit.relaxTo! + outward(limit) * step);
      expect([await at(looser), await at(tighter)]).toEqual([true, false]);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 500 });
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
