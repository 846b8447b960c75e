import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';

const button = (app: App, name: string | RegExp) => app.page.getByRole('button', { name, exact: true });
const names = async (app: App) => (await app.call('scenarios.list')).map(({ name }: any) => name);

async function openBackups(app: App) {
  await (app.host === 'electron' ? app.menu('showBackups') : button(app, 'Backups').click());
  await expect(app.page.getByRole('grid', { name: 'Backups' })).toBeVisible();
}

test('a backup is restored, and the restore is undone', async ({ app }) => {
  const before = await names(app);
  await openBackups(app);
  await button(app, 'Back up now').click();
  await expect(app.page.getByRole('row', { name: /Made by you/ })).toContainText(`${before.length} scenarios, 0 runs`);
  await app.axe();
  await app.call('scenarios.create', { name: 'Made later' });

  await app.page
    .getByRole('row', { name: /Made by you/ })
    .getByRole('button', { name: 'Restore…' })
    .click();
  await button(app, 'Restore').click();
  const undo = app.page.getByText('Backup restored').locator('..').getByRole('button', { name: 'Undo' });
  await expect(undo).toBeVisible();
  expect(await names(app)).toEqual(before);

  await Promise.all([app.page.waitForEvent('load'), undo.click()]);
  await expect(undo).toBeVisible();
  expect(await names(app)).toEqual(['Made later', ...before]);
});

test('a copy is saved and added again, and another kind of file is refused', async ({ app }) => {
  await openBackups(app);
  await button(app, 'Back up now').click();
  await button(app, 'More for this backup').click();
  const copy = await app.saved(() => app.page.getByRole('menuitem', { name: 'Save a copy…' }).click());
  expect(copy.name).toMatch(/^Equipoise backup \d{4}-\d\d-\d\d\.sqlite$/);

  const add = () => button(app, 'Add from a file…').click();
  await app.choose(add, app.write('notes.sqlite', 'Not a database'.repeat(99)));
  await expect(app.page.getByRole('dialog')).toContainText('notes.sqlite is damaged, or is not an Equipoise database');
  await app.choose(add, app.write(copy.name, copy.bytes));
  await expect(app.page.getByRole('row', { name: /From a file/ })).toContainText('3 scenarios');
});
