import { expect, test } from './support/fixture.ts';
import { headline } from './support/reading.ts';
import { button, cell, enter, paste, smallDesk, stored, typeInto } from './support/sheet.ts';

test('the grid is edited by keyboard, undone, redone, and kept through a restart', async ({ app }) => {
  const id = await app.importScenario(smallDesk());
  await app.go('Accounts');
  const { keyboard } = app.page;
  await expect(headline(app.page)).toHaveText('3 accounts with $60M are ready to solve.');
  await app.axe();

  await typeInto(cell(app, 'North', 'budget'), 'lots');
  await expect(app.page.getByRole('alert')).toHaveText('Enter an amount, such as 250,000 or 50m.');
  await app.axe();
  await keyboard.press('Escape');
  for (const key of ['5', '0', 'm', 'Tab', '7', 'Tab', 'ArrowRight', '4', '0', 'Enter']) await keyboard.press(key);
  await expect(headline(app.page)).toHaveText('3 accounts with $100M are ready to solve.');
  for (const key of ['ArrowUp', 'Shift+ArrowDown', 'Shift+ArrowDown', 'Control+d']) await keyboard.press(key);
  await expect(cell(app, 'West', 'maxWeight')).toHaveText('40%');

  await keyboard.press('Control+z');
  await expect(cell(app, 'West', 'maxWeight')).toHaveText('100%');
  await expect(cell(app, 'North', 'maxWeight')).toHaveText('40%');
  await keyboard.press('Control+Shift+z');
  await cell(app, 'South', 'maxWeight').click();
  await keyboard.press('Delete');
  await typeInto(cell(app, 'South', 'id'), 'West');
  await expect(app.page.getByRole('alert')).toContainText('“West” is taken');
  await keyboard.press('Escape');

  await stored(app, id);
  await app.restart();
  expect((await stored(app, id)).accounts).toEqual([
    { id: 'North', budget: 5e7, riskAversion: 7, maxWeight: 0.4 },
    { id: 'South', budget: 2e7, riskAversion: 2 },
    { id: 'West', budget: 3e7, riskAversion: 2, maxWeight: 0.4 },
  ]);
});

test('accounts are pasted, copied, added, edited in bulk, duplicated and deleted', async ({ app }) => {
  const id = await app.importScenario(smallDesk());
  await app.go('Accounts');
  const { page } = app;
  await cell(app, 'North', 'id').click();
  await paste(app, 'East\t5m\nBad\tnone');
  await expect(page.getByRole('alert')).toContainText('Nothing was pasted. Line 2, Budget');
  await paste(app, 'Max weight\tAccount\tBudget\n0.5\tsouth\t25m\n0.25\t<b>East</b>\t$5,000,000');
  await button(app, 'It means 50%').click();
  await expect(cell(app, '<b>East</b>', 'maxWeight')).toHaveText('25%');
  await expect(page.locator('[data-total=budget]')).toHaveText('$70,000,000');

  await cell(app, 'South', 'maxWeight').click();
  await page.keyboard.press('Control+c');
  await cell(app, 'West', 'maxWeight').click();
  await page.keyboard.press('Control+v');
  await expect(cell(app, 'West', 'maxWeight')).toHaveText('50%');

  await button(app, 'Add many…').click();
  await app.axe();
  await page.getByLabel('Number of accounts').fill('20');
  await enter(page.getByLabel('Budget of each'), '1m');
  await expect(headline(app.page)).toHaveText('24 accounts with $90M are ready to solve.');

  await page.getByLabel('Search accounts').fill('account 2');
  await page.getByLabel('Select all').check();
  await button(app, 'Edit…').click();
  await app.axe();
  await page.getByLabel('Multiply budgets by').fill('3');
  await enter(page.getByRole('dialog').getByLabel('Turnover cap'), '60');
  await button(app, 'Duplicate').click();
  await expect(page.locator('[data-total=budget]')).toHaveText('$18,000,000');
  await button(app, 'Delete').click();
  await expect(headline(app.page)).toHaveText('24 accounts with $96M are ready to solve.');
  await page.getByText('Deleted 3 accounts.').locator('..').getByRole('button', { name: 'Undo' }).click();
  const capped = (await stored(app, id)).accounts.filter((account) => account.maxTurnover === 0.6);
  expect(capped.map((account) => account.id)).toEqual(
    [2, 12, 20].flatMap((n) => [`Account ${n}`, `Account ${n} copy`]),
  );
});

