import { describe, expect, test } from 'vitest';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { currentWeights } from '../../../app/scenario/measures.ts';
import { scenarioCases } from '../../support/cases.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import { oneAsset } from '../../support/small-scenarios.ts';
import { caseRun, runOf, smallRun } from './runs.ts';

const KEYS = ['expectedReturn', 'volatility', 'cost', 'turnover', 'netReturn', 'utility'] as const;

test.each(scenarioCases)('the figures of %s match plain sums, before and after', (name) => {
  const run = caseRun(name);
  run.scenario.holdingPeriod = run.model.holdingPeriod = 0.5;
  const { firm, accounts } = summariseRun(run);
  const plain = { before: plainFigures(run.scenario), after: plainFigures(run.scenario, run.allocation.weights) };
  for (const when of ['before', 'after'] as const) {
    for (const key of KEYS) {
      expect(firm[when][key]).toBeCloseTo(plain[when].firm[key], 12);
      accounts.forEach((account, v) => expect(account[when][key]).toBeCloseTo(plain[when].accounts[v][key], 12));
    }
  }
});

describe('the opening sentences', () => {
  test('give the change in return and risk, and what it costs', () => {
    // Impact is 1e-10 × 80m² + 2e-10 × 20m² = 720,000, and fees are 0.001 × 160m.
    expect(summariseRun(smallRun())).toMatchObject({
      headline: 'The rebalance raises expected return from 5.90% to 7.30% and raises risk from 12.22% to 16.17%.',
      detail: 'For 2 accounts with $400M, buys and sells total $360M and cost $880,000, or 22.0 bp of the budget.',
    });
  });

  test('do not compare with holdings that do not exist', () => {
    expect(summariseRun(runOf(oneAsset({}), [0.5])).headline).toBe(
      'The rebalance invests from cash, and expects 3.00% a year at 10.00% risk.',
    );
  });

  test('say when nothing is traded', () => {
    const { scenario, model } = smallRun();
    expect(summariseRun(runOf(scenario, currentWeights(model))).headline).toContain('trades nothing');
  });

  test.each([
    [{ nearEquilibrium: { allowance: 2e-4, largestForgone: 1e-4 } }, 'The near-equilibrium raises'],
    [{ mode: 'collective' }, 'The collective baseline raises'],
    [{ status: 'stopped' }, 'The best point found raises'],
  ] as const)('name what the weights are: %j', (changes, opening) => {
    expect(summariseRun(smallRun(changes)).headline).toContain(opening);
  });
});
