import type { Locator, Page } from '@playwright/test';
import type { MarketHistory } from '../../app/scenario/history.ts';
import type { Market } from '../../app/scenario/market-file.ts';
import reference from '../fixtures/estimation/reference.json' with { type: 'json' };
import { COUNTRIES, COVARIANCE, inPercent, MARKET_WEIGHTS, WITH_GERMAN_VIEW } from '../support/he-litterman.ts';
import { historyOf, relativeError, syntheticHistory, wideCsv } from '../support/histories.ts';
import { denseOf } from '../support/oracle-model.ts';
import { hasShared, sharedPath } from '../support/shared.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, changeStored, createScenario, holdReplies, notice, tableRows } from './support/window.ts';

const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click();
const figure = (page: Page, label: string) => page.locator(`[data-figure="${label}"] dd`).first();
const cell = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

function filesOf(app: App, history: MarketHistory) {
  return [app.write('prices.csv', wideCsv(history)), app.write('volumes.csv', wideCsv(history, 'volumes'))];
}

/** `steps` are the buttons that lead to the review. */
async function importFiles(app: App, paths: string[], steps = ['Next', 'Next']) {
  await app.choose(() => button(app.page, 'Choose files…').click(), paths);
  for (const name of [...steps, 'Import']) await button(app.page, name).click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
}

/** Makes a scenario, and fills its market from the empty state. */
async function startWith(app: App, paths: string[]) {
  await createScenario(app, 'Fresh');
  await expect(app.page.locator('[data-headline]')).toContainText('Start with the prices');
  await app.axe();
  await importFiles(app, paths);
}

async function stored(app: App) {
  await expect(app.page.locator('[data-save-state=saved]')).toBeVisible();
  const [{ id }] = await app.call('scenarios.list');
  const { scenario } = await app.call('scenarios.open', { id });
  const accounts = scenario.accounts.map((text: string) => JSON.parse(text));
  return { id, market: JSON.parse(scenario.market) as Market, accounts };
}

async function estimate(page: Page) {
  await button(page, 'Estimate').click();
  await expect(page.getByText('not in the estimate yet')).toBeHidden();
}

async function pick(view: Locator, label: string, asset: string) {
  await view.getByRole('combobox', { name: label }).click();
  await view.page().getByRole('option', { name: asset, exact: true }).click();
}

async function type(within: Page | Locator, name: string, text: string) {
  const field = within.getByRole('textbox', { name, exact: true });
  await field.click();
  await field.fill(text);
  await field.press('Enter');
}

test('prices become a market, whose methods and views give the figures that numpy does', async ({ app }) => {
  const { page } = app;
  const history = historyOf(Object.fromEntries(reference.prices.map((prices, k) => [`S${k}`, prices])));
  history.assets.forEach((asset, k) => (asset.volumes = Float64Array.from(reference.volumes[k])));
  await startWith(app, filesOf(app, history));
  const middle = (values: number[]) =>
    values
      .toSorted((a, b) => a - b)
      .slice(5, 7)
      .reduce((a, b) => a + b) / 2;
  const costs = reference.tradedValue.map((traded, k) => Math.sqrt(((reference.sample[k][k] / 252) * 10e6) / traded));
  await expect(figure(page, 'Trading $10M costs')).toHaveText(`${(1e4 * middle(costs)).toFixed(0)} bp`);
  await expect(page.getByText('12 assets, estimated from 80 daily returns, 2010-01-04 to 2010-04-26')).toBeVisible();
  await app.axe();

  const first = (await stored(app)).market;
  expect(first.assets[0].linearCost).toBe(0.0005);
  await openTab(page, 'Estimation');
  await page.getByLabel('Covariance method').selectOption({ label: 'Sample' });
  await pick(page.getByRole('main'), 'Market portfolio', 'The stocks’ average return, as an index');
  await button(page, 'Add a view').click();
  await pick(page.getByRole('group', { name: 'View 1' }), 'Asset', 'S2');
  await type(page, 'Will return', '15');
  await type(page, 'Confidence', '60');
  await button(page, 'Add a view').click();
  const second = page.getByRole('group', { name: 'View 2' });
  await pick(second, 'Asset', 'S4');
  await pick(second, 'Compared with', 'S7');
  await type(second, 'Will return', '-3');
  await type(second, 'Confidence', '25');
  await app.axe();

  await type(page, 'From', '2030-01-01');
  await button(page, 'Estimate').click();
  await expect(cell(page, 'From')).toHaveAccessibleDescription(/widen the window/);
  await type(page, 'From', '');
  await estimate(page);
  const { market } = await stored(app);
  expect(relativeError(market.expectedReturns, reference.blackLitterman)).toBeLessThan(1e-12);
  expect(relativeError(denseOf(market.covariance), reference.sample)).toBeLessThan(1e-12);
  await openTab(page, 'Assets');
  await expect(cell(page, 'Expected return of S2')).toHaveValue(`${(100 * reference.blackLitterman[2]).toFixed(2)}%`);

  await page.getByRole('banner').getByRole('button', { name: /^Undo/ }).click();
  await expect.poll(async () => (await stored(app)).market).toEqual(first);
});

