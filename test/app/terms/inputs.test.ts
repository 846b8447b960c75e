import { describe, expect, test } from 'vitest';
import { compareInputs } from '../../../app/analysis/comparison-inputs.ts';
import { sweepChoices } from '../../../app/analysis/sweep-choices.ts';
import { applySweep } from '../../../app/analysis/sweep-scenario.ts';
import { sweepTargetSchema } from '../../../app/analysis/sweep-target.ts';
import { describeSweep } from '../../../app/analysis/sweep-words.ts';
import { sweep } from '../../../app/analysis/sweep.ts';
import { parseScenario } from '../../../app/documents/parse-scenario.ts';
import { followMandate } from '../../../app/editing/mandates.ts';
import { describeFirmLimits, describeTerms } from '../../../app/editing/summaries.ts';
import { accountCautions, firmCautions } from '../../../app/scenario/cautions.ts';
import { createWarmStart, solveScenario } from '../../../app/solver/solve.ts';
import { scenarioFingerprint } from '../../../main/store/pieces.ts';
import { near, runOf } from '../analysis/runs.ts';

function desk(change: (scenario: any) => unknown = () => {}) {
  const scenario = {
    format: 'equipoise-scenario',
    version: 1,
    market: {
      assets: ['A', 'B'].map((id) => ({ id, tradedValue: 4e6, tags: { sector: id } })),
      expectedReturns: [0.12, 0],
      covariance: { diagonal: [0.04, 0.04] },
      impact: { diagonal: [0, 0] },
      blockImpact: { exponent: 0.5, coefficients: [1e-6, 1e-6] },
    },
    accounts: [
      {
        id: 'Fund',
        budget: 1e6,
        riskAversion: 1,
        benchmark: { A: 0.5, B: 0.5 },
        minWeight: -5,
        maxWeight: 5,
        invested: { min: 0, max: 1 },
        tagLimits: [{ tag: 'sector', max: 1.9 }],
        limits: [{ name: 'Short', weights: { B: 1 }, min: -1 }],
      },
    ],
  };
  change(scenario);
  return parseScenario(scenario);
}

const setAccount = (terms: object) => (scenario) => Object.assign(scenario.accounts[0], terms);

describe.each<[string, (scenario: any) => unknown]>([
  ['Tracking error cap', setAccount({ maxTrackingError: 0.05 })],
  ['Risk cap', setAccount({ maxRisk: 0.2 })],
  ['Gross exposure cap', setAccount({ maxGross: 1.6 })],
  ['Active weight cap', setAccount({ maxActiveWeight: 0.1 })],
  ['Limits by tag', setAccount({ tagLimits: [{ tag: 'sector', max: 1.9, relative: true }] })],
  ['Limits', ({ accounts }) => (accounts[0].limits[0].relative = true)],
  ['Borrow costs', ({ market }) => (market.assets[1].borrowCost = 0.08)],
  ['Block impact of trading 10m', ({ market }) => (market.blockImpact.coefficients[0] = 5e-5)],
  ['Block impact exponent', ({ market }) => (market.blockImpact.exponent = 0.8)],
  ['Return on cash', (scenario) => (scenario.cashReturn = 0.1)],
  ['Participation cap', (scenario) => (scenario.maxParticipation = 0.1)],
])('a change of “%s”', (label, change) => {
  test('is named in a comparison, and puts a run out of date', () => {
    const runs = [desk(), desk(change)].map((scenario) => runOf(scenario, [1, 0]));
    expect(compareInputs(runs).map((row) => row.label)).toContain(label);
    expect(scenarioFingerprint(desk(change))).not.toBe(scenarioFingerprint(desk()));
  });

  test('is not hidden by a warm start', async () => {
    const warmStart = createWarmStart();
    const weightsOf = async (scenario, options = {}) => [...((await solveScenario(scenario, options)) as any).weights];
    const before = await weightsOf(desk(), { warmStart });
    const [warm, cold] = [await weightsOf(desk(change), { warmStart }), await weightsOf(desk(change))];
    expect(warm).toEqual(cold.map((weight) => near(weight, 5)));
    expect(Math.hypot(...cold.map((weight, k) => weight - before[k]))).toBeGreaterThan(0.01);
  });
});

