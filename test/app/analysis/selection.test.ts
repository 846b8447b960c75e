import { describe, expect, test } from 'vitest';
import { readingsAt } from '../../../app/analysis/allowance.ts';
import { criterionScales, readCriteria } from '../../../app/analysis/criteria.ts';
import { selectionEffect } from '../../../app/analysis/selection-effect.ts';
import { tradeOffOf } from '../../../app/analysis/trade-off.ts';
import type { Criterion, Scenario } from '../../../app/scenario/scenario.ts';
import { oneAsset, twins } from '../../support/small-scenarios.ts';
import { near, runOf, solvedRun } from './runs.ts';

describe('what selection did', () => {
  test('among twins, it moves the position into the better score at no cost in utility', async () => {
    const { uniqueness, candidates, shifts, moved, headline } = await selectionEffect(await solvedRun(twins()));
    const [unselected, selected] = candidates;
    expect(uniqueness).toBe('multiple');
    // The account's whole position solves 0.06 − 0.08y − 0.04(y − 0.5) = 0.
    expect(selected.readings[0]).toBeCloseTo((0.8 * 2) / 3, 5);
    expect(selected.firm.utility).toBeCloseTo(unselected.firm.utility, 7);
    expect(moved).toBeCloseTo((selected.readings[0] - unselected.readings[0]) / (0.8 - 0.2), 5);
    expect(shifts.find(({ id }) => id === 'Class A')).toMatchObject({ added: near(moved, 5), removed: 0 });
    expect(headline).toMatch(/average esg score goes from .* to 0\.5333/);
  });

  test('a preference for the other twin is shown as a change too', async () => {
    const scenario: Scenario = { ...twins(), selection: [{ criterion: 'score', score: 'esg', weight: -1 }] };
    expect((await selectionEffect(await solvedRun(scenario))).headline).toContain('goes from 0.5333 to 0.1333');
  });

  test('without word from the solver on uniqueness, it reports only that nothing changed', async () => {
    const effect = await selectionEffect(runOf(oneAsset({}), [0.5], { uniqueness: 'unknown' }));
    expect(effect).toMatchObject({ finding: 'same', uniqueness: 'unknown', moved: 0 });
  });

  test('of a blend, the headline names the criterion that gained most', async () => {
    const selection: Criterion[] = [
      { criterion: 'stability', weight: 0.01 },
      { criterion: 'score', score: 'esg' },
    ];
    expect((await selectionEffect(await solvedRun({ ...twins(), selection }))).headline).toMatch(
      /esg score goes from .* to 0\.5333/,
    );
  });

  test('weights that fall short of the one equilibrium do not pass for a second', async () => {
    const run = runOf(oneAsset({}), [0.3], { status: 'stopped', uniqueness: 'unknown' });
    expect(await selectionEffect(run)).toMatchObject({
      finding: 'unsettled',
      uniqueness: 'unknown',
      shifts: [],
      caveats: [expect.stringContaining('not certified')],
    });
  });

  test('with one equilibrium, it says that there was nothing to choose', async () => {
    expect(await selectionEffect(await solvedRun(oneAsset({}, {})))).toMatchObject({
      uniqueness: 'unique',
      headline: 'There is only one equilibrium, so selection had nothing to choose.',
      candidates: [{ name: 'Equilibrium' }],
      shifts: [],
    });
  });

  test('a near-equilibrium is set against the exact one', async () => {
    const run = await solvedRun({ ...oneAsset({}), allowance: 6e-4 });
    const { candidates, headline } = await selectionEffect(run);
    expect(candidates).toMatchObject([
      { name: 'Equilibrium', readings: [near(0.5, 6)] },
      { name: 'Near-equilibrium', readings: [near(run.allocation.weights[0])] },
    ]);
    expect(headline).toContain('In this near-equilibrium, distance from holdings goes from 50.00%');
  });

  test('a baseline run is explained by the equilibrium of its inputs', async () => {
    const { candidates, caveats } = await selectionEffect(await solvedRun(oneAsset({}, {}, {}), 'independent'));
    expect(candidates[0].readings[0]).toBeCloseTo(0.375, 6);
    expect(caveats).toEqual([expect.stringContaining('independent baseline')]);
  });
});

test('along the trade-off, a lone account at y forgoes 0.06 (0.5 − y)², and an allowance is read off it', async () => {
  const tradeOff = tradeOffOf(await solvedRun(oneAsset({})));
  expect(tradeOff.points.length).toBeGreaterThan(5);
  for (const { forgone, readings, account } of tradeOff.points) {
    expect(forgone).toBeCloseTo(0.06 * (0.5 - readings[0]) ** 2, 7);
    expect(account).toBe('A1');
  }
  expect(readingsAt(tradeOff, [0.5], 6e-4)[0]).toBeCloseTo(0.4, 4);
});

test('criteria are read in a manager’s units, led by their weighted sum when there are several', () => {
  const selection: Criterion[] = [
    { criterion: 'diversification', weight: 2 },
    { criterion: 'firmRisk' },
    { criterion: 'score', score: 'carbon', weight: -1 },
  ];
  // Twenty equal weights, 15% volatility and a mean score of 3.
  expect(readCriteria(selection, [0.025, 0.01125, -3])).toEqual([3.06125, 20, 0.15, 3].map((value) => near(value)));
  expect(criterionScales(selection).map(({ higherIsBetter }) => higherIsBetter)).toEqual([false, true, false, false]);
});
