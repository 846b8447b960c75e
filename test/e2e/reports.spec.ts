import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import type { Page } from '@playwright/test';
import { allSections } from '../../app/reports/document/catalogue.ts';
import { expectedWeights, loadScenario } from '../support/cases.ts';
import { plainFigures } from '../support/plain-figures.ts';
import {
  AWKWARD_NAMES,
  awkwardScenario,
  figureIn,
  htmlTable,
  readWorkbook,
  recordsOf,
  textOf,
} from '../support/report-files.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, notice, pick } from './support/window.ts';

const plain = loadScenario('scenario-plain');
const figures = plainFigures(plain, expectedWeights('scenario-plain'));
const percent = (fraction: number) => `${(100 * fraction).toFixed(2)}%`;

/** These accounts are hypothetical, so a report that holds their orders takes a confirmation. */
async function saveAnyway(page: Page, name: string) {
  await button(page, name).click();
  await button(page, 'Export anyway').click();
}

async function openReports(app: App, scenario: object) {
  await app.importScenario(scenario);
  const run = await app.solve();
  await app.go('Reports');
  const { page } = app;
  const preview = page.getByRole('region', { name: 'Preview' });
  await expect(preview.getByRole('heading', { name: 'Rebalance report' })).toBeVisible();
  const choose = (name: string) => page.getByRole('radio', { name, exact: true }).check();
  const show = async (name: string) => {
    await page.getByRole('tab', { name }).click();
    await expect(preview.getByRole('heading', { name })).toBeVisible();
  };
  const save = async (format: string) => {
    await choose(format);
    return app.saved(() => saveAnyway(page, `Save ${format}…`));
  };
  return { run, page, preview, choose, show, save };
}

/** What one of poppler's tools says of a PDF. */
const poppler = (tool: string, bytes: Buffer, ...words: string[]) =>
  execFileSync(tool, words, { input: bytes, encoding: 'utf8' });

test('a report is previewed and saved with the sections chosen', async ({ app }) => {
  const { page, preview, save } = await openReports(app, plain);
  await expect(preview.locator('.figures').first()).toContainText(percent(figures.firm.expectedReturn));
  const sections = preview.locator('h2');
  await expect(sections).toContainText(['Summary', 'Three-way comparison', 'Convergence']);
  await app.axe();
  await page.getByRole('checkbox', { name: 'Convergence' }).uncheck();
  await expect(sections.filter({ hasText: 'Convergence' })).toHaveCount(0);

  const html = textOf((await save('HTML')).bytes);
  expect(html).not.toContain('Convergence');
  expect(figureIn(recordsOf(htmlTable(html, 'Accounts'))[3].Cost)).toBeCloseTo(1e4 * figures.accounts[3].cost, 1);
  const sheets = await readWorkbook((await save('Excel')).bytes);
  expect(recordsOf(sheets.Accounts)[1]['Risk after']).toBeCloseTo(figures.accounts[1].volatility, 6);
});

