import { loadScenario } from '../support/cases.ts';
import { expect, test } from './support/fixture.ts';
import { chart, figure, headline } from './support/reading.ts';
import { button, createScenario, holdReplies, notice, pick, tableRows } from './support/window.ts';

test('the first start is one key from a result, and the window reopens where it was left', async ({ app }) => {
  await expect(app.page.getByRole('heading', { name: 'Ready to solve' })).toBeVisible();
  await app.axe();
  await app.go('Market');
  await app.page.keyboard.press('ControlOrMeta+Enter');
  await expect(app.page.getByRole('banner')).toContainText(/Overview.*Run 1.*Solved/);

  await pick(app.page, 'Scenario', 'twin');
  await app.solve();
  const first = (await app.call('runs.list', {}))[0];
  await app.solve();
  await app.go('Convergence');
  await pick(app.page, 'Run', 'Run 1');
  await expect.poll(() => app.call('preferences.get')).toMatchObject({ run: String(first.id) });
  await app.restart();
  await expect(app.page.getByRole('banner')).toContainText(/Convergence.*Run 1/);
  await expect(app.page.getByRole('combobox', { name: 'Scenario' })).toContainText('twin funds');
});

test('a long solve shows its course, and cancelling keeps it in the history', async ({ app }) => {
  const { page } = app;
  await app.importScenario({
    ...loadScenario('scenario-plain'),
    solver: { method: 'classic', tolerance: 1e-15, maxIterations: 1e9 },
  });
  await button(page, 'Solve').click();
  await expect(chart(page, 'Live convergence')).toBeVisible();
  await expect(figure(page, 'Equilibrium gap')).toHaveText(/^\d\.\de-\d+$/);
  await app.axe();
  await button(page, 'Cancel solve').click();
  await expect(notice(page)).toContainText('Solve cancelled');
  await expect(page.getByRole('heading', { name: 'Ready to solve' })).toBeVisible();
  await app.go('History');
  await expect.poll(async () => (await tableRows(page, 'Runs'))[0]?.slice(0, 2)).toEqual(['Run 1', 'Cancelled']);
});

test('an infeasible run names the account, leads to its limit, and can be fixed', async ({ app }) => {
  const scenario = loadScenario('scenario-plain');
  scenario.accounts[2].maxWeight = 0.02;
  await app.importScenario(scenario);
  await app.solve();
  await expect(headline(app.page)).toHaveText('No weights meet the limits of A0003.');
  await expect(app.page.getByRole('main')).toContainText('60%');
  await app.axe();
  await button(app.page, 'Edit the maximum weight').click();
  await expect(app.page.getByRole('heading', { level: 1 })).toHaveText('Accounts');
  await app.go('Overview');
  await button(app.page, 'Relax and solve').click();
  await app.page.getByRole('menuitem', { name: 'Raise the maximum weight to 3.34% in A0003' }).click();
  await expect(app.page.getByRole('banner')).toContainText(/Run 2.*Solved/);
});

test('scenarios are created, renamed, copied, exported, deleted and brought back', async ({ app }) => {
  const { page } = app;
  const scenario = { ...loadScenario('scenario-plain'), name: 'Plain' };
  const name = '<b>Müller</b>, "Söhne"';
  const act = async (on: string, action: string) => {
    await button(page, `Actions for ${on}`).click();
    await page.getByRole('menuitem', { name: action }).click();
  };
  const names = async () =>
    (await app.call('scenarios.list')).map((listed) => listed.name).filter((listed) => !listed.startsWith('Example'));

  await app.importScenario(scenario);
  await app.go('Scenarios');
  await expect
    .poll(async () => (await tableRows(page, 'Scenarios'))[0]?.slice(0, 3))
    .toEqual(['Plain Open', '5', '30']);
  await act('Plain', 'Rename…');
  await page.getByRole('textbox', { name: 'Name' }).fill(name);
  await app.axe();
  await page.keyboard.press('Enter');
  await expect.poll(names).toEqual([name]);
  await expect(page.getByRole('dialog')).toBeHidden();
  await page.keyboard.press('ControlOrMeta+z');
  await expect.poll(names).toEqual(['Plain']);
  await button(page, 'Redo: Rename scenario').click();

  const file = await app.saved(() => act(name, 'Export…'));
  expect(JSON.parse(file.bytes.toString())).toEqual({ ...scenario, name });
  await act(name, 'Duplicate');
  await expect.poll(names).toEqual([`${name} (copy)`, name]);
  await act(`${name} (copy)`, 'Delete');
  await expect.poll(names).toEqual([name]);
  await expect(notice(page)).toContainText('Deleted');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(page.getByRole('combobox', { name: 'Scenario' })).toHaveText(`${name} (copy)`);

  await createScenario(app, 'Fresh');
  await button(page, 'Solve').click();
  await expect(page.getByRole('heading', { name: 'Start with your data' })).toBeVisible();
});

