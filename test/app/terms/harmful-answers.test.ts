// Problems whose answers mislead unless cash earns a return, and opposite trades do not net.
import { expect, test } from 'vitest';
import { valueWeights } from '../../../app/analysis/figures.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { near, solvedRun } from '../analysis/runs.ts';

async function solved(expectedReturns: number[], variances: number[], market: object, accounts: object[], rest = {}) {
  const assets = expectedReturns.map((_, k) => ({ id: `S${k}` }));
  const [covariance, impact] = [{ diagonal: variances }, { diagonal: variances.map(() => 0) }];
  const { model, allocation } = await solvedRun(
    parseScenario({
      format: 'equipoise-scenario',
      version: 1,
      market: { assets, expectedReturns, covariance, impact, ...market },
      accounts: accounts.map((account, v) => ({ id: `A${v}`, budget: 1e6, riskAversion: 5, ...account })),
      ...rest,
    }),
  );
  expect(allocation.status).toBe('solved');
  return { weights: [...allocation.weights], firm: valueWeights(model, allocation.weights).firm };
}

test('an account holds equity for its return over cash', async () => {
  const equity = async (rest = {}) => (await solved([0.08], [0.02], {}, [{ invested: { min: 0 } }], rest)).weights;
  // The return over cash, divided by risk aversion times variance.
  expect(await equity()).toEqual([near(0.8, 6)]);
  expect(await equity({ cashReturn: 0.03 })).toEqual([near(0.5, 6)]);
});

test('an account does not borrow to hold bills that earn what borrowing costs', async () => {
  const levered = [{ maxWeight: 2, invested: { min: 0, max: 2 } }];
  const solve = (rest = {}) => solved([0.08, 0.03], [0.02, 1e-3], {}, levered, rest);
  expect((await solve()).firm.invested).toBeCloseTo(2, 8);
  const { weights, firm } = await solve({ cashReturn: 0.03 });
  expect(weights).toEqual([near(0.5, 6), near(0, 4)]);
  expect(firm.netReturn).toBeCloseTo(0.055, 6);
});

test('a large launch pays by the square root of its size', async () => {
  const each = (value: number) => Array(40).fill(value);
  // A day's volume of 100m moves the price by 1%, so each block of 400m moves it by 2%.
  const blockImpact = { exponent: 0.5, coefficients: each(0.01 / Math.sqrt(1e8)) };
  const { firm } = await solved(each(0.07), each(0.04), { blockImpact }, Array(4).fill({ budget: 4e9 }));
  expect(firm.cost).toBeCloseTo(0.02, 7);
});

test('an account on its benchmark does not trade to collect another’s impact', async () => {
  const even = { S0: 0.5, S1: 0.5 };
  const accounts = [
    { budget: 2e5, benchmark: even, holdings: even },
    { budget: 2e8, benchmark: { S0: 1 }, holdings: { S1: 1 } },
  ];
  const solve = async (market: object) => (await solved([0, 0], [0.03, 0.03], market, accounts)).weights;
  expect((await solve({ impact: { diagonal: [1e-9, 1e-9] } }))[0]).toBeLessThan(0.2);
  const [small, , large] = await solve({ blockImpact: { exponent: 0.5, coefficients: [2e-6, 2e-6] } });
  expect(small).toBeCloseTo(0.5, 9);
  expect(large).toBeGreaterThan(0.5);
});
