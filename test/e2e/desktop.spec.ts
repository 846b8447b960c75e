import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { installedPath } from '../../main/installation.ts';
import { casePath, loadScenario } from '../support/cases.ts';
import { ENDLESS } from '../support/stored.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { desktopEnvironment, electronPath, ROOT_FLAGS } from './support/launch.ts';
import { button } from './support/window.ts';

const databaseOf = (app: App) => join(app.dataFolder, 'equipoise.sqlite');
const statuses = async (app: App) => (await app.call('runs.list', {})).map((run: any) => run.status);

/** Flags that have Electron print each native message box, and press the button called `answer`, or the first. */
function answering(app: App, answer: string): string[] {
  const script = `require('electron').dialog.showMessageBox = async (...parts) => {
    const { message, detail, buttons = [] } = parts.at(-1);
    console.log(message, detail);
    return { response: Math.max(buttons.indexOf(${JSON.stringify(answer)}), 0) };
  };`;
  return ['-r', app.write('answer.cjs', script)];
}

/** Starts another Electron on the same data folder, and waits for it to end. */
async function startAndEnd(app: App, answer = '') {
  const flags = [...answering(app, answer), installedPath(), '--disable-gpu', ...ROOT_FLAGS];
  const child = spawn(electronPath(), flags, { env: await desktopEnvironment(app.dataFolder) });
  const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')]);
  return { status, output: stdout + stderr };
}

async function startEndlessSolve(app: App) {
  await app.importScenario({ ...loadScenario('scenario-plain'), solver: ENDLESS });
  await app.menu('solve');
  await expect(app.page.locator('[data-figure="Equilibrium gap"] dd')).toHaveText(/\de-\d/);
}

function workerIds(app: App) {
  return app.electron.evaluate(({ app }) =>
    app.getAppMetrics().flatMap(({ pid, name }) => (name === 'Equipoise worker' ? [pid] : [])),
  );
}

async function typeWithoutLeaving(app: App) {
  await app.go('Firm');
  await app.page.getByRole('tab', { name: 'Scenario and solver' }).click();
  await app.page.getByRole('textbox', { name: 'Time limit' }).fill('123');
}

test('the menu imports, solves and cancels, and cancelling ends the busy process @desktop', async ({ app }) => {
  await app.choose(() => app.menu('importScenario'), casePath('scenario-views'));
  await expect.poll(() => app.call('scenarios.list')).toHaveLength(4);
  await startEndlessSolve(app);
  const before = await workerIds(app);
  await app.menu('cancelSolve');
  await expect.poll(() => statuses(app)).toEqual(['cancelled']);
  await expect.poll(() => workerIds(app)).not.toEqual(expect.arrayContaining(before));
});

for (const [locale, paper] of [
  ['de-DE', 'A4'],
  ['fr-CA', 'Letter'],
]) {
  test(`the paper is ${paper} where the system’s locale is ${locale} @desktop`, async ({ app }) => {
    await app.stop();
    await app.start(['-r', app.write('locale.cjs', `require('electron').app.getSystemLocale = () => '${locale}';`)]);
    await app.solve();
    await app.menu('showReports');
    await expect(app.page.getByRole('radio', { name: paper })).toBeChecked();
  });
}

test('a crashed solver gives a message, and the next solve works @desktop', async ({ app }) => {
  await startEndlessSolve(app);
  for (const pid of await workerIds(app)) process.kill(pid, 'SIGKILL');
  await expect(app.page.getByText('ended unexpectedly').first()).toBeVisible();
  await app.importScenario(casePath('scenario-plain'));
  await app.solve();
  expect(await statuses(app)).toEqual(['solved', 'failed']);
});

test('after a kill during a solve, the scenario is there and its run is marked @desktop', async ({ app }) => {
  await startEndlessSolve(app);
  process.kill(await app.electron.evaluate(() => process.pid), 'SIGKILL');
  await app.restart();
  expect(await statuses(app)).toEqual(['interrupted']);
  await expect(app.page.getByRole('banner')).toContainText('Interrupted');
});

test('closing the window keeps an edit that is still being typed', async ({ app }) => {
  await typeWithoutLeaving(app);
  const stored = async () =>
    JSON.parse((await app.call('scenarios.open', { id: 3 })).scenario.header).solver?.timeLimit;
  expect(await stored()).toBeUndefined();
  if (app.host === 'electron') {
    await app.electron.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
    await app.restart();
  } else {
    app.page.on('dialog', (dialog) => dialog.accept());
    await app.page.close({ runBeforeUnload: true });
  }
  await expect.poll(stored).toBe(123);
});

test('an edit that cannot be saved keeps the window open @desktop', async ({ app }) => {
  await typeWithoutLeaving(app);
  await app.call('scenarios.delete', { id: 3 });
  const question = await app.electron.evaluate(
    ({ BrowserWindow, dialog }) =>
      new Promise((resolve) => {
        dialog.showMessageBox = (async (_: unknown, options: any) => (resolve(options), { response: 0 })) as any;
        BrowserWindow.getAllWindows()[0].close();
      }),
  );
  expect(question).toMatchObject({ message: 'Your last edit has not been saved.' });
  await app.call('scenarios.undelete', { id: 3 });
  await expect(app.page.locator('[data-save-state=saved]')).toBeVisible();
});

test('a second instance says so and leaves the first alone @desktop', async ({ app }) => {
  expect(await startAndEnd(app)).toEqual({ status: 0, output: expect.stringContaining('already running') });
  expect((await app.solve()).status).toBe('solved');
});

test('a newer or damaged database gets a message, and a damaged one is recovered on request @desktop', async ({
  app,
}) => {
  await app.solve();
  await app.stop();
  const newer = readFileSync(databaseOf(app));
  const USER_VERSION_OFFSET = 60;
  newer.writeUInt32BE(99, USER_VERSION_OFFSET);
  for (const [bytes, words] of [
    [newer, 'newer version of Equipoise'],
    [newer.subarray(500), 'is damaged'],
  ] as const) {
    writeFileSync(databaseOf(app), bytes);
    expect(await startAndEnd(app, 'Quit')).toEqual({ status: 1, output: expect.stringContaining(words) });
    expect(readFileSync(databaseOf(app)).equals(bytes)).toBe(true);
  }
  await app.start(answering(app, 'Recover'));
  expect(await statuses(app)).toEqual(['solved']);
  expect(readdirSync(app.dataFolder).join()).toContain('equipoise-damaged-');
  await expect(button(app.page, 'Solve')).toBeEnabled();
});