test('statements go singly or all together, under safe and distinct names', async ({ app }) => {
  const scenario = awkwardScenario();
  const ids = [...AWKWARD_NAMES, '..\\X', 'con.'];
  scenario.accounts = ids.map((id, v) => ({ ...scenario.accounts[v % 5], id }));
  const { page, preview, choose, show } = await openReports(app, scenario);
  await show('Account statement');
  await pick(page, 'Account', '<img');
  await expect(preview.locator('.subject')).toHaveText('<img src=x>');
  await expect(preview.locator('img')).toHaveCount(0);
  await app.axe();

  await choose('Excel');
  const files = await app.savedFolder(() => saveAnyway(page, 'Save all 7 statements…'));
  const subjects = await Promise.all(files.map(async ({ bytes }) => (await readWorkbook(bytes)).Report[1][1]));
  expect(subjects.sort()).toEqual([...ids].sort());
  expect(new Set(files.map(({ name }) => name.toLowerCase())).size).toBe(7);
  expect(files.filter(({ name }) => /[<>:"/\\|?*]|^\.|^con\./i.test(name))).toEqual([]);
});

test('a comparison takes the latest two runs, and an allocation statement is time-stamped', async ({ app }) => {
  const { page, preview, show } = await openReports(app, plain);
  await page.getByRole('tab', { name: 'Comparison of runs' }).click();
  await expect(preview).toContainText('Choose at least two runs');
  await app.solve();
  await show('Comparison of runs');
  await expect(preview.locator('.lead')).toHaveText('Run 2 reaches the same weights as Run 1.');
  await app.axe();
  await show('Pre-trade allocation statement');
  const stamp = (await preview.locator('.imprint dd').last().innerText()).replace(' UTC', 'Z').replace(' ', 'T');
  expect(Math.abs(Date.parse(stamp) - Date.now())).toBeLessThan(600_000);
  await app.axe();
});

test('a run file is imported and verified again, and a changed one is refused', async ({ app }) => {
  const { run, page } = await openReports(app, plain);
  const menu = async (item: string) => {
    await button(page, 'Run file').click();
    await page.getByRole('menuitem', { name: item }).click();
  };
  const { bytes } = await app.saved(() => menu('Export this run…'));
  const changed = JSON.parse(textOf(bytes));
  changed.result.weights.A0001 = plain.accounts[0].holdings;
  await app.choose(() => menu('Import and verify a run…'), app.write('changed.json', JSON.stringify(changed)));
  await expect(notice(page)).toContainText('its weights fail the check');
  expect(await app.call('runs.list', {})).toHaveLength(1);

  await app.choose(() => menu('Import and verify a run…'), app.write('run.json', bytes));
  await expect(notice(page)).toContainText('Its certificate was recomputed, and holds.');
  await expect(page.locator('[data-headline]')).toContainText(percent(figures.firm.expectedReturn));
  const imported = (await app.call('runs.list', {})).find(({ id }: any) => id !== run.id);
  expect(imported).toMatchObject({ status: 'solved', fingerprint: run.fingerprint, startedAt: run.startedAt });
});

test('a PDF has its paper, page numbers, repeated headers, vector charts and every script @desktop', async ({
  app,
}) => {
  const { page, choose, save } = await openReports(app, awkwardScenario());
  await page.getByRole('checkbox', { name: 'Block orders' }).check();
  await page.getByRole('checkbox', { name: 'Target weights' }).check();
  await choose('A4');
  const { bytes } = await save('PDF');
  const pages = poppler('pdftotext', bytes, '-layout', '-', '-').split('\f').slice(0, -1);
  expect(poppler('pdfinfo', bytes, '-')).toContain('(A4)');
  expect(pages[0]).toContain(percent(figures.firm.expectedReturn));
  pages.forEach((text, at) => expect(text).toContain(`Page ${at + 1} of ${pages.length}`));
  const withWeights = pages.filter((text) => /^\s*\S+\s+[\d.]+%\s+[\d.]+%\s+[\d.]+%$/m.test(text)).slice(-2);
  for (const text of withWeights) expect(text).toMatch(/Asset\s+Current weight\s+Target weight/);
  expect(withWeights).toHaveLength(2);
  for (const name of [...AWKWARD_NAMES.slice(0, 4), '東京', 'Фонд', 'Value traded'])
    expect(pages.join()).toContain(name);
  expect(bytes.toString('latin1')).not.toContain('/Subtype /Image');

  await choose('Letter');
  expect(poppler('pdfinfo', (await save('PDF')).bytes, '-')).toContain('(letter)');
});

test('no statement of the example has a nearly empty page before its last @desktop', async ({ app }) => {
  const request = { runId: (await app.solve()).id, rules: {}, sections: allSections('statement') };
  const files = await app.savedFolder(() => app.call('exports.statements', { ...request, format: 'pdf', paper: 'A4' }));
  const pages = files.flatMap(({ bytes }) => poppler('pdftotext', bytes, '-layout', '-', '-').split('\f').slice(0, -2));
  expect(pages.length).toBeGreaterThan(files.length);
  expect(pages.filter((text) => text.split('\n').filter(Boolean).length < 20)).toEqual([]);
});

test('the statements go on in another view, and a cancel leaves nothing behind @desktop', async ({ app }) => {
  const accounts = Array.from({ length: 200 }, (_, v) => ({
    ...plain.accounts[v % 5],
    id: `Client ${v}`,
    budget: 1e6,
  }));
  const { page, show } = await openReports(app, { ...plain, accounts });
  await show('Account statement');
  const before = readdirSync(app.scratch);
  await app.electron.evaluate(({ dialog }, folder) => {
    Object.assign(dialog, { showOpenDialog: async () => ({ canceled: false, filePaths: [folder] }) });
  }, app.scratch);
  await saveAnyway(page, 'Save all 200 statements…');
  await expect(page.getByText(/Statement ([3-9]|\d\d) of 200/)).toBeVisible({ timeout: 60_000 });
  await app.go('Overview');
  await app.go('Reports');
  await button(page, 'Cancel').first().click();
  await expect.poll(() => readdirSync(app.scratch)).toEqual(before);
  await expect(button(page, 'Save all 200 statements…')).toBeEnabled();
});
