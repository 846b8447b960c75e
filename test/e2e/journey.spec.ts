import { syntheticHistory, wideCsv } from '../support/histories.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import { unpacked } from '../support/stored.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, createScenario, tableRows } from './support/window.ts';

function priceFiles(app: App): string[] {
  if (hasShared) return ['sp500_close.csv', 'sp500_volume.csv'].map((name) => sharedPath('data', name));
  const history = syntheticHistory(150, 750);
  return [app.write('close.csv', wideCsv(history)), app.write('volume.csv', wideCsv(history, 'volumes'))];
}

async function importPrices(app: App) {
  const { page } = app;
  await createScenario(app, 'First quarter');
  await page.keyboard.press('ControlOrMeta+i');
  await app.choose(
    () => page.getByRole('dialog').getByRole('button', { name: 'Choose files…' }).click(),
    priceFiles(app),
  );
  await button(page, 'Next').click();
  await page.getByRole('textbox', { name: 'Number to keep' }).fill('100');
  await button(page, 'Most traded').click();
  await button(page, 'Next').click();
  await button(page, 'Import').click();
  await expect(page.getByRole('dialog')).toBeHidden();
}

async function addAccounts(app: App, fields: Record<string, string>) {
  await app.go('Accounts');
  await button(app.page, 'Add many…').first().click();
  for (const [name, value] of Object.entries(fields)) await app.page.getByRole('textbox', { name }).fill(value);
  await button(app.page, 'Add accounts').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
}

/** Waits until the view's first chart has been drawn in more than a few colours. */
async function expectChart(app: App, view: string) {
  await app.go(view);
  const colours = () =>
    app.page
      .locator('main canvas')
      .first()
      .evaluate((canvas: HTMLCanvasElement) => {
        const { data } = canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height);
        return new Set(new Uint32Array(data.buffer)).size;
      });
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText(view);
  await expect.poll(colours).toBeGreaterThan(20);
}

test('from price files to a certified result that is still there after a restart', async ({ app }) => {
  await importPrices(app);
  await addAccounts(app, {
    'Number of accounts': '12',
    'Budget of each': '50m',
    'Risk aversion': '4',
    'Max weight': '10',
  });
  await addAccounts(app, {
    'Number of accounts': '8',
    'Budget of each': '200m',
    'Risk aversion': '8',
    'Max weight': '5',
  });

  const run = await app.solve();
  expect(run).toMatchObject({ status: 'solved', scenarioName: 'First quarter', accountCount: 20, assetCount: 100 });
  expect(run.certificate.equilibriumGap).toBeLessThanOrEqual(1e-8);
  expect(run.certificate.selectionGap).toBeLessThanOrEqual(1e-6);
  expect(run.certificate.breach).toBeLessThanOrEqual(1e-9);
  const { accounts, market } = unpacked(await app.call('runs.inputs', { id: run.id }));
  expect(accounts.slice(11, 13)).toMatchObject([
    { budget: 5e7, riskAversion: 4, maxWeight: 0.1 },
    { budget: 2e8, riskAversion: 8, maxWeight: 0.05 },
  ]);
  expect(market.assets.every((asset) => asset.price! > 0 && asset.tradedValue! > 0)).toBe(true);

  await expectChart(app, 'Overview');
  await expect(app.page.getByRole('main')).toContainText(/no account could gain more than/i);
  const headline = await app.page.locator('[data-headline]').innerText();
  await expectChart(app, 'Allocations');
  await expectChart(app, 'Convergence');

  await app.restart();
  await app.go('Scenarios');
  await expect
    .poll(async () => (await tableRows(app.page, 'Scenarios'))[0]?.slice(0, 3))
    .toEqual(['First quarter Open', '20', '100']);
  expect(await app.call('runs.list', {})).toEqual([run]);
  await expectChart(app, 'Overview');
  await expect(app.page.locator('[data-headline]')).toHaveText(headline);
});
