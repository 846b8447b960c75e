import type { Page } from '@playwright/test';
import { loadScenario } from '../support/cases.ts';
import { oneAsset } from '../support/small-scenarios.ts';
import { expect, test } from './support/fixture.ts';
import { cells, chart, choose, figure, headline, row } from './support/reading.ts';

async function runSweep(page: Page, what: string, range: Record<'From' | 'To' | 'Points', string>) {
  await choose(page, 'Vary', what);
  for (const [label, value] of Object.entries(range)) await page.getByRole('textbox', { name: label }).fill(value);
  await page.getByRole('button', { name: 'Run the sweep' }).click();
}

test('a sweep of the budget shows capacity, and a point becomes a scenario that solves to its figures', async ({
  app,
}) => {
  const { page } = app;
  await app.importScenario({ ...oneAsset({}, {}), name: 'Pair' });
  await app.go('What if');
  await runSweep(page, 'Total budget', { From: '0.5', To: '2', Points: '3' });

  // At twice the budget each account holds 0.06 / (0.08 + 0.12) = 0.3, and pays 0.08 × 0.3².
  await expect(row(page, 'Points of the sweep', '$400M')).toContainText('Equilibrium1.08%6.00%72.00 bp15.0%');
  await expect(headline(page)).toContainText('from $100M to $400M: return after costs falls from 2.68% to 1.08%');
  await expect(chart(page, 'Risk against Total budget')).toBeVisible();
  await app.axe();

  await row(page, 'Points of the sweep', '$400M').getByRole('button').click();
  await expect(page.getByRole('textbox', { name: 'Name' })).toHaveValue('Pair (Total budget $400M)');
  await app.axe();
  await page.getByRole('button', { name: 'Save and open' }).click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Overview');
  expect(await app.solve()).toMatchObject({ scenarioName: 'Pair (Total budget $400M)' });
  await expect(figure(page, 'Trading cost')).toHaveText('72.0 bp');
});

test('a sweep of a limit shows where an infeasible scenario becomes feasible', async ({ app }) => {
  const { page } = app;
  await app.importScenario(oneAsset({ maxWeight: 0.1, invested: { min: 0.2, max: 1 } }));
  await app.go('What if');
  await runSweep(page, 'Maximum weight', { From: '10', To: '50', Points: '3' });
  await expect(row(page, 'Points of the sweep', /^30%/)).toContainText('Equilibrium1.62%6.00%');
  await expect(row(page, 'Points of the sweep', /^10%/)).toContainText('Infeasible');
  await expect(page.getByRole('note')).toContainText(/Infeasible at 10%.*A1/);
  await app.axe();
});

test('a cancelled sweep keeps the points that it had solved', async ({ app }) => {
  const { page } = app;
  const scenario = loadScenario('scenario-views');
  scenario.accounts = Array.from({ length: 1000 }, (_, v) => ({
    ...scenario.accounts[v % 5],
    id: `A${v}`,
    riskAversion: 1 + v / 100,
  }));
  await app.importScenario(scenario);
  await app.go('What if');
  await runSweep(page, 'Risk aversion', { From: '1', To: '100', Points: '41' });
  await expect(row(page, 'Points of the sweep', /^×1Equilibrium/)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole('progressbar')).toBeVisible();
  await page.getByRole('button', { name: 'Cancel' }).click();
  await expect(page.getByRole('note')).toContainText(/cancelled after \d+ of 41 points/);
  await expect(row(page, 'Points of the sweep', /^×1Equilibrium/)).toBeVisible();
});

test('an account stands on its frontier, and another point of it can be saved', async ({ app }) => {
  const { page } = app;
  await app.importScenario(oneAsset({}, {}, {}));
  await app.solve();
  await app.go('What if');
  await page.getByRole('tab', { name: 'Efficient frontier' }).click();
  await choose(page, 'Account', 'A2');
  await expect(headline(page)).toHaveText('A2 is on its efficient frontier: 1.41% a year after costs, at 7.50% risk.');
  await expect(chart(page, 'Efficient frontier of A2')).toBeVisible();
  await app.axe();

  // The others' trades cost it 0.015, so at a risk aversion of 8 it holds 0.045 / (0.32 + 0.04) = 0.125.
  await expect(cells(page, 'Points of the frontier', /^80\./).nth(2)).toHaveText('2.50%');
  await row(page, 'Points of the frontier', /^80\./).getByRole('button').click();
  await page.getByRole('button', { name: 'Save', exact: true }).click();
  await expect(page.getByText(/^Saved “.*A2 at risk aversion 8\)”/)).toBeVisible();
  const [{ id }] = await app.call('scenarios.list');
  const { accounts } = (await app.call('scenarios.open', { id })).scenario;
  expect(accounts.join().match(/"riskAversion":\d+/g)).toEqual([2, 8, 2].map((value) => `"riskAversion":${value}`));
});