test('a covariance, market weights and a view on a basket give He and Litterman’s returns', async ({ app }) => {
  const { page } = app;
  const risk = [['', ...COUNTRIES], ...COVARIANCE.map((row, k) => [COUNTRIES[k], ...row])];
  const models = [{ name: 'World', weights: MARKET_WEIGHTS }];
  await createScenario(app, 'Countries');
  await importFiles(app, [app.write('covariance.csv', risk.join('\n'))], ['Next']);
  await changeStored(app, (await stored(app)).id, {
    header: { format: 'equipoise-scenario', version: 1, name: 'Countries', models },
  });
  await openTab(page, 'Estimation');
  await pick(page.getByRole('main'), 'Market portfolio', 'The model World');
  await type(page, 'Risk-free rate', '0');
  await type(page, 'Market’s risk aversion', '2.5');
  await button(page, 'Add a view').click();
  const view = page.getByRole('group', { name: 'View 1' });
  await pick(view, 'Asset', 'DE');
  await pick(view, 'Compared with', 'FR');
  await view.getByRole('button', { name: 'Make a basket' }).last().click();
  await pick(view, 'Member 2 of the basket', 'UK');
  await type(page, 'Will return', '5');
  await app.axe();
  await estimate(page);
  expect(inPercent((await stored(app)).market.expectedReturns)).toEqual(WITH_GERMAN_VIEW);
});

test('data quality finds the bad print, and excluding it corrects the risk', async ({ app }) => {
  const { page } = app;
  const history = syntheticHistory(60, 400);
  history.assets[6].values[200] /= 2;
  const [paths, asset, date] = hasShared
    ? [['close', 'volume'].map((name) => sharedPath('data', `sp500_${name}.csv`)), 'LNT', '2016-05-19']
    : [filesOf(app, history), 'S7', history.dates[200]];
  const risk = async () => {
    await openTab(page, 'Assets');
    await page.getByRole('searchbox', { name: 'Find assets' }).fill(asset);
    await expect(cell(page, `Price of ${asset}`)).toBeVisible();
    await expect.poll(async () => (await tableRows(page, 'Assets'))[0]?.[0]).toContain(asset);
    return parseFloat((await tableRows(page, 'Assets'))[0][1]);
  };
  await startWith(app, paths);
  expect(await risk()).toBeGreaterThan(60);

  await openTab(page, 'Data quality');
  await expect(page.getByRole('img', { name: `Price history of ${asset}` })).toBeVisible();
  await expect
    .poll(async () => (await tableRows(page, 'Findings'))[0]?.slice(0, 3))
    .toEqual([asset, 'Bad print', date]);
  await page.getByRole('checkbox', { name: `Exclude ${asset} on ${date}` }).check();
  await app.axe();
  await estimate(page);
  expect(await risk()).toBeLessThan(35);

  await app.restart();
  await openTab(app.page, 'Data quality');
  await expect(app.page.getByRole('checkbox', { name: `Exclude ${asset} on ${date}` })).toBeChecked();
  await app.page.getByRole('checkbox', { name: 'Exclude this asset' }).check();
  await app.page.getByText('Coverage by asset').click();
  await estimate(app.page);
  await app.axe();
  const { market } = await stored(app);
  expect(market.assets.map(({ id }) => id)).not.toContain(asset);
  expect(market.assets).toHaveLength(hasShared ? 499 : 59);
});

