import type { Account } from '../../app/scenario/scenario.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, notice, pick, tableRows } from './support/window.ts';

/** Pinned weights make the orders known: Ash sells 300 X and buys 750 Y, and Beech buys 250 Y with its deposit. */
const scenario = {
  ...{ format: 'equipoise-scenario', version: 1, name: 'Three accounts', asOf: '2024-03-01' },
  market: {
    assets: [
      { id: 'X', price: 100, linearCost: 0.001 },
      { id: 'Y', price: 40 },
    ],
    expectedReturns: [0.06, 0.05],
    covariance: { diagonal: [0.04, 0.03] },
    impact: { diagonal: [0, 0] },
  },
  accounts: [
    { id: 'Ash', number: 'U-100', positions: { X: 600 }, cash: 40_000, pins: [0.3, 0.3] },
    { id: 'Beech', positions: {}, cash: 30_000, cashFlow: 20_000, pins: [0, 0.2] },
    { id: 'Cedar', positions: { Y: 10 }, cash: 500, setAside: true, pins: [0, 0] },
  ].map(({ pins: [x, y], ...account }) => ({
    ...{ ...account, riskAversion: 3, invested: { min: 0 } },
    bounds: { X: { min: x, max: x }, Y: { min: y, max: y } },
  })),
};

async function openTrades(app: App): Promise<number> {
  const id = await app.importScenario(scenario);
  await app.solve();
  await app.go('Trades');
  return id;
}

const orders = (app: App) => async () => (await tableRows(app.page, 'Orders')).map((cells) => cells.join('|'));
const SALE = 'Ash|X|Sell|300|$30,000|600|300|$39,970.00';
const BEECH = 'Beech|Y|Buy|250|$10,000|0|250|$40,000.00';
const PROPOSED = [SALE, 'Ash|Y|Buy|750|$30,000|0|750|$39,970.00', BEECH];

test('orders are changed, flagged, filtered and restored, and stay with their run', async ({ app }) => {
  await openTrades(app);
  const change = async (row: RegExp, shares: string) => {
    await app.page.getByRole('row', { name: row }).click();
    await app.page.getByLabel('Shares').fill(shares);
    await app.page.keyboard.press('Enter');
  };
  await expect.poll(orders(app)).toEqual(PROPOSED);
  await expect(app.page.getByText('1 account is set aside.')).toBeVisible();
  await app.page.getByRole('grid', { name: 'Orders' }).press('Enter');
  await app.page.getByLabel('Shares').fill('600.5');
  await app.page.keyboard.press('Enter');
  await expect(app.page.getByText('Enter whole shares')).toBeVisible();
  await app.axe();
  await app.page.keyboard.press('Escape');
  await change(/^Ash X/, '601');
  await change(/^Beech/, '1300');
  await app.page.getByLabel('Show').selectOption({ label: 'With a problem' });
  await expect
    .poll(orders(app))
    .toEqual([
      'Ash|X|Sell|601|$60,100|600|−1|$70,039.90|Sells more than is owned',
      'Beech|Y|Buy|1,300|$52,000|0|1,300|−$2,000.00|Not enough cash',
    ]);
  await app.axe();
  await button(app.page, 'Restore proposed orders').click();
  await app.page.getByLabel('Show').selectOption({ label: 'All orders' });
  await app.page.getByLabel('Search orders').fill('beech y');
  await expect.poll(orders(app)).toEqual([BEECH]);
  await pick(app.page, 'Account', 'Cedar');
  await expect(app.page.getByText('Cedar is set aside, so it has no orders.')).toBeVisible();

  await app.page.getByRole('tab', { name: 'Accounts and cash' }).click();
  await app.page.getByLabel('Select Ash').click();
  await expect(app.page.locator('[data-headline]')).toContainText('takes 1 order');
  await app.axe();
  await app.restart();
  await app.go('Trades');
  await expect.poll(orders(app)).toEqual([...[0, 1].map(() => expect.stringMatching(/\$40,000.00\|Skipped/)), BEECH]);
  await expect(app.page.getByText('The scenario has changed')).toBeHidden();
  await app.solve();
  await expect.poll(orders(app)).toEqual(PROPOSED);
});

test('a partial fill is recorded from a file, once, and the rest as proposed', async ({ app }) => {
  const id = await openTrades(app);
  const { page } = app;
  const held = async () => {
    const { accounts } = (await app.call('scenarios.open', { id })).scenario;
    return accounts
      .map((json: string) => JSON.parse(json))
      .map(({ positions, cash }: Account) => ({ ...positions, cash }));
  };
  const lines = ['Y,Buy,300,40,3,', 'Y,Buy,100,41,1,', 'X,Sell,100,99,2,U100', 'Z,Buy,1,1,0,'];
  const file = app.write('fills.csv', ['Symbol,Side,Quantity,Price,Commission,Account', ...lines].join('\n'));
  const load = async () => {
    await button(page, 'Record fills…').click();
    await page.getByText('From a file').click();
    await app.choose(() => button(page, 'Choose a file…').click(), file);
  };
  await load();
  await expect(page.getByText('Row 5: "Z" is not an asset of this run.')).toBeVisible();
  await expect
    .poll(() => tableRows(page, 'Fills by asset'))
    .toContainEqual(['Y', 'Buy', '400', '600', '$40.2500', '$16,100.00', '$4.00']);
  await expect(button(page, 'Record fills')).toBeDisabled();
  await app.axe();
  await page.getByLabel('Record the other fills without these').check();
  await button(page, 'Record fills').click();
  const partial = [
    { X: 500, Y: 300, cash: 37_820 },
    { Y: 100, cash: 45_974 },
    { Y: 10, cash: 500 },
  ];
  await expect.poll(held).toEqual(partial);
  await expect.poll(orders(app)).toContain(`${BEECH}|100 filled`);

  await load();
  await expect(page.getByText('3 executions are the same as recorded before')).toBeVisible();
  await expect(button(page, 'Record fills')).toBeDisabled();
  await page.getByText('As proposed', { exact: true }).click();
  await button(page, 'Record fills').click();
  await expect.poll(held).toEqual([{ X: 300, Y: 750, cash: 39_800 }, { Y: 250, cash: 39_974 }, partial[2]]);
  await expect.poll(orders(app)).toContain(`${BEECH}|Filled`);
  const [run] = await app.call('runs.list', { scenarioId: id });
  await expect(app.call('trades.recordFills', { runId: run.id, rules: {} })).rejects.toThrow(/filled already/);
  await notice(page).getByRole('button', { name: 'Undo' }).last().click();
  await expect.poll(held).toEqual(partial);
});

test('filled orders are not sent again, and restoring their run takes no fill back', async ({ app }) => {
  const id = await openTrades(app);
  const { page } = app;
  await button(page, 'Record fills…').click();
  await button(page, 'Record fills').click();
  await expect(page.getByText('Fills are recorded up to')).toBeVisible();
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name: 'FIX 4.4 orders' }).click();
  await expect(page.getByRole('dialog')).toContainText('blocks these orders');
  await expect(page.getByRole('dialog')).toContainText('Ash has had fills since this run');
  await page.keyboard.press('Escape');
  const { scenario: filled } = await app.call('scenarios.open', { id });
  await app.go('History');
  await button(page, 'Restore inputs').click();
  await expect(page.getByText('so “Three accounts” stays as it is')).toBeVisible();
  expect((await app.call('scenarios.open', { id })).scenario).toEqual(filled);
  expect((await app.call('scenarios.list'))[0].name).toBe('Three accounts, as at Run 1');
});
