import { describe, expect, test } from 'vitest';
import { describeAccount } from '../../../app/analysis/account-detail.ts';
import { describeAsset } from '../../../app/analysis/asset-detail.ts';
import { summariseBinding } from '../../../app/analysis/binding.ts';
import { describeCertificate } from '../../../app/analysis/certificate.ts';
import { compareAccount, compareRuns } from '../../../app/analysis/comparison.ts';
import { traceFrontier } from '../../../app/analysis/frontier.ts';
import { allocationGrid } from '../../../app/analysis/grid.ts';
import { pooledAllocation } from '../../../app/analysis/holdings.ts';
import { valueModes } from '../../../app/analysis/mode-figures.ts';
import { compareModes } from '../../../app/analysis/modes.ts';
import { summariseRun } from '../../../app/analysis/overview.ts';
import { currentWeights } from '../../../app/scenario/measures.ts';
import type { Account } from '../../../app/scenario/scenario.ts';
import { plainFigures } from '../../support/plain-figures.ts';
import { blockScenario, MANDATED_WEIGHTS, mandatedScenario } from './mandated.ts';
import { near, runOf, solvedRun } from './runs.ts';

const run = runOf(blockScenario(0.1), MANDATED_WEIGHTS);
const plain = plainFigures(run.scenario, MANDATED_WEIGHTS);

function nearAll(figures: typeof plain.firm) {
  const shown = Object.entries(figures).filter(([key]) => key !== 'costAlone');
  return Object.fromEntries(shown.map(([key, value]) => [key, near(value, 12)]));
}

describe('every figure matches plain sums', () => {
  test.each(['utility', 'track'] as const)('in the overview and on an account’s page, aiming at %s', (objective) => {
    const scenario = blockScenario();
    scenario.accounts[0].objective = objective;
    scenario.accounts[1].impact = { diagonal: [4e-11, 0, 1e-11, 0] };
    const aimed = runOf(scenario, MANDATED_WEIGHTS);
    const { firm, accounts } = summariseRun(aimed);
    const [before, after] = [plainFigures(scenario), plainFigures(scenario, MANDATED_WEIGHTS)];
    expect(firm).toMatchObject({ before: nearAll(before.firm), after: nearAll(after.firm) });
    accounts.forEach((account, v) => {
      const expected = { before: nearAll(before.accounts[v]), after: nearAll(after.accounts[v]) };
      expect(account).toMatchObject(expected);
      expect(describeAccount(aimed, account.id)).toMatchObject(expected);
    });
  });

  test('for what an account expects to pay alone, and the blocks that it would overfill', () => {
    const { model, allocation } = runOf(blockScenario(0.08), MANDATED_WEIGHTS);
    const valued = valueModes(model, { independent: allocation, equilibrium: allocation, collective: allocation });
    expect(valued.accounts.map(({ expectedCost }) => expectedCost)).toEqual(
      plain.accounts.map(({ costAlone }) => near(costAlone, 12)),
    );
    expect(valued.breaches).toEqual([{ name: 'buys of W', limit: 32e6, position: near(35e6, 4) }]);
  });
});