test('edits survive new prices, and no holding goes unasked', async ({ app }) => {
  const { page } = app;
  await startWith(app, filesOf(app, syntheticHistory(6, 100)));
  const account = { id: 'Pension', budget: 2e6, riskAversion: 3, holdings: { S1: 0.75, S6: 0.25 } };
  await changeStored(app, (await stored(app)).id, { accounts: [account] });
  await openTab(page, 'Assets');
  await type(page, 'Expected return of S2', '21627');
  await expect(page.getByText('Implausible expected return a year: S2 (21,627%)')).toBeVisible();
  await type(page, 'Expected return of S2', '9.5');
  await type(page, 'Expected return of S2', '4');
  await page.getByRole('banner').getByRole('button', { name: /^Undo/ }).click();
  await expect(cell(page, 'Expected return of S2')).toHaveValue('9.50%');
  await type(page, 'Price of S1', 'dear');
  await expect(notice(page)).toContainText('Price of S1 was not changed');
  await page.keyboard.press('Escape');

  for (const id of ['S1', 'S3']) await page.getByRole('checkbox', { name: `Select ${id}` }).check();
  await button(page, 'Edit…').click();
  await type(page, 'Linear cost', '7');
  await cell(page, 'Name of a new tag or score').fill('sector');
  await button(page, 'Add tag').click();
  await type(page, 'sector', '<b>Tech</b>');
  await app.axe();
  await button(page, 'Apply').click();
  await expect(cell(page, 'Linear cost of S3')).toHaveValue('7.0 bp');
  await type(page, '$10M block of S4', '20');
  await app.axe();

  await button(page, 'Remove').click();
  await expect.poll(() => tableRows(page, 'Assets in use')).toEqual([['S1', '$1.5M', '1', '–', '–', '–']]);
  await app.axe();
  await button(page, 'Keep those in use').click();
  await expect(notice(page)).toContainText('Removed S3.');

  const newer = syntheticHistory(5, 150);
  await button(page, 'Import data…').click();
  await importFiles(app, filesOf(app, newer), ['Next']);
  const { market, accounts } = await stored(app);
  expect(accounts).toEqual([account]);
  expect(market.assets.map(({ id }) => id)).toEqual(['S1', 'S2', 'S4', 'S5', 'S6']);
  expect(market.assets[0]).toMatchObject({
    price: newer.assets[0].values[149],
    linearCost: 0.0007,
    tags: { sector: '<b>Tech</b>' },
  });
  expect(market.expectedReturns[1]).toBe(0.095);
  expect(market.blockImpact!.coefficients[2] * Math.sqrt(10e6)).toBeCloseTo(0.002, 12);
  expect((await app.solve()).status).toBe('solved');
});

test('a cancelled estimate leaves the market as it was, and keeps the choices @browser', async ({ app }) => {
  const { page } = app;
  await startWith(app, filesOf(app, syntheticHistory(5, 100)));
  const before = await stored(app);
  await openTab(page, 'Estimation');
  await page.getByLabel('Covariance method').selectOption({ label: 'Sample' });
  const release = await holdReplies(page, 'market.estimate');
  await button(page, 'Estimate').click();
  await button(page, 'Cancel').click();
  release();
  await expect(page.getByRole('progressbar')).toBeHidden();
  expect(await stored(app)).toEqual(before);
  await estimate(page);
  expect((await stored(app)).market.estimation?.options).toMatchObject({ covariance: 'sample' });
});

test('an estimate from a few days waits to be agreed to', async ({ app }) => {
  const { page } = app;
  const history = syntheticHistory(5, 100);
  await startWith(app, filesOf(app, history));
  const observations = async () => (await stored(app)).market.estimation?.window?.observations;
  await openTab(page, 'Estimation');
  await cell(page, 'From').fill(history.dates[95]);
  await page.keyboard.press('Enter');
  await button(page, 'Estimate').click();
  await expect(page.getByRole('dialog', { name: 'Estimate from only 4 daily returns?' })).toBeVisible();
  await app.axe();
  await button(page, 'Keep the market as it is').click();
  expect(await observations()).toBe(99);
  await button(page, 'Estimate').click();
  await button(page, 'Estimate anyway').click();
  await expect.poll(observations).toBe(4);
});