test('the paste dialog shows accounts before it adds them', async ({ app }) => {
  await app.importScenario(smallDesk());
  await app.go('Accounts');
  await button(app, 'Import').click();
  await app.page.getByRole('menuitem', { name: 'Paste from a spreadsheet…' }).click();
  await app.page.getByLabel('Rows to paste').fill('North;1.500.000,00;2,5\nEast;250.000;3');
  await expect(app.page.getByRole('dialog').getByRole('row').nth(2)).toContainText('$250,000');
  await app.axe();
  await button(app, 'Add 1 account and update 1 account').click();
  await expect(app.page.locator('[data-total=budget]')).toHaveText('$51,750,000');
});

test('an account’s holdings, bounds, limits and own estimates are edited in its panel', async ({ app }) => {
  const id = await app.importScenario(smallDesk());
  await app.go('Accounts');
  const { page } = app;
  await button(app, 'Details of North').click();
  await enter(page.getByLabel('Min invested'), '95');
  await expect(page.getByText('At most 5% in cash')).toBeVisible();
  await button(app, 'Add a limit…').click();
  await page.getByRole('combobox', { name: 'Covers' }).click();
  await page.getByRole('option', { name: 'sector: Tech' }).click();
  await app.axe();
  await enter(page.getByRole('dialog').getByLabel('At most'), '45');
  await app.axe();

  await page.getByRole('tab', { name: 'Holdings' }).click();
  await cell(app, 'AAA', 'asset').click();
  await paste(app, 'ccc\t30%\nAAA US Equity\t20%');
  await typeInto(cell(app, 'EEE', 'shares'), '80,000');
  await typeInto(cell(app, 'FFF', 'max'), '0');
  await expect(page.locator('[data-total=value]')).toHaveText('$9,000,000');
  await expect(headline(app.page)).toHaveText('North has $10M, 90% of it in 3 assets.');
  await app.axe();

  await page.getByRole('tab', { name: 'Own estimates' }).click();
  await typeInto(cell(app, 'DDD', 'return'), '9');
  await button(app, 'Risk').click();
  await page.getByRole('menuitem', { name: 'Scale…' }).click();
  await enter(page.getByLabel('Multiply by'), '2');
  await expect(cell(app, 'AAA', 'volatility')).toHaveText('40.00%');
  await app.axe();

  expect((await stored(app, id)).accounts[0]).toEqual({
    id: 'North',
    budget: 1e7,
    riskAversion: 2,
    invested: { min: 0.95 },
    limits: [{ name: 'Tech', weights: { AAA: 1, BBB: 1 }, max: 0.45 }],
    holdings: { AAA: 0.2, CCC: 0.3, EEE: 0.4 },
    bounds: { FFF: { max: 0 } },
    expectedReturns: [0.14, 0.13, 0.06, 0.09, 0.05, 0.04],
    covariance: { diagonal: Array(6).fill(0.16) },
  });
});

