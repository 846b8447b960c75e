import type { Locator } from '@playwright/test';
import type { App } from './app.ts';
import { expect } from './fixture.ts';

/** The cell of an editable grid, by the text that its row begins with and its column's key. */
export function cell(app: App, row: string, column: string): Locator {
  const named = app.page.getByRole('gridcell').getByText(row, { exact: true });
  return app.page.getByRole('row').filter({ has: named }).locator(`[data-column="${column}"]`);
}

export async function typeInto(target: Locator, text: string) {
  await target.click();
  await target.page().keyboard.type(text);
  await target.page().keyboard.press('Enter');
}

export async function enter(field: Locator, text: string) {
  await field.fill(text);
  await field.press('Enter');
}

/** Sends the page a paste, and leaves the system's clipboard alone. */
export async function paste(app: App, text: string) {
  await app.page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', text);
    document.activeElement!.dispatchEvent(
      new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }),
    );
  }, text);
}

/** The scenario as the database has it, once the window says that it is saved. */
export async function stored(app: App, id: number) {
  await expect(app.page.locator('[data-save-state=saved]')).toBeVisible();
  const { scenario } = await app.call('scenarios.open', { id });
  return { ...JSON.parse(scenario.header), accounts: scenario.accounts.map((text: string) => JSON.parse(text)) };
}

export const button = (app: App, name: string | RegExp) => app.page.getByRole('button', { name, exact: true });

/** Six assets in three sectors, and three accounts with $60m. */
export function smallDesk(changes: object = {}) {
  const assets = ['Tech', 'Tech', 'Energy', 'Energy', 'Food', 'Food'].map((sector, k) => ({
    id: 'ABCDEF'[k].repeat(3),
    price: 50,
    tags: { sector },
    scores: { esg: k / 10 },
  }));
  const market = {
    assets,
    expectedReturns: [0.14, 0.13, 0.06, 0.05, 0.05, 0.04],
    covariance: { diagonal: Array(6).fill(0.04) },
    impact: { diagonal: Array(6).fill(1e-11) },
  };
  const accounts = ['North', 'South', 'West'].map((id, v) => ({ id, budget: (v + 1) * 1e7, riskAversion: 2 }));
  return { format: 'equipoise-scenario', version: 1, name: 'Small desk', market, accounts, ...changes };
}
