import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { priceLimits } from '../../../app/analysis/binding.ts';
import { compareInputs } from '../../../app/analysis/comparison-inputs.ts';
import { valueWeights } from '../../../app/analysis/figures.ts';
import { sweepChoices } from '../../../app/analysis/sweep-choices.ts';
import { applySweep } from '../../../app/analysis/sweep-scenario.ts';
import { sweepTargetSchema } from '../../../app/analysis/sweep-target.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { followMandate, overriddenTerms } from '../../../app/editing/mandates.ts';
import { describeTerms } from '../../../app/editing/summaries.ts';
import { loadLinearSolver } from '../../../app/linalg/linear-program.ts';
import { figureTable } from '../../../app/reports/sections/figures.ts';
import { solveScenario } from '../../../app/solver/solve.ts';
import { LIMIT_FIELDS } from '../../../app/terms/fields.ts';
import { grossOf } from '../../../app/terms/gross.ts';
import { buildProblem } from '../../../app/trading/rounding/build-problem.ts';
import { searchTrades } from '../../../app/trading/rounding/integer-repair.ts';
import { resolveRules } from '../../../app/trading/rounding/rules.ts';
import { read } from '../../support/data-files.ts';
import { conflictsOf, isFeasible, randomAccount, scenarioOf, SIZE, withValue } from '../../support/limits.ts';
import { near, runOf, solvedRun } from '../analysis/runs.ts';
import { ordersOf, plannedRun } from '../trading/planned-run.ts';

vi.mock('../../../app/terms/registry.ts', async (original) => {
  const { LIMITS, COSTS } = await original<any>();
  const { forgottenGross, forgottenCost } = await import('./added-terms.ts');
  return { LIMITS: { ...LIMITS, forgottenGross }, COSTS: { ...COSTS, forgottenCost } };
});

/** With `s` short in B and `1 + s` in A, utility is `0.12 (1 + s) − 0.02 ((1 + s)² + s²)`, which peaks at `s = 1`. */
function longShort(account = {}, assetB = {}, rest = {}) {
  return parseScenario({
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: [{ id: 'A' }, { id: 'B', ...assetB }],
      expectedReturns: [0.12, 0],
      covariance: { diagonal: [0.04, 0.04] },
      impact: { diagonal: [0, 0] },
    },
    accounts: [{ id: 'Fund', budget: 1e6, riskAversion: 1, minWeight: -5, maxWeight: 5, ...account }],
    ...rest,
  });
}