test('a conflict shows at its limits before a solve, and one click ends it', async ({ app }) => {
  await app.importScenario(smallDesk());
  await app.go('Accounts');
  const notice = app.page.locator('[data-conflict]');
  await typeInto(cell(app, 'North', 'minWeight'), '20');
  await app.page.keyboard.type('25\n');
  await expect(notice).toContainText('In North, the minimums total 120%, but at most 100% may be invested.');
  await expect(cell(app, 'South', 'maxInvested')).toHaveAttribute('aria-invalid', 'true');
  await expect(cell(app, 'West', 'minWeight')).not.toHaveAttribute('aria-invalid');
  await app.axe();
  await button(app, 'Relax the minimum weight to 16.66% in 2 accounts').click();
  await expect(headline(app.page)).toHaveText('3 accounts with $60M are ready to solve.');

  await button(app, 'Details of West').click();
  await enter(app.page.getByLabel('Turnover cap'), '30');
  await expect(notice).toContainText('takes a turnover of 50%, but the cap is 30%');
  await app.axe();
  await button(app, 'Relax to 50%').click();
  await expect(notice).toBeHidden();
  expect((await app.solve()).status).toBe('solved');
});

test('a mandate with a limit on each sector reaches its accounts and their weights', async ({ app }) => {
  const id = await app.importScenario(smallDesk());
  await app.go('Accounts');
  const { page } = app;
  await page.getByRole('tab', { name: 'Mandates' }).click();
  await button(app, 'New mandate').click();
  await enter(page.getByLabel('Name', { exact: true }), 'Balanced');
  await button(app, 'Add a limit by tag').click();
  await enter(page.getByLabel('At most'), '40');
  await button(app, 'All mandates').click();
  await expect(page.getByRole('row', { name: 'Balanced' })).toContainText('Each sector at most 40%');
  await app.axe();

  await page.getByRole('tab', { name: 'Accounts' }).click();
  await typeInto(cell(app, 'North', 'mandate'), 'b');
  await page.keyboard.type('b\n');
  await page.getByRole('tab', { name: 'Mandates' }).click();
  await page.getByRole('gridcell', { name: 'Balanced', exact: true }).click();
  await expect(headline(app.page)).toHaveText('Balanced sets the limits of 2 accounts.');
  await enter(page.getByLabel('At most'), '25');
  await expect(page.locator('[data-conflict]')).toContainText('Limits conflict in 2 of its accounts');
  await app.axe();
  await button(app, 'Relax to 33.34%').click();

  const tagLimits = [{ tag: 'sector', max: 0.3334 }];
  expect((await stored(app, id)).accounts.map((account) => account.tagLimits)).toEqual([
    tagLimits,
    tagLimits,
    undefined,
  ]);
  const run = await app.solve();
  const inTech = async (account) => {
    const { exposures } = await app.call('analysis.account', { runId: run.id, account });
    return exposures[0].groups.find(({ name }) => name === 'Tech').after;
  };
  expect(await inTech('North')).toBeCloseTo(0.3334, 8);
  expect(await inTech('West')).toBeGreaterThan(0.9);
});

test('caps on risk and a relative limit are typed, and a tracking error that is out of reach is relaxed', async ({
  app,
}) => {
  const benchmark = { AAA: 0.5, CCC: 0.5 };
  const accounts = [{ id: 'North', budget: 1e7, riskAversion: 2, benchmark, maxWeight: 0.4 }];
  const id = await app.importScenario(smallDesk({ accounts }));
  await app.go('Accounts');
  const { page } = app;
  await page.getByRole('radio', { name: 'Risk' }).check();
  await typeInto(cell(app, 'North', 'maxTrackingError'), '1');
  await button(app, 'Details of North').click();
  // AAA and CCC each lack 10%, which the other four share: 0.2 × √(2 × 0.1² + 4 × 0.05²) = 3.464%.
  await button(app, 'Relax to 3.47%').click();
  await button(app, 'Add a limit by tag').click();
  await page.getByLabel('Measures').selectOption('Active weight');
  await enter(page.getByLabel('At most'), '10');
  await app.axe();
  expect((await stored(app, id)).accounts[0]).toMatchObject({
    maxTrackingError: 0.0347,
    tagLimits: [{ tag: 'sector', max: 0.1, relative: true }],
  });
  expect((await app.solve()).status).toBe('solved');
});