describe('with benchmarks and shorts', () => {
  test('the overview leads with tracking error, and gives the two sides and the fees', () => {
    const { headline, detail } = summariseRun(run);
    expect(headline).toMatch(/^The rebalance (raises|lowers) tracking error from .* and raises expected return/);
    const mean = plain.accounts.reduce((sum, each, v) => sum + each.trackingError * run.model.accounts[v].share, 0);
    expect(detail).toContain(` to ${(100 * mean).toFixed(2)}% on average.`);
    // Extended is 30% short of Z, at 0.8% on 100m.
    expect(detail).toContain('The target is 105.7% long and 8.6% short, and pays $240,000 a year in borrow fees.');
  });

  test('a firm leads with it only if all its accounts have a benchmark', () => {
    const scenario = mandatedScenario();
    delete scenario.accounts[1].benchmark;
    const mixed = runOf(scenario, MANDATED_WEIGHTS);
    expect(summariseRun(mixed).headline).not.toContain('tracking');
    expect(describeAccount(mixed, 'Core').headline).toMatch(/^Core lowers tracking error/);
    const { assets, accounts } = pooledAllocation(mixed);
    expect(assets[0].benchmark).toBeUndefined();
    expect(accounts.map(({ trackingError }) => trackingError !== undefined)).toEqual([true, false, true]);
    expect(allocationGrid(mixed, { measure: 'active' }).rows[1].values).toEqual([0, 0, 0, 0]);
  });

  test('the allocations open with active weights', () => {
    const { headline, exposures } = pooledAllocation(run);
    expect(headline).toBe(
      'The firm’s active share is 26.0%; it is most overweight in W (+19.29%) and most underweight in Z (−22.00%).',
    );
    expect(exposures[0].groups[0]).toMatchObject({ name: 'Energy', benchmark: near(0.5) });
    const { rows, columns } = allocationGrid(run, { measure: 'active' });
    expect(rows[1].values[columns.findIndex(({ label }) => label === 'Z')]).toBeCloseTo(-0.55, 12);
  });

  test('a comparison leads with them', () => {
    const runs = [runOf(run.scenario, currentWeights(run.model)), runOf(run.scenario, MANDATED_WEIGHTS)];
    runs.forEach(({ summary }, at) => Object.assign(summary, { number: at + 1, mode: 'equilibrium' }));
    const { headline, figures } = compareRuns(runs);
    expect(headline).toMatch(/^Against Run 1, Run 2 raises tracking error/);
    expect(figures[0].values[1]).toBe(`${(100 * plain.firm.trackingError).toFixed(2)}%`);
    expect(figures.find(({ label }) => label === 'Short exposure')?.values).toEqual(['5.71%', '8.57%']);
    expect(compareAccount(runs, 'Extended')[0]).toMatchObject({ id: 'W', active: [near(0.25), near(0.55)] });
  });
});

describe('a cap stands beside what is used of it', () => {
  test('before and after', () => {
    expect(summariseRun(run).accounts.map(({ caps }) => caps)).toMatchObject([
      [{ key: 'maxTrackingError', cap: 0.03, after: near(plain.accounts[0].trackingError) }],
      [
        { key: 'maxRisk', cap: 0.3, after: near(plain.accounts[1].volatility) },
        { key: 'maxGross', cap: 1.6, before: near(1.4), after: near(1.6) },
      ],
      [{ key: 'maxActiveWeight', cap: 0.06, before: near(0.05), after: near(0.05) }],
    ]);
  });

  test('without an asset that a restriction holds beyond it', () => {
    const scenario = mandatedScenario();
    Object.assign(scenario.accounts[2], { holdings: { W: 0.45, X: 0.55 }, restrictions: { W: 'frozen' } });
    const weights = [...MANDATED_WEIGHTS.slice(0, 8), 0.45, 0.19, 0.2, 0.2];
    const [{ before, after, hasExemptions }] = describeAccount(runOf(scenario, weights), 'Banded').caps;
    expect([before, after, hasExemptions]).toEqual([near(0.3), near(0.06), true]);
  });
});

describe('an asset’s page', () => {
  test('prices each block by its own size, on top of the net order', () => {
    const { blocks, detail } = describeAsset(run, 'W');
    const [up, down] = [1e-11 * 15e6 + 1e-6 * Math.sqrt(35e6), 1e-11 * 15e6 - 1e-6 * Math.sqrt(20e6)];
    expect(blocks).toMatchObject([
      { side: 'buy', accountCount: 2, priceMove: near(up), shareOfVolume: near(0.0875), cap: 40e6 },
      { side: 'sell', accountCount: 1, priceMove: near(down), shareOfVolume: near(0.05), cap: 40e6 },
    ]);
    expect(detail).toBe(
      'The larger block is 8.8% of a typical day’s volume. Buys and sells do not net: each block moves its own price.',
    );
    expect(pooledAllocation(run).busiest).toEqual({ id: 'W', shareOfVolume: near(0.0875) });
  });

  test('has impact costs that add up to the firm’s', () => {
    const blocks = run.model.assets.flatMap(({ id }) => describeAsset(run, id).blocks);
    const fees = 5e-4 * 2 * plain.firm.turnover;
    expect(blocks.reduce((sum, { impactCost }) => sum + impactCost, 0) / 350e6).toBeCloseTo(plain.firm.cost - fees, 12);
  });
});

