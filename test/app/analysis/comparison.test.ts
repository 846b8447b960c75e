import { describe, expect, it } from 'vitest';
import { compareAccount, compareRuns } from '../../../app/analysis/comparison.ts';
import { compareInputs } from '../../../app/analysis/comparison-inputs.ts';
import { toDense, toMatrix } from '../../../app/linalg/matrix.ts';
import type { Run } from '../../../app/run/run.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { loadScenario } from '../../support/cases.ts';
import { oneAsset, smallScenario } from '../../support/small-scenarios.ts';
import { runOf, SMALL_WEIGHTS } from './runs.ts';

function numbered(...runs: Run[]): Run[] {
  const summary = { name: '', scenarioId: 1, scenarioName: 'Desk', mode: 'equilibrium', status: 'solved' } as const;
  return runs.map((run, at) => ({ ...run, summary: { ...summary, ...run.summary, number: at + 1 } }));
}

/** The differences between a scenario and an edited copy, as lines of a table. */
function differences(scenario: Scenario, edit: (copy: Scenario) => unknown) {
  const copy = structuredClone(scenario);
  edit(copy);
  return compareInputs(numbered(runOf(scenario, []), runOf(copy, []))).map(({ subject, label, values }) => [
    subject,
    label,
    ...values,
  ]);
}

/** The small scenario in another order, with Z for Y, and New for Small. */
function otherUniverse(): Run {
  const scenario = smallScenario();
  scenario.market = {
    assets: [{ id: 'constructor' }, { id: 'Z' }, scenario.market.assets[0]],
    expectedReturns: [0.02, 0.08, 0.1],
    covariance: { diagonal: [0.01, 0.04, 0.09] },
    impact: { diagonal: [0, 0, 1e-10] },
  };
  scenario.accounts = [
    { id: 'New', budget: 100e6, riskAversion: 1 },
    { ...scenario.accounts[0], holdings: { X: 0.2, constructor: 0.4 } },
  ];
  return runOf(scenario, [0, 1, 0, 0, 0.5, 0.5]);
}

describe('runs of different universes', () => {
  const runs = numbered(runOf(smallScenario(), SMALL_WEIGHTS), otherUniverse());
  const comparison = compareRuns(runs);
  const near = (...values) => values.map((value) => (value === undefined ? value : expect.closeTo(value, 6)));

  it('match pooled weights and trades by id, with the largest change first', () => {
    expect(comparison.assets).toMatchObject([
      { id: 'Z', weights: near(undefined, 0.625), trades: near(undefined, 250e6) },
      { id: 'Y', weights: near(0.375, undefined), trades: near(-20e6, undefined) },
      { id: 'constructor', weights: near(0.15, 0), trades: near(-60e6, -120e6) },
      { id: 'X', weights: near(0.475, 0.375), trades: near(80e6, 90e6) },
    ]);
  });

  it('match accounts by id', () => {
    expect(
      comparison.accounts.map(({ id, moved, figures }) => [id, moved, figures.map((own) => own?.expectedReturn)]),
    ).toEqual([
      ['Large', near(0, 0.5), near(0.084, 0.09)],
      ['Small', near(0, undefined), near(0.04, undefined)],
      ['New', near(undefined, undefined), near(undefined, 0.08)],
    ]);
    expect(compareAccount(runs, 'New')).toMatchObject([
      { id: 'Z', weights: [undefined, 1], trades: [undefined, 100e6] },
    ]);
  });

  it('say what changed, and count nothing twice', () => {
    expect(comparison.headline).toMatch(
      /^Against Run 1, Run 2 raises expected return from 7.30% to 8.75% and raises risk/,
    );
    expect(comparison.figures[0]).toMatchObject({ changes: ['', '+145.0 bp'], better: [undefined, true] });
    expect(comparison.inputs.map(({ label, values }) => [label, ...values])).toEqual([
      ['Accounts', '2 accounts', 'New added; Small removed'],
      ['Assets', '3 assets', 'Y removed; Z added'],
      ['Holdings', '3 holdings', 'Y removed'],
    ]);
  });
});