describe('a sweep', () => {
  function swept(scenario, label: string, value: number) {
    const { target } = sweepChoices(scenario).find((choice) => choice.label === label)!;
    return applySweep(scenario, sweepTargetSchema.parse(JSON.parse(JSON.stringify(target))), value);
  }

  test.each(['Block impact', 'Market impact'])('of “%s” scales the blocks’ coefficients', (label) => {
    expect(swept(desk(), label, 4).market.blockImpact).toEqual({ exponent: 0.5, coefficients: [4e-6, 4e-6] });
  });

  test('sets the return on cash and the participation cap', () => {
    expect(swept(desk(), 'Return on cash', 0.03).cashReturn).toBe(0.03);
    expect(swept(desk(), 'Participation cap', 0.2).maxParticipation).toBe(0.2);
  });

  test('tells a relative limit from an absolute one on the same tag', () => {
    const tagLimits = [false, true].map((relative) => ({ tag: 'sector', max: 0.9, relative }));
    const maximums = (label: string) =>
      swept(desk(setAccount({ tagLimits })), label, 0.5).accounts[0].tagLimits!.map(({ max }) => max);
    expect(maximums('Each sector, maximum')).toEqual([0.5, 0.9]);
    expect(maximums('Each sector vs benchmark, maximum')).toEqual([0.9, 0.5]);
  });

  test('of accounts with benchmarks speaks of tracking error', async () => {
    const choice = sweepChoices(desk()).find(({ label }) => label === 'Tracking error cap')!;
    const { detail } = describeSweep(choice, await sweep(desk(), choice.target, [0.02, 0.05]));
    expect(detail).toContain('Tracking error rises from 2.00% to 5.00%');
  });
});

test('a mandate’s relative limit joins an account’s absolute one', () => {
  const mandate = { name: 'Core', maxTrackingError: 0.02, tagLimits: [{ tag: 'sector', max: 0.03, relative: true }] };
  const scenario = { ...desk(), mandates: [mandate] };
  const account = followMandate(scenario.accounts[0], 'Core', scenario);
  expect(account).toMatchObject({ maxTrackingError: 0.02, tagLimits: [{ max: 1.9 }, { max: 0.03 }] });
  expect(describeTerms(mandate)).toBe('Tracking error at most 2% · each sector vs benchmark at most 3%');
});

test('the firm’s summary counts the participation cap', () => {
  const scenario = { ...desk(), maxParticipation: 0.1, firmLimits: [{ weights: { A: 1 }, max: 1e6 }] };
  expect(describeFirmLimits(scenario, undefined)).toBe('The firm sets 1 limit and a participation cap of 10%.');
});

test('block impact needs a coefficient for each asset', () => {
  expect(() => desk(({ market }) => market.blockImpact.coefficients.pop())).toThrow(
    /coefficients.*has 1 entry; it needs 2/,
  );
});

describe('a caution', () => {
  test.each([{ maxTrackingError: 0.02 }, { maxActiveWeight: 0 }, { tagLimits: [{ tag: 'sector', relative: true }] }])(
    'is given for %j without a benchmark',
    (terms) => {
      expect(accountCautions(desk(setAccount(terms)))).toEqual([]);
      expect(accountCautions(desk(setAccount({ ...terms, benchmark: undefined })))).toEqual([
        expect.stringContaining('measured against cash. Give one to Fund.'),
      ]);
    },
  );

  test('is given for borrowing until a return on cash is stated', () => {
    const scenario = desk(setAccount({ invested: { max: 1.5 } }));
    expect(accountCautions(scenario)).toEqual([expect.stringContaining('Borrowing is free')]);
    expect(accountCautions({ ...scenario, cashReturn: 0 })).toEqual([]);
  });

  test('is given for assets that the participation cap misses', () => {
    const without = (count: number) => ({
      ...desk(({ market }) => market.assets.slice(0, count).forEach((asset) => delete asset.tradedValue)),
      maxParticipation: 0.1,
    });
    expect([0, 1, 2].map((count) => firmCautions(without(count)))).toEqual([
      [],
      [expect.stringContaining('traded value: A.')],
      [expect.stringContaining('limits nothing')],
    ]);
  });
});
