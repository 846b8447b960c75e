import { expect, test } from './support/fixture.ts';
import { headline } from './support/reading.ts';
import { button, cell, enter, paste, smallDesk, stored, typeInto } from './support/sheet.ts';

test('firm limits on each sector are added, conflict with the accounts, and are relaxed', async ({ app }) => {
  const id = await app.importScenario(smallDesk());
  await app.go('Firm');
  const { page } = app;
  await page.getByRole('tab', { name: 'Firm limits' }).click();
  await app.axe();
  await button(app, 'Add a limit…').click();
  await page.getByRole('combobox', { name: 'Covers' }).click();
  await page.getByRole('option', { name: 'Each sector' }).click();
  await button(app, 'Add 3 limits').click();
  await expect(page.getByRole('alert')).toHaveText('Enter a minimum, a maximum, or both.');
  await enter(page.getByLabel('At most'), '25m');
  await expect(headline(app.page)).toHaveText('The accounts can meet the 3 firm limits.');

  await typeInto(cell(app, 'Tech', 'max'), '4m');
  await expect(page.locator('[data-conflict]')).toContainText('given the minimum invested in North, South and West');
  await app.axe();
  await cell(app, 'Tech', 'actions').getByRole('button', { name: 'Relax max to $10,000,000' }).click();
  await expect(headline(app.page)).toHaveText('The accounts can meet the 3 firm limits.');
  expect((await stored(app, id)).firmLimits).toEqual([
    { name: 'Energy', weights: { CCC: 1, DDD: 1 }, max: 25e6 },
    { name: 'Food', weights: { EEE: 1, FFF: 1 }, max: 25e6 },
    { name: 'Tech', weights: { AAA: 1, BBB: 1 }, max: 10e6 },
  ]);
  expect((await app.solve()).status).toBe('solved');
});

test('the selection game is checked for monotonicity as it is typed', async ({ app }) => {
  const accounts = ['North', 'South'].map((id) => ({ id, budget: 1e7, riskAversion: 2 }));
  const id = await app.importScenario(smallDesk({ accounts }));
  await app.go('Firm');
  const { page } = app;
  await button(app, 'Add a criterion').click();
  await page.getByRole('menuitem', { name: 'Selection game' }).click();
  await button(app, 'Remove Stability').click();
  await cell(app, 'North', 'id').click();
  await paste(app, 'South\t1\t0.5\t0\nNorth\t1\t0\t4');
  await expect(page.getByText('Monotone', { exact: true })).toBeVisible();

  // With equal budgets the symmetric part is [1, o/4; o/4, 1], so an overlap of 6 lacks 0.5.
  await typeInto(cell(app, 'North', 'overlap'), '6');
  await expect(page.getByText('Not monotone')).toBeVisible();
  await app.axe();
  await button(app, 'Add 0.5 to each account’s stability').click();
  await expect(page.getByText('Monotone', { exact: true })).toBeVisible();
  expect(await stored(app, id)).toMatchObject({
    selection: [{ criterion: 'game', score: 'esg', weight: 1 }],
    accounts: [
      { aims: { stability: 1.5, score: 0, overlap: 6 } },
      { aims: { stability: 1.5, score: 0.5, overlap: 0 } },
    ],
  });
  expect((await app.solve()).status).toBe('solved');
});

test('criteria, the allowance and the settings are saved', async ({ app }) => {
  const id = await app.importScenario(smallDesk({ accounts: [{ id: 'North', budget: 1e7, riskAversion: 2 }] }));
  await app.go('Firm');
  const { page } = app;
  const add = async (name) => {
    await button(app, 'Add a criterion').click();
    await page.getByRole('menuitem', { name }).click();
  };
  await add('Score');
  await enter(page.getByRole('group', { name: 'Score' }).getByLabel('Weight'), '-2');
  await expect(headline(app.page)).toHaveText(
    'Among equilibria, the firm prefers the least change from holdings and a low esg score.',
  );
  await add('Custom…');
  await page.getByLabel('Matrix M').fill('1 1 1 1 1');
  await button(app, 'Save').click();
  await expect(page.getByRole('alert')).toContainText('Paste 6 rows of 6 numbers');
  await app.axe();
  await page.getByLabel('Matrix M').fill('1 1 1 1 1 -1');
  await button(app, 'Save').click();
  await expect(page.getByText('A custom matrix is not monotone')).toBeVisible();
  await enter(page.getByLabel('Each account gives up at most'), '2');
  await app.axe();

  await page.getByRole('tab', { name: 'Scenario and solver' }).click();
  await enter(page.getByLabel('Currency'), 'eur');
  await enter(page.getByLabel('Holding period'), '0.5');
  await enter(page.getByLabel('Tolerance'), '1e-6');
  await page.getByLabel('Classic L-PATA').check();
  await expect(headline(app.page)).toContainText(
    'over 0.5 years, and a run is solved once no account could gain 0.01 bp',
  );
  await app.axe();
  expect(await stored(app, id)).toMatchObject({
    currency: 'EUR',
    holdingPeriod: 0.5,
    allowance: 0.0002,
    solver: { method: 'classic', tolerance: 1e-6 },
    selection: [
      { criterion: 'stability' },
      { criterion: 'score', score: 'esg', weight: -2 },
      { criterion: 'custom', matrix: { diagonal: [1, 1, 1, 1, 1, -1] }, vector: [0, 0, 0, 0, 0, 0] },
    ],
  });
});
