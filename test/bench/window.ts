// The window's longest stall in each view, in Electron. `--accounts N` and `--assets K` change the desk's size.
import { parseArgs } from 'node:util';
import { formatNumber } from '../../app/format.ts';
import { App } from '../e2e/support/app.ts';
import { settled, tour } from '../e2e/support/tour.ts';
import { button, pick } from '../e2e/support/window.ts';
import { largeDesk } from './window/large-desk.ts';
import { storeManyRuns } from './window/many-runs.ts';
import { longestStalls } from './window/stalls.ts';

const { values } = parseArgs({
  options: { accounts: { type: 'string', default: '1000' }, assets: { type: 'string', default: '480' } },
});
const app = await App.open('electron');
await app.stop();
await storeManyRuns(app.dataFolder, 'Many runs', 1_000);
await app.start();
const { page } = app;
const session = await page.context().newCDPSession(page);
let longest = 0;

/** `action` gives the step's name, or undefined when there was nothing left to do. */
async function measure(action: () => Promise<string | undefined>) {
  let name: string | undefined;
  const stalls = await longestStalls(session, async () => {
    name = await action();
    await settled(page);
  });
  if (name === undefined) return false;
  const figures = [stalls.page.wall, stalls.page.processor, stalls.main.wall, stalls.main.processor];
  console.log(`| ${name} | ${figures.map((figure) => formatNumber(figure)).join(' | ')} |`);
  longest = Math.max(longest, ...figures);
  return true;
}

const step = (name: string, action: () => Promise<unknown>) => measure(() => action().then(() => name));

async function editEveryAccount() {
  await page.getByLabel('Select all').check();
  await button(page, 'Edit…').click();
  await page.getByLabel('Multiply budgets by').fill('2');
  await page.keyboard.press('Enter');
}

try {
  const path = app.write('desk.json', JSON.stringify(largeDesk(Number(values.accounts), Number(values.assets))));
  console.log(`${values.accounts} accounts × ${values.assets} assets. The longest task, in milliseconds.\n`);
  console.log('| Step | Page | Page, processor | Main | Main, processor |\n| --- | ---: | ---: | ---: | ---: |');
  await pick(page, 'Scenario', 'Many runs');
  await step('History of 1,000 runs', () => app.go('History'));
  await step('Search it, and chart all runs', async () => {
    await page.getByLabel('Search runs').fill('run 99');
    await page.getByLabel('Solve time').click();
  });
  await step('Import the scenario', () => app.importScenario(path));
  await step('Solve', () => app.solve());
  await app.go('Accounts');
  await step('Edit every account', editEveryAccount);
  await step('Undo', () => button(page, /^Undo: /).click());
  await step('Redo, and solve again', async () => {
    await button(page, /^Redo: /).click();
    await app.solve();
  });
  await app.go('Scenarios');
  const views = tour(page);
  while (await measure(async () => (await views.next()).value));
  await step('Restore a run’s inputs', async () => {
    await page.getByRole('gridcell', { name: 'Run 1', exact: true }).click();
    await button(page, 'Restore inputs').click();
    await button(page, /^Undo: Restore/).waitFor();
  });
  await app.go('Allocations');
  await step('Open an account', async () => {
    await page.getByRole('tab', { name: 'By account' }).click();
    await page.getByRole('grid', { name: 'Allocation by account' }).getByRole('gridcell').first().click();
  });
  await step('Open an asset', () => pick(page, 'Asset', ''));
  await app.go('What if');
  await step('Run a sweep', () => button(page, 'Run the sweep').click());
  console.log(`\nThe longest stall is ${formatNumber(longest)} ms.`);
} finally {
  await app.close();
}