describe('inputs', () => {
  it('do not differ by order, spelt-out defaults or the form of a matrix', () => {
    const found = differences(loadScenario('scenario-plain'), ({ market, accounts }) => {
      const size = market.assets.length;
      const { values } = toDense(toMatrix(market.covariance, size));
      market.covariance = {
        dense: market.assets.map((_, i) => [...values.subarray(i * size, (i + 1) * size)].reverse()).reverse(),
      };
      for (const list of [market.assets, market.expectedReturns, market.impact.diagonal!, accounts]) list.reverse();
      Object.assign(accounts[0], { minWeight: 0, invested: { min: 1 }, limits: [], benchmark: { ADSK: 0 } });
    });
    expect(found).toEqual([]);
  });

  const energy = { name: 'Energy', weights: { X: 1 }, max: 0.3 };
  const dense = (between) => ({
    dense: [
      [0.09, between, 0],
      [between, 0.04, 0],
      [0, 0, 0.01],
    ],
  });
  it.each<[(copy: Scenario) => unknown, string[]]>([
    [(s) => (s.accounts[1].riskAversion = 6), ['Small', 'Risk aversion', '8', '6']],
    [(s) => (s.accounts[0].maxTurnover = 0.2), ['Large', 'Turnover cap', 'None', '20%']],
    [(s) => (s.accounts[0].limits = [energy]), ['Large', 'Limits', 'None', 'Energy added (at most 30%)']],
    [(s) => (s.accounts[0].expectedReturns = [0, 0, 0]), ['Large', 'Own expected returns', 'None', '3 assets']],
    [(s) => (s.market.expectedReturns[1] = 0.07), ['Market', 'Expected returns', '3 assets', 'Y 6% → 7%']],
    [(s) => (s.market.covariance = dense(0.001)), ['Market', 'Correlations', 'Baseline', 'Different']],
    [(s) => (s.market.impact.diagonal![0] = 2e-10), ['Market', 'Impact of trading 10m', '3 assets', 'X 10 bp → 20 bp']],
    [(s) => (s.market.assets[1].tradedValue = 5e6), ['Market', 'Daily traded value', '3 assets', 'Y none → $5M']],
    [(s) => (s.allowance = 0.0002), ['Firm', 'Allowance', '0 bp', '2 bp']],
    [(s) => (s.solver = { tolerance: 1e-6 }), ['Solver', 'Tolerance', '1e-8', '1e-6']],
  ])('name one change: %#', (edit, line) => expect(differences(smallScenario(), edit)).toEqual([line]));

  it('notice a limit whose members changed under the same name', () => {
    const scenario = smallScenario();
    scenario.accounts[0].limits = [energy];
    expect(differences(scenario, (copy) => (copy.accounts[0].limits![0].weights.Y = 1))).toEqual([
      ['Large', 'Limits', 'Energy at most 30%', 'Energy changed'],
    ]);
  });

  it('count the rest when many accounts change alike', () => {
    const found = differences(oneAsset(...Array(100).fill({})), (copy) =>
      copy.accounts.forEach((account) => (account.riskAversion = 3)),
    );
    expect(found).toHaveLength(6);
    expect(found[5]).toEqual(['95 more accounts', 'Risk aversion', '–', 'Different in 95']);
  });
});

describe('the words', () => {
  const withWeight = (weight, changes = {}) => runOf({ ...oneAsset({}), ...changes }, [weight]);

  it('tell equal weights from different ones', () => {
    expect(compareRuns(numbered(withWeight(0.5), withWeight(0.5 + 1e-7)))).toMatchObject({
      headline: 'Run 2 reaches the same weights as Run 1.',
      detail: 'The runs have the same inputs.',
      caveats: [],
    });
    expect(compareRuns(numbered(withWeight(0.5), withWeight(0.25), withWeight(1))).headline).toBe(
      'Run 3 has the highest expected return, 6.00%, and Run 2 the lowest risk, 5.00%.',
    );
  });

  it('subtract no amount from one in another currency', () => {
    const { figures, caveats } = compareRuns(numbered(withWeight(0.5), withWeight(0.5, { currency: 'EUR' })));
    expect(figures.find(({ label }) => label === 'Total budget')).toMatchObject({
      values: ['$100M', '€100M'],
      changes: ['', ''],
    });
    expect(caveats).toEqual(['The currencies differ, and amounts are not converted.']);
  });

  it('label a near-equilibrium, and keep runs of one name apart', () => {
    const runs = numbered(withWeight(0.5), withWeight(0.4));
    runs.forEach(({ summary }) => (summary.name = 'Try'));
    runs[1].summary.nearEquilibrium = { allowance: 2e-4, largestForgone: 1e-4 };
    expect(compareRuns(runs).caveats).toEqual(['“Try (2)” is a near-equilibrium.']);
  });
});

it('gives a limit on a score as a plain number, and one on weights in percent', () => {
  const limits = (max: number) => [
    { name: 'Carbon', weights: { X: 300 }, max: 100 * max },
    { name: 'Oil', weights: { X: 1 }, max },
  ];
  expect(differences(oneAsset({ limits: limits(0.6) }), (copy) => (copy.accounts[0].limits = limits(0.5)))).toEqual([
    ['A1', 'Limits', '2 limits', 'Carbon at most 60 → at most 50; Oil at most 60% → at most 50%'],
  ]);
});
