import { readFileSync } from 'node:fs';
import type { Page } from '@playwright/test';
import Papa from 'papaparse';
import { installedPath } from '../../main/installation.ts';
import { syntheticHistory, wideCsv } from '../support/histories.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { headline } from './support/reading.ts';
import { cell, typeInto } from './support/sheet.ts';
import { settled } from './support/tour.ts';
import { tableRows } from './support/window.ts';

const HELD = { S1: 20_000, S2: 30_000 };

/** Follows the walk-through, and crosses off each of its bold labels as it meets it on the screen. */
function reader(page: Page) {
  const text = readFileSync(installedPath('docs', 'guide', 'walkthrough.md'), 'utf8');
  const unseen = new Set([...text.matchAll(/\*\*(.+?)\*\*/g)].map(([, label]) => label));
  const find = (role: Parameters<Page['getByRole']>[0], name: string) => {
    unseen.delete(name);
    return page.getByRole(role, { name, exact: true }).first();
  };
  const see = async (label: string) => {
    await expect(page.getByText(label, { exact: true }).first()).toBeVisible();
    unseen.delete(label);
  };
  return { unseen, find, see, press: (name: string) => find('button', name).click() };
}

function ownFiles(app: App): string[] {
  const history = syntheticHistory(30, 300);
  const holdings = Object.entries(HELD).map(([id, shares]) => `Trust,${id},${shares}\n`);
  return [
    app.write('close.csv', wideCsv(history)),
    app.write('volume.csv', wideCsv(history, 'volumes')),
    app.write('holdings.csv', `Account,Symbol,Quantity\n${holdings.join('')}`),
  ];
}

test('the walk-through can be followed word for word @desktop', async ({ app }) => {
  const { page } = app;
  const { unseen, find, see, press } = reader(page);
  await see('Solve');
  expect(await app.solve()).toMatchObject({ scenarioName: 'Example: ten-account desk', status: 'solved' });
  await see('Certificate');
  await expect(page.getByRole('main')).toContainText('No account could gain more than 0.0001 bp a year');

  await press('Scenarios');
  await press('New scenario…');
  await expect(page.getByRole('textbox', { name: 'Name' })).toBeFocused();
  await page.keyboard.type('My desk');
  await press('Create');
  await press('Import data…');
  await expect(page.getByRole('dialog')).toBeVisible();
  await app.choose(() => press('Choose files…'), ownFiles(app));
  await press('Next');
  await find('textbox', 'Number to keep').fill('29');
  await press('Most traded');
  await press('Next');
  await press('Import');
  await expect(page.getByRole('dialog')).toBeHidden();
  await press('Market');
  await see('Data quality');
  await see('Estimation');

  await press('Accounts');
  await press('Add many…');
  await find('textbox', 'Number of accounts').fill('2');
  await find('textbox', 'Budget of each').fill('50m');
  await press('Add accounts');
  await see('Limits');
  await page.getByRole('radio', { name: 'Limits' }).check();
  await see('Max weight');
  await see('Details');
  await typeInto(cell(app, 'Trust', 'maxWeight'), '10');
  expect(await app.solve()).toMatchObject({ status: 'solved', accountCount: 3, assetCount: 29 });
  for (const view of ['Overview', 'Why together', 'Selection', 'Allocations', 'History']) {
    await press(view);
    await settled(page);
    await expect(headline(page)).toBeVisible();
  }

  await press('Accounts');
  await see('Risk aversion');
  await typeInto(cell(app, 'Trust', 'riskAversion'), '8');
  await app.solve();
  await press('Compare');
  await expect(headline(page)).toContainText('Against Run 1, Run 2');
  await see('Inputs that differ');
  await expect.poll(() => tableRows(page, 'Inputs that differ')).toEqual([['Risk aversion Trust', '4', '8']]);

  await press('Trades');
  await see('Record fills…');
  await press('Export');
  await find('menuitem', 'Trade list (CSV)').click();
  const list = await app.saved(() =>
    page
      .getByRole('dialog')
      .getByRole('button', { name: /^Export/ })
      .click(),
  );
  const { data } = Papa.parse<Record<string, string>>(list.bytes.toString(), { header: true, skipEmptyLines: true });
  const sells = data.filter(({ Side }) => Side === 'Sell');
  expect(sells.map(({ Account, Asset }) => `${Account} ${Asset}`).sort()).toEqual(['Trust S1', 'Trust S2']);
  for (const { Asset, Shares } of sells) expect(Number(Shares)).toBeLessThanOrEqual(HELD[Asset as keyof typeof HELD]);

  await press('Reports');
  await see('Rebalance report');
  expect((await app.saved(() => press('Save PDF…'))).bytes.toString('latin1', 0, 5)).toBe('%PDF-');
  await find('radio', 'HTML').click();
  await press('Save HTML…');
  expect((await app.saved(() => press('Export anyway'))).bytes.toString()).toContain('My desk');
  expect([...unseen]).toEqual([]);
});
