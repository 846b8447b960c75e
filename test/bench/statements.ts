// Every account's statement, saved from Electron in each format. `--accounts N` and `--formats PDF,Excel` narrow it.
import { parseArgs } from 'node:util';
import { formatNumber, formatSeconds } from '../../app/format.ts';
import { App } from '../e2e/support/app.ts';
import { settled } from '../e2e/support/tour.ts';
import { button } from '../e2e/support/window.ts';
import { largeDesk } from './window/large-desk.ts';

const PATIENCE_MS = 1_800_000;

const { values } = parseArgs({
  options: { accounts: { type: 'string', default: '1000' }, formats: { type: 'string', default: 'PDF,HTML,Excel' } },
});

/** Runs in the page or in main: a trace of minutes would overflow, so a timer notes its longest wait. */
function watchWaits() {
  let last = performance.now();
  const state = Object.assign(globalThis, { longestWait: 0 });
  setInterval(() => {
    state.longestWait = Math.max(state.longestWait, performance.now() - last);
    last = performance.now();
  }, 10);
}

function takeLongestWait(): number {
  const { longestWait } = globalThis as any;
  Object.assign(globalThis, { longestWait: 0 });
  return longestWait;
}

const app = await App.open('electron');
const { page } = app;
const longestWaits = () => Promise.all([page.evaluate(takeLongestWait), app.electron.evaluate(takeLongestWait)]);
try {
  await app.importScenario(largeDesk(Number(values.accounts), 480));
  await app.solve();
  await app.go('Reports');
  await page.getByRole('tab', { name: 'Account statement' }).click();
  await Promise.all([page.evaluate(watchWaits), app.electron.evaluate(watchWaits)]);
  console.log(
    '| Format | Files | Size | Time | Longest wait, page | main |\n| --- | ---: | ---: | ---: | ---: | ---: |',
  );
  for (const format of values.formats.split(',')) {
    await page.getByRole('radio', { name: format, exact: true }).check();
    await settled(page);
    await longestWaits();
    const start = performance.now();
    const files = await app.savedFolder(async () => {
      await button(page, /^Save all/).click();
      await button(page, 'Export anyway').click({ timeout: PATIENCE_MS });
    }, PATIENCE_MS);
    const time = formatSeconds((performance.now() - start) / 1e3);
    const waits = (await longestWaits()).map((wait) => `${formatNumber(wait)} ms`);
    const size = `${formatNumber(files.reduce((sum, { bytes }) => sum + bytes.length, 0) / 1e6)} MB`;
    console.log(`| ${[format, formatNumber(files.length), size, time, ...waits].join(' | ')} |`);
  }
} finally {
  await app.close();
}
