import type { Page } from '@playwright/test';
import { deskScenario } from '../support/desk.ts';
import { readFix } from '../support/fix.ts';
import { readCsv, textOf } from '../support/report-files.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, changeStored } from './support/window.ts';

const checkOf = (page: Page) => page.getByRole('group', { name: 'Pre-trade check' });

async function openTrades(app: App, ...changes: Parameters<typeof deskScenario>) {
  const id = await app.importScenario(deskScenario(...changes));
  const run = await app.solve();
  await app.go('Trades');
  return { id, run, page: app.page };
}

async function chooseExport(page: Page, name: string) {
  await button(page, 'Export').click();
  await page.getByRole('menuitem', { name }).click();
  return page.getByRole('dialog', { name: name.replace('…', '') });
}

test('sound orders pass the check and go out as FIX limit orders', async ({ app }) => {
  const { page } = await openTrades(app);
  await expect(checkOf(page)).toContainText('Pre-trade check passed.');
  const dialog = await chooseExport(page, 'FIX 4.4 orders');
  await dialog.getByRole('radio', { name: 'Limit' }).check();
  await dialog.getByLabel('Limit from the price').fill('1');
  await dialog.getByLabel('Broker').fill('THEM');
  await app.axe();
  const { name, bytes } = await app.saved(() => dialog.getByRole('button', { name: 'Export', exact: true }).click());
  expect(name).toBe('Desk - Run 1 - Orders.fix');
  expect(readFix(bytes).map(({ fields }) => [54, 38, 44, 56].map((tag) => fields[tag]))).toEqual([
    ['2', '400', '99', 'THEM'],
    ['5', '50', '99', 'THEM'],
    ['1', '1000', '40.4', 'THEM'],
  ]);
});

test('warnings take a confirmation, and a restriction added after the run blocks every export', async ({ app }) => {
  const old = { asOf: '2020-01-02' };
  const { id, run, page } = await openTrades(app, old);
  const request = { runId: run.id, rules: {} };
  await expect(checkOf(page)).toContainText('Old holdings');
  await expect(await chooseExport(page, 'Interactive Brokers basket')).toContainText('Ash are of 2020-01-02');
  await app.axe();
  const basket = await app.saved(() => button(page, 'Export anyway').click());
  expect(readCsv(basket.bytes)[0].BasketTag).toMatch(/WARNINGS_oldHoldings$/);
  await expect(app.call('trades.export', { ...request, file: 'basket' })).rejects.toThrow('not confirmed');
  await app.call('trades.export', { ...request, file: 'trades' });

  await changeStored(app, id, { accounts: deskScenario({ ...old, restrictions: { Y: 'noBuy' } }).accounts });
  await expect(checkOf(page)).toContainText('blocks these orders');
  const dialog = await chooseExport(page, 'Trade list (CSV)');
  await expect(dialog).toContainText('Ash buys Y, which is marked “Do not buy”');
  await expect(dialog.getByRole('button', { name: 'Export', exact: true })).toBeDisabled();
  await page.emulateMedia({ colorScheme: 'dark' });
  await app.axe();
  await expect(app.call('trades.export', { ...request, file: 'trades' })).rejects.toThrow('blocks these orders');
});

test('a layout of the user’s own outlasts a restart', async ({ app }) => {
  const { page } = await openTrades(app);
  await chooseExport(page, 'Column layouts…');
  await button(page, 'New layout…').click();
  await page.getByLabel('Name', { exact: true }).fill('Custodian');
  await page.getByLabel('Heading of column 1').fill('Acct');
  await button(page, 'Move column 4 up').press('Enter');
  await page.keyboard.press('Enter');
  await button(page, 'Remove column 7').click();
  await button(page, 'Add a column').click();
  await page.getByLabel('Text of column 7').fill('DAY');
  await page.getByLabel('Separator').selectOption({ label: 'Semicolon' });
  await page.getByLabel('For a sale').fill('Buy');
  await button(page, 'Save layout').click();
  await expect(page.getByRole('alert').filter({ hasText: 'same word' })).toBeVisible();
  await page.getByLabel('For a sale').fill('S');
  await expect(page.getByRole('group', { name: 'Example' })).toContainText('1234-5678;XYZ;S;120');
  await app.axe();
  await button(page, 'Save layout').click();
  await expect(button(page, 'Edit Custodian')).toBeVisible();

  await app.restart();
  await app.go('Trades');
  const dialog = await chooseExport(app.page, 'Layout: Custodian');
  const { bytes } = await app.saved(() => dialog.getByRole('button', { name: 'Export', exact: true }).click());
  expect(textOf(bytes).split('\r\n').slice(0, 2)).toEqual([
    'Acct;Symbol;Side;Quantity;Order type;Limit price;Constant',
    'U100;X;S;300;Market;;DAY',
  ]);
});
