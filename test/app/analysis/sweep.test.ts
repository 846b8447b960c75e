import { describe, expect, test } from 'vitest';
import { spellSweepValue, sweepChoices } from '../../../app/analysis/sweep-choices.ts';
import { applySweep, withRiskAversion } from '../../../app/analysis/sweep-scenario.ts';
import { sweepValues } from '../../../app/analysis/sweep-target.ts';
import { describeSweep } from '../../../app/analysis/sweep-words.ts';
import { sweep, type SweepProgress } from '../../../app/analysis/sweep.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { entry, toMatrix } from '../../../app/linalg/matrix.ts';
import type { Scenario } from '../../../app/scenario/scenario.ts';
import { loadScenario } from '../../support/cases.ts';
import { oneAsset, smallScenario } from '../../support/small-scenarios.ts';
import { near } from './runs.ts';

/** A scenario with a limit of every kind. */
function limited(): Scenario {
  const scenario = smallScenario();
  const terms = { riskAversion: 2, tagLimits: [{ tag: 'sector', max: 0.9 }] };
  const limits = [{ name: 'Oil', weights: { X: 1 }, min: 0.1 }];
  scenario.accounts[0] = { ...scenario.accounts[0], ...terms, limits, bounds: { Y: { max: 0.5 } }, mandate: 'Core' };
  return {
    ...scenario,
    mandates: [{ name: 'Core', ...terms }],
    firmLimits: [{ name: 'X cap', weights: { X: 1 }, max: 2e8 }],
  };
}

describe('a sweep', () => {
  // Two like accounts each hold 0.06 / (0.08 × aversion + 0.06 × impact × budget).
  test.each([
    ['riskAversion', (multiple: number) => 0.06 / (0.08 * multiple + 0.06)],
    ['impact', (multiple: number) => 0.06 / (0.08 + 0.06 * multiple)],
    ['budget', (multiple: number) => 0.06 / (0.08 + 0.06 * multiple)],
  ] as const)('of %s follows the closed form', async (kind, weightAt) => {
    const values = [0.5, 1, 4];
    expect(await sweep(oneAsset({}, {}), { kind }, values)).toMatchObject(
      values.map((value) => ({
        value,
        status: 'solved',
        firm: { invested: near(weightAt(value), 6), volatility: near(0.2 * weightAt(value), 6) },
      })),
    );
  });

  test('of a limit shows infeasible points as such, goes on past them, and reports its points as it goes', async () => {
    const scenario = oneAsset({ invested: { min: 0.2, max: 1 } });
    const updates: SweepProgress[] = [];
    const points = await sweep(scenario, { kind: 'maxWeight' }, [0.1, 0.3, 0.6], (update) => updates.push(update));
    expect(points).toMatchObject([
      { status: 'infeasible', reason: expect.stringContaining('A1') },
      { firm: { invested: near(0.3, 8) } },
      { firm: { invested: near(0.5, 6) } },
    ]);
    expect(updates.map((update) => update.points.length)).toEqual([0, 1, 2]);
    const choice = sweepChoices(scenario).find(({ label }) => label === 'Maximum weight')!;
    expect(describeSweep(choice, points)).toEqual({
      headline: 'Maximum weight from 30% to 60%: return after costs rises from 1.62% to 2.50%.',
      detail: 'Risk rises from 6.00% to 10.00%, and utility changes by +24.0 bp a year. 1 point is infeasible.',
    });
  });

  test('under an allowance labels its points near-equilibria', async () => {
    expect(await sweep({ ...oneAsset({}), allowance: 2e-4 }, { kind: 'impact' }, [1])).toMatchObject([
      { nearEquilibrium: true },
    ]);
  });

  test('refuses values that no scenario may hold', async () => {
    await expect(sweep(oneAsset({}), { kind: 'budget' }, [0, 1])).rejects.toThrow('above 0');
    await expect(sweep(oneAsset({}), { kind: 'impact' }, [-1, 1])).rejects.toThrow('cannot be negative');
  });
});

describe('the scenario at a point', () => {
  test('is valid and changed for every choice, which then reads the new value, and the original is untouched', () => {
    const scenario = limited();
    const choices = sweepChoices(scenario);
    expect(choices.slice(-4).map(({ label }) => label)).toEqual([
      'X cap, maximum',
      'Each sector, maximum',
      'Oil, minimum',
      'Y weight, maximum',
    ]);
    choices.forEach(({ target, unit }, i) => {
      const changed = parseScenario(applySweep(scenario, target, 0.37));
      expect(changed).not.toEqual(scenario);
      if (unit !== 'multiple') expect(sweepChoices(changed)[i].current).toBe(0.37);
    });
    expect(scenario).toEqual(limited());
  });

  test('keeps mandates in step with their accounts', () => {
    const { accounts, mandates } = applySweep(limited(), { kind: 'riskAversion' }, 3);
    expect([accounts[0].riskAversion, mandates![0].riskAversion]).toEqual([6, 6]);
    expect(withRiskAversion(limited(), 'Large', 5).accounts[0]).toMatchObject({ riskAversion: 5, mandate: undefined });
  });

  test.each(['scenario-views', 'scenario-twins-score'])(
    'scales every impact matrix of %s, whatever its form',
    (name) => {
      const scenario = loadScenario(name);
      const sums = ({ market, accounts }: Scenario) =>
        [market, ...accounts].flatMap(({ impact }) => {
          const size = market.assets.length;
          return impact ? market.assets.map((_, k) => 1e12 * entry(toMatrix(impact, size), 0, k)) : [];
        });
      expect(sums(applySweep(scenario, { kind: 'impact' }, 3))).toEqual(
        sums(scenario).map((value) => near(3 * value, 8)),
      );
    },
  );
});

test('multiples are spread by ratio, and limits by step', () => {
  expect(sweepValues(0.25, 4, 5, true)).toEqual([0.25, 0.5, 1, 2, 4]);
  expect(sweepValues(0, 2, 3, true)).toEqual([0, 1, 2]);
  expect(sweepValues(0.3, 0.1, 3, false)).toEqual([0.1, 0.2, 0.3]);
});

test('a limit on a score is swept in plain numbers, and one on weights in percent', () => {
  const limits = [
    { name: 'Carbon', weights: { X: 300 }, max: 60 },
    { name: 'Oil', weights: { X: 1 }, max: 0.6 },
  ];
  const choices = sweepChoices(oneAsset({ limits })).filter(({ target }) => target.kind === 'limits');
  expect(choices.map((choice) => [choice.unit, spellSweepValue(choice, choice.to)])).toEqual([
    ['number', '90'],
    ['percent', '90%'],
  ]);
});
