import type { Page } from '@playwright/test';

export const headline = (page: Page) => page.locator('[data-headline]');
export const figure = (page: Page, label: string) => page.locator(`[data-figure="${label}"] dd`).first();

/** The row of a named table that holds this text. */
export const row = (page: Page, table: string, text: string | RegExp) =>
  page.getByLabel(table, { exact: true }).getByRole('row').filter({ hasText: text });

export const cells = (page: Page, table: string, text: string | RegExp) =>
  row(page, table, text).locator('td, [role=gridcell]');

/** A chart that has been drawn. */
export const chart = (page: Page, name: string | RegExp) => page.getByRole('img', { name }).locator('canvas').last();

export async function choose(page: Page, picker: string, option: string) {
  await page.getByRole('combobox', { name: picker, exact: true }).click();
  await page.getByRole('option', { name: option }).first().click();
}