describe('a limit that is only declared and registered', () => {
  it('is kept by the solver, and priced', async () => {
    const run = await solvedRun(longShort({ maxGross: 1.6 }));
    expect(run.allocation.status).toBe('solved');
    expect([...run.allocation.weights]).toEqual([near(1.3, 8), near(-0.3, 8)]);
    // Utility rises by 0.08 × (1 − s) for each unit of s, which takes two of gross exposure.
    expect(priceLimits(run)).toContainEqual(
      expect.objectContaining({ label: 'Gross exposure cap', level: 'at most 160%', shadowPrice: near(0.028, 7) }),
    );
  });

  it.each([
    [0.2, 0.3],
    [0.5, 0.4],
  ])('holds together with a turnover cap of %d', async (maxTurnover, short) => {
    const { allocation } = await solvedRun(longShort({ holdings: { A: 1.1, B: -0.1 }, maxGross: 1.8, maxTurnover }));
    expect(allocation.status).toBe('solved');
    expect([...allocation.weights]).toEqual([near(1 + short, 8), near(-short, 8)]);
  });

  it('is named in a conflict', async () => {
    const [conflict] = await conflictsOf(longShort({ bounds: { B: { max: -0.5 } }, maxGross: 1.6 }));
    expect(conflict.message).toContain('takes a gross exposure of 200%, but the cap is 160%');
    expect(conflict.message).toContain('raise the gross exposure cap to 200%');
  });

  it('conflicts exactly when a linear program finds no weights, and is relaxed exactly', async () => {
    const seen = { feasible: 0, alone: 0, withTurnover: 0 };
    const gross = fc.integer({ min: 10, max: 30 }).map((steps) => steps / 20);
    const property = fc.asyncProperty(randomAccount, gross, async (account, maxGross) => {
      const holdings = { S4: -0.3, S5: 0.4, ...account.holdings };
      const scenario = scenarioOf(SIZE, [{ minWeight: -0.3, ...account, holdings, maxGross }]);
      const [conflict] = await conflictsOf(scenario);
      expect(conflict === undefined).toBe(await isFeasible(scenario));
      if (!conflict) return void seen.feasible++;
      const limit = conflict.details.find(({ name, relaxTo }) => name === 'maxGross' && relaxTo !== undefined);
      if (!limit || conflict.message.includes('No one change')) return;
      seen[conflict.limits.includes('maxTurnover') ? 'withTurnover' : 'alone']++;
      const at = (value: number) => isFeasible(withValue(scenario, { ...limit, account: 'A0' }, value));
      expect([await at(limit.relaxTo!), await at(limit.relaxTo! - 1e-4)]).toEqual([true, false]);
    });
    await fc.assert(property, { seed: 3, numRuns: 500 });
    expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
  });

  describe('in whole shares', () => {
    const assets = [
      { id: 'A', price: 70 },
      { id: 'B', price: 30 },
      { id: 'C', price: 10 },
    ];
    // The nearest whole shares to the target, 18 and −12, come to 1,620 beside the 100 in C.
    const client = {
      id: 'Fund',
      budget: 1000,
      minWeight: -1,
      maxWeight: 2,
      invested: { min: 0, max: 1 },
      holdings: { A: 0.7, B: 0.09, C: 0.1 },
      target: { A: 1.25, B: -0.35, C: 0.1 },
    };

    it('is kept by rounding', async () => {
      expect(grossOf((await ordersOf(assets, [client])).first.weights)).toBeGreaterThan(1.71);
      const { first } = await ordersOf(assets, [{ ...client, maxGross: 1.7 }]);
      expect(first.breaches).toEqual([]);
      expect(grossOf(first.weights)).toBeLessThanOrEqual(1.7 + 1e-12);
      expect(grossOf(first.weights)).toBeGreaterThan(1.6);
    });

    it('is kept by the integer search', async () => {
      const { model, allocation } = plannedRun(assets, [{ ...client, maxGross: 1.7 }]);
      const [account] = model.accounts;
      const order = { model, account, rules: resolveRules({}), target: allocation.weights, assetOrder: [0, 1, 2] };
      const problem = buildProblem({ ...order, priceMove: new Float64Array(3), reserve: 0, firmParts: [] }, 'any');
      const trades = searchTrades(problem, 1000, await loadLinearSolver(), 10);
      // 18 and −11 shares would be nearer, but cost more cash than there is.
      expect([...trades!]).toEqual([near(490, 6), near(-450, 6), near(0, 6)]);
    });

    it('is checked again, even if rounding was not told of it', async () => {
      const { first } = await ordersOf(assets, [{ ...client, forgottenGross: 1.7 }]);
      expect(first.breaches).toEqual([
        { account: 'Fund', limit: 'gross exposure', side: 'max', bound: 1.7, value: near(1.72), amount: near(20, 8) },
      ]);
    });
  });

  it('is validated, has a field, and is summarised', () => {
    expect(() => longShort({ maxGross: -1 })).toThrow(/maxGross/);
    expect(LIMIT_FIELDS.find(({ key }) => key === 'maxGross')).toMatchObject({ label: 'Max gross', min: 0 });
    expect(describeTerms({ maxGross: 1.6 })).toBe('Gross exposure at most 160%');
  });

  it('comes with a mandate', () => {
    const scenario = longShort({}, {}, { mandates: [{ name: '130/30', maxGross: 1.6 }] });
    const account = followMandate(scenario.accounts[0], '130/30', scenario);
    expect(account.maxGross).toBe(1.6);
    expect(overriddenTerms({ ...account, maxGross: 2 }, scenario.mandates![0])).toEqual(['gross exposure cap']);
  });

  it('is imported, in either unit', async () => {
    for (const figure of ['160', '1.6']) {
      expect((await read(`Account,Budget,Gross exposure\nFund,1000000,${figure}`)).table).toEqual([
        ['account', 'budget', 'maxGross'],
        ['Fund', 1e6, 1.6],
      ]);
    }
  });

  it('is swept and compared', () => {
    const scenario = longShort({ maxGross: 1.6 });
    const choice = sweepChoices(scenario).find(({ label }) => label === 'Gross exposure cap')!;
    expect(choice).toMatchObject({ current: 1.6, from: 1, to: 2 });
    const swept = applySweep(scenario, sweepTargetSchema.parse(choice.target), 1.2);
    expect(compareInputs([runOf(scenario, [1, 0]), runOf(swept, [1, 0])])).toMatchObject([
      { subject: 'Fund', label: 'Gross exposure cap', values: ['160%', '120%'] },
    ]);
  });
});

describe('a limit that the solver misses', () => {
  it.each([
    ['equilibrium', {}],
    ['independent', {}],
    ['collective', {}],
    ['equilibrium', { allowance: 2e-4 }],
  ] as const)('is never certified: %s %j', async (mode, rest) => {
    const statusUnder = async (forgottenGross: number) =>
      (await solveScenario(longShort({ forgottenGross }, {}, rest), { mode })).status;
    expect([await statusUnder(20), await statusUnder(1.6)]).toEqual(['solved', 'stopped']);
  });
});

describe('a cost that is only declared and registered', () => {
  it('is paid each year by the solver and in the figures', async () => {
    // The fee takes 0.02 off the slope 0.08 × (1 − s).
    const { model, allocation } = await solvedRun(longShort({}, { borrowCost: 0.02 }, { holdingPeriod: 4 }));
    expect(allocation.status).toBe('solved');
    expect([...allocation.weights]).toEqual([near(1.75, 8), near(-0.75, 8)]);
    const { firm } = valueWeights(model, allocation.weights);
    expect(firm).toMatchObject({ borrowCost: near(0.015, 8), cost: 0, netReturn: near(0.195, 8) });
    expect(firm.utility).toBeCloseTo(0.195 - 0.02 * (1.75 ** 2 + 0.75 ** 2), 8);
    expect(figureTable('Figures', [['After', firm]]).rows).toContainEqual([
      'Borrow fees',
      { value: near(0.015, 8), unit: 'bp' },
    ]);
  });

  it('gives no result if the solver misses it', async () => {
    await expect(solveScenario(longShort({}, { forgottenCost: 0.02 }))).rejects.toThrow(
      'counted costs of 0 for "Fund"',
    );
  });

  it('is imported and compared', async () => {
    expect((await read('Ticker,Borrow fee (bp)\nB,200')).datasets[0].assets).toEqual([{ id: 'B', borrowCost: 0.02 }]);
    const runs = [longShort(), longShort({}, { borrowCost: 0.02 })].map((scenario) => runOf(scenario, [1, 0]));
    expect(compareInputs(runs)).toMatchObject([{ label: 'Borrow costs', values: ['2 assets', 'B 0 bp → 200 bp'] }]);
  });
});
