import { expect, type Page } from '@playwright/test';
import type { App } from './app.ts';

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true });
export const notice = (page: Page) => page.getByRole('region', { name: 'Notifications' });

/** The body rows of a table or grid, as the words of their cells. Empty cells are left out. */
export function tableRows(page: Page, name: string): Promise<string[][]> {
  const table = page.getByRole('table', { name }).or(page.getByRole('grid', { name }));
  return table
    .locator('tbody tr, [role=rowgroup] [role=row]')
    .evaluateAll((rows) =>
      rows.map((row) =>
        [...row.children].map((cell) => (cell as HTMLElement).innerText.replace(/\s+/g, ' ').trim()).filter(Boolean),
      ),
    );
}

/** Chooses from a searchable picker, by keyboard. */
export async function pick(page: Page, label: string, search: string) {
  await page.getByRole('combobox', { name: label, exact: true }).press('ArrowDown');
  await page.getByRole('combobox', { name: 'Search', exact: true }).fill(search);
  await page.keyboard.press('Enter');
  await expect(page.getByRole('listbox')).toBeHidden();
}

/** Stores changes to a scenario behind the window's back, and lets the window read them. */
export async function changeStored(app: App, id: number, changes: object) {
  await app.call('scenarios.save', { id, changes });
  await app.page.reload();
}

/** In the browser: holds back main's replies to one method, until the function that it gives is called. */
export async function holdReplies(page: Page, method: string): Promise<() => void> {
  const released = Promise.withResolvers<undefined>();
  await page.exposeFunction(method, () => released.promise);
  await page.evaluate((method) => {
    const { fetch, [method]: whenReleased } = window as any;
    window.fetch = async (address, request) => {
      const response = await fetch(address, request);
      if (request?.body instanceof Blob && (await request.body.text()).includes(`"${method}"`)) await whenReleased();
      return response;
    };
  }, method);
  return () => released.resolve(undefined);
}

/** Creates an empty scenario from the library, which opens it at its market. */
export async function createScenario(app: App, name: string) {
  const { page } = app;
  await app.go('Scenarios');
  await button(page, 'New scenario…').click();
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await button(page, 'Create').click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Market');
}
