// Retakes the pictures in docs/images from the built application, in Electron.
import { writeFileSync } from 'node:fs';
import { installedPath } from '../../main/installation.ts';
import { App } from './support/app.ts';
import { settled } from './support/tour.ts';
import { button } from './support/window.ts';

/** More pixels than the window has, to stay sharp on dense screens. */
const SCALE = 1.5;

const app = await App.open('electron');
const { page } = app;

async function take(name: string) {
  await page.mouse.move(100, 650);
  await settled(page);
  // Playwright's own screenshot crops a zoomed page.
  const picture = await app.electron.evaluate(async ({ BrowserWindow }) =>
    (await BrowserWindow.getAllWindows()[0].capturePage()).toPNG().toString('base64'),
  );
  writeFileSync(installedPath('docs', 'images', `${name}.png`), picture, 'base64');
}

async function solveAs(name: string) {
  const run = await app.solve();
  await app.call('runs.annotate', { id: run.id, name });
  return run;
}

try {
  await page.emulateMedia({ colorScheme: 'light' });
  await app.electron.evaluate(({ BrowserWindow }, scale) => {
    const [window] = BrowserWindow.getAllWindows();
    const [width, height] = window.getContentSize();
    window.setContentSize(scale * width, scale * height);
    window.webContents.setZoomFactor(scale);
  }, SCALE);
  const { scenarioId } = await solveAs('Base case');
  await take('overview');

  await app.go('Convergence');
  await button(page, 'Run classic beside it').click();
  await page.getByRole('table', { name: 'Overlaid runs' }).waitFor();
  await take('convergence');

  const { scenario } = await app.call('scenarios.open', { id: scenarioId });
  const accounts = scenario.accounts.map((json: string) => ({ ...JSON.parse(json), maxTurnover: 0.15 }));
  await app.call('scenarios.save', { id: scenarioId, changes: { accounts } });
  await solveAs('Turnover cap');
  await page.reload();
  await app.go('Compare');
  await page.getByRole('tab', { name: 'Weights and trades' }).click();
  await take('compare');
} finally {
  await app.close();
}
