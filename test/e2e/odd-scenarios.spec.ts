import { expect, test } from './support/fixture.ts';
import { headline, row } from './support/reading.ts';
import { smallDesk } from './support/sheet.ts';
import { tour } from './support/tour.ts';
import { button, changeStored, createScenario, notice, pick } from './support/window.ts';

const LONG = 'The Municipal Employees’ Retirement System of the Northern Counties, Series B (2019), Segregated Sleeve';

test('no view scrolls sideways with long, hostile and non-Latin names, shorts and no prices', async ({ app }) => {
  const { market, ...desk } = smallDesk({ name: `${LONG} <img src=x>`, currency: 'JPY' });
  const ids = ['=1+2', '<img src=x>', 'constructor', 'صندوق التقاعد', '{a|b}{c}', 'W'.repeat(90)];
  const assets = ids.map((id, k) => ({ id, tags: { [`${LONG} ${LONG}`]: k < 3 ? LONG : '../x' } }));
  const accounts = [LONG, 'toString', '山田年金'].map((id) => ({ id, budget: 1e9, riskAversion: 2, minWeight: -0.3 }));
  await app.importScenario({ ...desk, market: { ...market, assets }, accounts });
  expect((await app.solve()).status).toBe('solved');

  const overflows = new Map<string, number>();
  for await (const view of tour(app.page)) {
    overflows.set(view, await app.page.getByRole('main').evaluate((main) => main.scrollWidth - main.clientWidth));
  }
  expect([...overflows.keys()]).toContain('Allocations: By account');
  expect([...overflows].filter(([, pixels]) => pixels > 0)).toEqual([]);
});

test('with one asset there is no trade-off, and the allowance speaks of no curve', async ({ app }) => {
  const desk = smallDesk();
  const only = { assets: [{ id: 'A' }], expectedReturns: [0.05], covariance: { diagonal: [0.04] } };
  await app.importScenario({
    ...desk,
    market: { ...only, impact: { diagonal: [1e-11] } },
    accounts: [desk.accounts[0]],
  });
  await app.solve();
  await app.go('Selection');
  await expect(app.page.getByText('An allowance would buy nothing')).toBeVisible();
  await expect(app.page.getByRole('region', { name: 'Allowance', exact: true })).not.toContainText('curve');
});

test('an account’s sheets say that there is no market yet', async ({ app }) => {
  const { page } = app;
  await createScenario(app, 'Bare');
  await app.go('Accounts');
  await button(page, 'Add account').first().click();
  await page.getByText('Details').click();
  for (const name of ['Holdings, benchmark and bounds', 'Own estimates']) {
    await page.getByRole('tab', { name }).click();
    await expect(page.getByRole('tabpanel', { name })).toContainText('There are no assets yet');
  }
});

test('allocations drop a grouping that the run lacks, and keep the focus on the way back', async ({ app }) => {
  const { page } = app;
  const desk = smallDesk();
  const assets = desk.market.assets.map(({ id }) => ({ id }));
  const id = await app.importScenario({ ...desk, market: { ...desk.market, assets } });
  await app.solve();
  await changeStored(app, id, { market: desk.market });
  await app.solve();
  await app.go('Allocations');
  await page.getByLabel('Group assets').selectOption('By sector');
  await expect(page.getByRole('heading', { name: 'Accounts by sector' })).toBeVisible();
  await pick(page, 'Run', 'Run 1');
  await expect(page.getByRole('heading', { name: 'Accounts by asset' })).toBeVisible();

  await row(page, 'Pooled allocation by asset', 'AAA').click();
  await expect(headline(page)).toContainText('of AAA');
  await button(page, 'All allocations').press('Enter');
  await expect(page.getByRole('main')).toBeFocused();
});

test('a refusal to solve is withdrawn by the next solve', async ({ app }) => {
  const { page } = app;
  const desk = smallDesk();
  const id = await app.importScenario(desk);
  await changeStored(app, id, { accounts: [{ ...desk.accounts[0], holdings: { GONE: 1 } }, 1, 2] });
  await button(page, 'Solve').click();
  await expect(notice(page)).toContainText('GONE');
  await pick(page, 'Scenario', 'twin');
  await expect(page.getByRole('combobox', { name: 'Scenario', exact: true })).toContainText('twin');
  await app.solve();
  await expect(notice(page)).not.toContainText('GONE');
});