test('a faulty scenario file is refused with its cause, and changes nothing', async ({ app }) => {
  const scenario = loadScenario('scenario-plain');
  scenario.accounts[1].budget = -5;
  await app.go('Scenarios');
  await app.choose(() => button(app.page, 'Import scenario…').click(), app.write('bad.json', JSON.stringify(scenario)));
  await expect(notice(app.page)).toContainText(/budget.*A0002/);
  expect(await app.call('scenarios.list')).toHaveLength(3);
});

test('the glossary opens by key, is searched, and hands the focus back', async ({ app }) => {
  const { page } = app;
  await button(page, 'Solve').focus();
  await page.keyboard.press('F1');
  await expect(page.getByRole('searchbox', { name: 'Search terms' })).toBeFocused();
  await page.keyboard.type('turnover');
  await expect(page.getByRole('definition').first()).toContainText('Half the sum of buys and sells');
  await app.axe();
  await page.keyboard.press('Escape');
  await expect(button(page, 'Solve')).toBeFocused();
});

test('a field commits before a solve, and holds the solve back while its text is refused', async ({ app }) => {
  const { page } = app;
  await page.getByRole('navigation').getByRole('button', { name: 'Firm' }).press('Enter');
  await expect(page.getByRole('main')).toBeFocused();
  await page.getByRole('tab', { name: /solver/i }).click();
  const field = page.getByRole('textbox', { name: 'Time limit' });
  await field.fill('soon');
  await button(page, 'Solve').click();
  await expect(field).toBeFocused();
  await expect(field).toHaveAccessibleDescription(/^Enter a number/);
  await field.fill('1.2k');
  await page.keyboard.press('ControlOrMeta+Enter');
  await expect(page.getByRole('banner')).toContainText('Solved');
  expect((await app.call('runs.list', {})).map((run) => run.settings.timeLimit)).toEqual([1200]);
});

test('a scenario dropped on the window opens, and a data file goes to the wizard', async ({ app }) => {
  const { page } = app;
  const drop = async (name: string, text: string) => {
    const dataTransfer = await page.evaluateHandle(
      ([name, text]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([text], name));
        return transfer;
      },
      [name, text],
    );
    await page.getByRole('banner').dispatchEvent('drop', { dataTransfer });
  };
  await drop('desk.json', JSON.stringify(loadScenario('scenario-plain')));
  await expect(page.getByRole('combobox', { name: 'Scenario' })).toHaveText('5 accounts, 30 assets');
  await drop('closes.csv', 'Date,AAA\n2024-01-02,10\n2024-01-03,11\n2024-01-04,12\n');
  await expect(page.getByRole('dialog')).toContainText('closes.csv');
});

test('an edit that cannot be saved is shown, kept and stored later @browser', async ({ app }) => {
  const { page } = app;
  await app.go('Firm');
  await page.getByRole('tab', { name: /solver/i }).click();
  await page.route('**/api/call', (route) => route.fulfill({ body: '' }));
  await page.getByRole('textbox', { name: 'Name' }).fill('Kept');
  await page.keyboard.press('Enter');
  await expect(page.getByRole('main')).toContainText('Your latest edits are not saved yet');
  await expect(page.getByRole('banner')).toContainText('Not saved');
  await page.unroute('**/api/call');
  await expect(page.locator('[data-save-state=saved]')).toBeVisible();
  expect((await app.call('scenarios.list'))[0]).toMatchObject({ name: 'Kept', accountCount: 10, assetCount: 40 });
});

test('a solve goes on behind another scenario, and ends when its own is deleted', async ({ app }) => {
  const { page } = app;
  const solver = { method: 'classic', tolerance: 1e-15, maxIterations: 1e9 };
  await app.importScenario({ ...loadScenario('scenario-plain'), name: 'Slow', solver });
  await button(page, 'Solve').click();
  await pick(page, 'Scenario', 'twin');
  await expect(page.getByRole('banner')).toContainText('Solving “Slow”');
  await app.go('Scenarios');
  await button(page, 'Actions for Slow').click();
  await page.getByRole('menuitem', { name: 'Delete' }).click();
  await expect(button(page, 'Solve')).toBeVisible();
});

test('a view that loads late leaves the focus in a picker that was opened meanwhile @browser', async ({ app }) => {
  const { page } = app;
  const scenario = loadScenario('scenario-plain');
  scenario.accounts[2].maxWeight = 0.02;
  await app.importScenario(scenario);
  await app.solve();
  const loading = Promise.withResolvers<undefined>();
  await page.route('**/AccountsView-*.js', (route) => loading.promise.then(() => route.continue()));
  await button(page, 'Edit the maximum weight').click();
  await page.getByRole('combobox', { name: 'Scenario' }).press('ArrowDown');
  const search = page.getByRole('combobox', { name: 'Search', exact: true });
  await expect(search).toBeFocused();
  loading.resolve(undefined);
  await expect(headline(page)).toContainText('A0003');
  await expect(search).toBeFocused();
});

test('Solve, pressed while another scenario opens, solves that one @browser', async ({ app }) => {
  const { page } = app;
  const release = await holdReplies(page, 'scenarios.open');
  await pick(page, 'Scenario', 'twin');
  await button(page, 'Solve').click();
  release();
  await expect.poll(() => app.call('runs.list', {})).toMatchObject([{ scenarioName: expect.stringContaining('twin') }]);
});
