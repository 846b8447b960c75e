import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { headline } from './support/reading.ts';
import { button, cell, enter, paste, smallDesk, stored, typeInto } from './support/sheet.ts';

/** Every price is 50, so North is worth $100,000 and South $50,000. West has only weights. */
function realDesk(north: object = {}) {
  const otherHoldings = [{ id: 'MUNI', name: 'County bond', value: 25_000 }];
  return smallDesk({
    accounts: [
      {
        id: 'North',
        number: 'U100',
        asOf: '2024-06-28',
        positions: { AAA: 1500, CCC: 400 },
        cash: 5000,
        otherHoldings,
        ...north,
      },
      { id: 'South', positions: { AAA: 600, BBB: 380 }, cash: 1000 },
      { id: 'West', budget: 20_020, holdings: { AAA: 0.5, EEE: 0.5 } },
    ].map((account) => ({ riskAversion: 4, ...account })),
  });
}

const tab = (app: App, name: string) => app.page.getByRole('tab', { name }).click();
const tick = (app: App, name: string) => app.page.getByLabel(`Select ${name}`, { exact: true }).check();

test('shares, cash and flows are edited, and a market value is not', async ({ app }) => {
  const id = await app.importScenario(realDesk());
  await app.go('Accounts');
  const { page } = app;
  await typeInto(cell(app, 'North', 'budget'), '600000');
  await expect(page.getByRole('alert')).toContainText('use “Deposit or withdrawal”');
  await typeInto(cell(app, 'North', 'cashFlow'), '500k');
  await tick(app, 'West');
  await app.axe();
  await button(app, 'Convert to shares').click();
  await expect(cell(app, 'West', 'cash')).toHaveText('$20');
  await button(app, 'Edit…').click();
  await enter(page.getByLabel('Multiply budgets by'), '2');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText('use “Deposit or withdrawal”');
  await button(app, 'Cancel').click();

  await button(app, 'Details of North').click();
  await expect(page.getByLabel('Market value')).toHaveValue('$100,000.00');
  await app.axe();
  await tab(app, 'Holdings, benchmark');
  await typeInto(cell(app, 'BBB', 'holdings'), '10');
  await expect(page.getByRole('alert')).toContainText('Enter the shares');
  await typeInto(cell(app, 'BBB', 'shares'), '20');
  await typeInto(cell(app, 'CCC', 'restriction'), 'f');
  await app.axe();
  await tab(app, 'Other holdings');
  await typeInto(cell(app, 'MUNI', 'value'), '26k');
  await app.axe();

  await app.go('Market');
  await tab(app, 'Assets');
  await page.getByLabel('Restriction of FFF').selectOption('Do not buy');
  await tick(app, 'AAA');
  await button(app, 'Split…').click();
  await expect(page.getByRole('dialog')).toContainText('2,300 shares in 3 accounts become 4,600');
  await app.axe();
  await button(app, 'Split').click();
  expect((await stored(app, id)).accounts[0]).toMatchObject({
    positions: { AAA: 3000, BBB: 20, CCC: 400 },
    cash: 5000,
    budget: 101_000,
    cashFlow: 500_000,
    restrictions: { CCC: 'frozen' },
    otherHoldings: [{ id: 'MUNI', value: 26_000 }],
  });

  await app.solve();
  await page.getByRole('gridcell', { name: 'North' }).first().click();
  await expect(page.getByRole('region', { name: 'Cash' })).toContainText('Deposit$500,000.00');
  await expect(page.getByRole('region', { name: 'Other holdings' })).toContainText('County bond');
  await app.axe();
});

test('accounts follow a model, and only the ticked ones are solved', async ({ app }) => {
  await app.importScenario(realDesk());
  await app.go('Accounts');
  const { page } = app;
  await tab(app, 'Models');
  await button(app, 'New model').click();
  await enter(page.getByLabel('Name', { exact: true }), 'Core');
  await cell(app, 'AAA', 'asset').click();
  await paste(app, 'AAA\t60%\nBBB\t38%');
  await expect(page.getByRole('heading', { name: '98.00% in 2 assets, which leaves 2.00% in cash' })).toBeVisible();
  await app.axe();
  await button(app, 'All models').click();
  await app.axe();

  await tab(app, 'Accounts');
  await page.getByLabel('Select all').check();
  await button(app, 'Edit…').click();
  await page.getByRole('dialog').getByLabel('Model').selectOption('Core');
  await button(app, 'Apply').click();
  await expect(cell(app, 'South', 'status')).toHaveText('Inside bands');
  await expect(cell(app, 'North', 'status')).toHaveText('Outside bands');

  await page.getByLabel('Select West').uncheck();
  await button(app, 'Solve only these').click();
  await expect(headline(page)).toContainText('lowers tracking error');
  await expect(page.getByText('West is set aside. South is left alone inside drift bands.')).toBeVisible();
  await expect(page.getByRole('region', { name: 'Certificate' })).toContainText('no approval to trade');
  await app.axe();
  await page.getByRole('gridcell', { name: 'West' }).scrollIntoViewIfNeeded();
  await page.getByRole('gridcell', { name: 'West' }).click();
  await expect(headline(page)).toHaveText('West is set aside, and makes no trade.');
  await app.go('Accounts');
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.axe();
  await button(app, 'Bring it back').click();
  await expect(headline(page)).toHaveText('3 accounts with $170K are ready to solve.');
});

test('a conflict leads to its restriction, and its account is set aside by name', async ({ app }) => {
  await app.importScenario(realDesk({ restrictions: { AAA: 'noSell' }, invested: { min: 0, max: 0.5 } }));
  await app.go('Accounts');
  await button(app, 'Show the ban on selling AAA').click();
  await expect(cell(app, 'AAA', 'restriction')).toHaveAttribute('aria-invalid', 'true');
  await expect(button(app, 'Set aside North')).toBeEnabled();
  await app.axe();
  expect((await app.solve()).status).toBe('infeasible');
  await button(app, 'Set aside North and solve').click();
  await expect(app.page.getByText('North is set aside.')).toBeVisible();
  await button(app, 'Bring back North').click();
  await expect(app.page.getByText('Out of date.')).toBeVisible();
});
