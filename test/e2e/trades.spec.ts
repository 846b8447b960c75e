import type { Scenario } from '../../app/scenario/scenario.ts';
import { readCsv, readWorkbook, recordsOf } from '../support/report-files.ts';
import { expect, test } from './support/fixture.ts';
import { button, pick, tableRows } from './support/window.ts';

/** Pinned weights make the orders known: Ash sells 300 X and buys 750 Y, and Beech buys 100 X. */
const scenario: Scenario = {
  ...{ format: 'equipoise-scenario', version: 1, name: 'Two accounts' },
  market: {
    assets: [
      { id: 'X', price: 100, linearCost: 0.001, tradedValue: 1e6 },
      { id: 'Y', price: 40 },
    ],
    expectedReturns: [0.06, 0.05],
    covariance: { diagonal: [0.04, 0.03] },
    impact: { diagonal: [0, 0] },
  },
  accounts: [
    { id: 'Ash', budget: 100_000, holdings: { X: 0.6 }, pins: [0.3, 0.3] },
    { id: 'Beech', budget: 50_000, holdings: {}, pins: [0.2, 0] },
  ].map(({ pins: [x, y], ...account }) => ({
    ...{ ...account, riskAversion: 3, invested: { min: 0 } },
    bounds: { X: { min: x, max: x }, Y: { min: y, max: y } },
  })),
};

test('a run becomes orders, blocks and files, under rules that need no new solve', async ({ app }) => {
  await app.importScenario(scenario);
  await app.solve();
  await app.go('Trades');
  const { page } = app;
  const rows = (name: string) => () => tableRows(page, name);
  await expect(page.locator('[data-headline]')).toHaveText(
    'Trading $70,000 takes 3 orders and costs about $40 (2.7 bp).',
  );
  await expect(page.locator('[data-figure="Cash left"]')).toContainText('$80K');
  await page.getByRole('tab', { name: 'By account' }).click();
  await expect.poll(rows('Orders of Ash')).toEqual([
    ['X', 'Sell', '300', '$100.00', '$30,000', '$30', '60.00%', '30.00%', '30.00%'],
    ['Y', 'Buy', 'New', '750', '$40.00', '$30,000', '$0', '0.00%', '30.00%', '30.00%'],
  ]);
  await app.axe();
  await pick(page, 'Account', 'Beech');
  await expect.poll(rows('Orders of Beech')).toEqual([expect.arrayContaining(['X', 'Buy', '100'])]);

  await page.getByRole('tab', { name: 'Block orders' }).click();
  await expect
    .poll(rows('Block orders'))
    .toContainEqual(['X', '$10,000', '$30,000', '−$20,000', '−200', '1.00%', '3.00%', '$40', 'Opposite']);
  await app.axe();
  await page.getByRole('row', { name: /Opposite$/ }).click();
  await expect.poll(rows('Split by account')).toEqual([
    ['Beech', 'Buy', '100', '$10,000', '100.00%', '$10'],
    ['Ash', 'Sell', '300', '$30,000', '100.00%', '$30'],
  ]);
  await app.axe();
  await page.keyboard.press('Escape');

  await button(page, 'Rules…').click();
  await page.getByLabel('Shares in a lot').fill('100');
  await page.keyboard.press('Tab');
  await app.axe();
  await button(page, 'Done').click();
  await page.getByRole('tab', { name: 'Limits not kept' }).click();
  await expect
    .poll(rows('Limits not kept'))
    .toEqual([
      ['Ash', expect.stringMatching(/^Weight in Y is (28|32).000%, .* of 30.000% by \$2,000.00/), '$2,000.00'],
    ]);
  await expect(page.getByText('Out of date')).toBeHidden();

  const exported = (item: string) =>
    app.saved(async () => {
      await button(page, 'Export').click();
      await page.getByRole('menuitem', { name: item }).click();
      await button(page, 'Export anyway').click();
    });
  const csv = await exported('Trade list (CSV)');
  expect(csv.name).toBe('Two accounts - Run 1 - Trade list.csv');
  expect(readCsv(csv.bytes).map((row) => row.Shares)).toEqual(['300', expect.stringMatching(/^[78]00$/), '100']);
  const sheets = await readWorkbook((await exported('Everything (Excel)')).bytes);
  expect(recordsOf(sheets['Block orders']).find((row) => row.Asset === 'X')).toMatchObject({ 'Net shares': -200 });
});

test('rolling forward makes a new scenario that holds the rounded result', async ({ app }) => {
  const original = await app.importScenario(scenario);
  await app.solve();
  const [run] = await app.call('runs.list', { scenarioId: original });
  await app.call('trades.rollForward', { runId: run.id, rules: {}, name: 'Next quarter' });
  const firstAccountOf = async (id: number) =>
    JSON.parse((await app.call('scenarios.open', { id })).scenario.accounts[0]);
  const rolled = (await app.call('scenarios.list')).find((each: any) => each.name === 'Next quarter');
  const weight = expect.closeTo(30_000 / 99_970, 12);
  expect(await firstAccountOf(rolled.id)).toMatchObject({ budget: 99_970, holdings: { X: weight, Y: weight } });
  expect(await firstAccountOf(original)).toMatchObject({ budget: 100_000, holdings: { X: 0.6 } });
});