test('the certificate treats the participation cap as a firm limit', () => {
  expect(describeCertificate(run).sentence).toMatch(/^Within the firm’s limits/);
  const independent = runOf(run.scenario, MANDATED_WEIGHTS, { mode: 'independent' });
  expect(describeCertificate(independent).checks[1].text).toContain('Firm limits are ignored');
});

const STEP = 1e-5;
const energy = (max: number) => ({ tagLimits: [{ tag: 'sector', value: 'Energy', max, relative: true }] });

test.each<[string, string, number, (room: number) => Partial<Account>]>([
  ['Tracking error cap', 'at most 3%', 0, (room) => ({ maxTrackingError: 0.03 + room })],
  ['Risk cap', 'at most 25%', 1, (room) => ({ maxRisk: 0.25 + room })],
  ['Gross exposure cap', 'at most 160%', 1, (room) => ({ maxGross: 1.6 + room })],
  ['Active weight cap', 'at most 6%, on 2 assets', 2, (room) => ({ maxActiveWeight: 0.06 + room })],
  ['sector: Energy vs benchmark', 'at most 3%', 2, (room) => energy(0.03 + room)],
])('“%s” costs what more room gains', async (label, level, v, relax) => {
  const [tight, loose] = await Promise.all(
    [0, STEP].map((room) => {
      const scenario = mandatedScenario();
      return solvedRun({ ...scenario, accounts: [{ ...scenario.accounts[v], ...relax(room) }] });
    }),
  );
  const [from, to] = [tight, loose].map((each) => plainFigures(each.scenario, each.allocation.weights).firm.utility);
  const limit = summariseBinding(tight).accounts.find((each) => each.label === label);
  expect(limit?.level).toBe(level);
  expect(limit!.gainPerPoint / ((0.01 * (to - from)) / STEP)).toBeCloseTo(1, 2);
});

test('the participation cap costs what more room gains, block by block and in all', async () => {
  const [tight, loose] = await Promise.all(
    [0, STEP].map((room) => solvedRun(blockScenario(0.03 + room), 'collective')),
  );
  const [from, to] = [tight, loose].map((each) => plainFigures(each.scenario, each.allocation.weights));
  const { firm, blocks } = summariseBinding(tight);
  const full = [...from.buys, ...from.sells].filter((amount) => amount > 12e6 - 1);
  expect(firm).toMatchObject([
    { label: 'Participation cap', level: `at most 3% of daily volume, on ${full.length} blocks` },
  ]);
  expect(firm[0].gainPerPoint / ((0.01 * (to.firm.utility - from.firm.utility)) / STEP)).toBeCloseTo(1, 2);
  expect(blocks).toHaveLength(full.length);
  expect(blocks[0]).toMatchObject({ label: 'Sells of Z', level: 'at most 3% of daily volume, or $12M' });
  expect(describeAsset(tight, 'Z').blocks.at(-1)?.amountPerPoint).toBe(blocks[0].amountPerPoint);
});

test('a loss against independent optimisation says when that breaks the cap', async () => {
  const { headline, caveats } = await compareModes(await solvedRun(blockScenario(0.03)));
  expect(headline).toMatch(/loses .* which would break firm limits\.$/);
  expect(caveats[0]).toMatch(/would break “(buys|sells) of/);
});

test.each([
  ['caps', mandatedScenario()],
  ['block impact', blockScenario()],
  ['a participation cap', blockScenario(0.03)],
])('with %s, every account lies on its frontier', async (_, scenario) => {
  const solved = await solvedRun(scenario);
  const { accounts } = plainFigures(scenario, solved.allocation.weights);
  for (const [v, { netReturn, trackingError }] of accounts.entries()) {
    const { points, own, headline, detail } = await traceFrontier(solved, scenario.accounts[v].id);
    expect(headline).toContain('is on its efficient frontier');
    expect(detail.includes('ends at the account’s tracking error cap')).toBe(v === 0);
    expect(points.find(({ riskAversion }) => riskAversion === own.riskAversion)).toMatchObject({
      netReturn: near(netReturn, 6),
      trackingError: near(trackingError, 6),
    });
  }
});
