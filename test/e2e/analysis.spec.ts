import { expectedWeights, loadScenario } from '../support/cases.ts';
import { plainFigures } from '../support/plain-figures.ts';
import { oneAsset, smallScenario, twins } from '../support/small-scenarios.ts';
import { expect, test } from './support/fixture.ts';
import { cells, chart, figure, headline, row } from './support/reading.ts';
import { pick } from './support/window.ts';

const percent = (fraction: number, digits = 2) => `${(100 * fraction).toFixed(digits)}%`;

test('the overview gives the known answer’s figures, its certificate and the limits that bind', async ({ app }) => {
  const { page } = app;
  const scenario = loadScenario('scenario-firm-limits');
  const [before, after] = [plainFigures(scenario), plainFigures(scenario, expectedWeights('scenario-firm-limits'))];
  await app.importScenario(scenario);
  await app.solve();

  await expect(headline(page)).toContainText(
    `from ${percent(before.firm.expectedReturn)} to ${percent(after.firm.expectedReturn)}`,
  );
  await expect(figure(page, 'Risk')).toHaveText(percent(after.firm.volatility));
  await expect(figure(page, 'Trading cost')).toHaveText(`${(1e4 * after.firm.cost).toFixed(1)} bp`);
  await expect(figure(page, 'Turnover')).toHaveText(percent(after.firm.turnover, 1));
  await expect(row(page, 'Figures by account', /^A0002/)).toContainText(
    `${percent(before.accounts[1].volatility)} → ${percent(after.accounts[1].volatility)}`,
  );
  await expect(page.getByRole('region', { name: 'Certificate' })).toContainText(
    /Certified equilibrium.*no more than 0\.0001 bp a year/,
  );
  await expect(chart(page, /^Risk and return/)).toBeVisible();
  await expect(row(page, 'Binding firm limits', 'firm cap on').first()).toContainText('at most $4.8M');
  await app.axe();
});

test('each binding limit is priced in basis points', async ({ app }) => {
  await app.importScenario(oneAsset({ maxWeight: 0.1 }, { maxWeight: 0.2 }));
  await app.solve();
  await expect(cells(app.page, 'Binding limits', 'Maximum weight')).toHaveText([
    'Maximum weight',
    'at most 10% to 20%, by account',
    'A1',
    '2',
    '3.90 bp',
    '78,000',
  ]);
  await app.page.getByRole('radio', { name: 'By account' }).check();
  await expect(row(app.page, 'Binding limits by account', 'A1')).toContainText('4.40 bp44,000');
});

test('why together sets the three modes side by side', async ({ app }) => {
  const { page } = app;
  await app.importScenario(oneAsset({}, {}, {}));
  await app.solve();
  await app.go('Why together');
  await expect(headline(page)).toContainText('gains $1.03M (34.4 bp) a year');
  await expect(cells(page, 'Side by side', 'Trading cost')).toHaveText(['150.0 bp', '84.4 bp', '54.0 bp']);
  await expect(cells(page, 'Gains by account', 'A2')).toHaveText([
    'A2',
    '50.00 bp',
    '150.00 bp',
    /^\+34\.3[78] bp$/,
    '+343,750',
    '+40.00 bp',
    '+400,000',
  ]);
  await expect(chart(page, /^Trading cost/)).toBeVisible();
  await app.axe();

  await page.getByRole('button', { name: 'Solve a baseline' }).click();
  await page.getByRole('menuitem', { name: 'Collective' }).click();
  await expect(headline(page)).toContainText('The collective baseline invests from cash, and expects 1.80% a year');
});

test('why together says so when the equilibrium loses, and flags the accounts', async ({ app }) => {
  const { page } = app;
  await app.importScenario({ ...oneAsset({}, {}, {}), firmLimits: [{ name: 'X cap', weights: { X: 1 }, max: 15e6 }] });
  await app.solve();
  await app.go('Why together');
  await expect(headline(page)).toContainText('loses $675,000 (22.5 bp) a year');
  await expect(figure(page, 'Accounts worse off')).toHaveText('3 of 3');
  await expect(page.getByRole('note')).toContainText('ignores firm limits, and here it would break “X cap”');
  await expect(row(page, 'Gains by account', 'A1')).toContainText('Worse off');
  await app.axe();
});

test('selection among twins is set against an unselected equilibrium', async ({ app }) => {
  await app.importScenario(twins());
  await app.solve();
  await app.go('Selection');
  await expect(figure(app.page, 'Equilibria')).toHaveText('Many');
  await expect(figure(app.page, 'Average esg score')).toHaveText('0.5333');
  await expect(cells(app.page, 'Side by side', 'Utility')).toHaveText(['2.17%', '2.17%']);
  await expect(chart(app.page, /^The firm’s criterion/)).toBeVisible();
  await app.axe();
});

test('an allowance is saved, solved to, and labelled a near-equilibrium everywhere', async ({ app }) => {
  const { page } = app;
  const id = await app.importScenario(oneAsset({}));
  await app.solve();
  await app.go('Selection');
  await expect(headline(page)).toContainText('only one equilibrium');

  // At a weight of y the account forgoes 0.06 (0.5 − y)², which is 6 bp at 0.4.
  await page.getByLabel('Each account gives up at most').fill('6');
  await page.keyboard.press('Enter');
  await expect(page.getByText('By the curve')).toContainText('from 50.00% to 40.00%');
  await page.getByRole('button', { name: 'Save and solve to it' }).click();
  await expect(headline(page)).toContainText(
    /near-equilibrium, distance from holdings goes from 50\.00% to 40\.[0-2]\d%/,
  );
  await expect(figure(page, 'Most that an account gives up')).toHaveText(/^(5\.[7-9]|6\.0) bp$/);
  expect(JSON.parse((await app.call('scenarios.open', { id })).scenario.header).allowance).toBeCloseTo(6e-4, 12);
  await app.axe();

  for (const view of ['Overview', 'Why together']) {
    await app.go(view);
    await expect(headline(page)).toContainText('near-equilibrium');
  }
  await app.go('Convergence');
  await expect(page.getByText('This near-equilibrium is a point of the Tikhonov path')).toBeVisible();
  await app.go('Allocations');
  await expect(page.getByRole('note')).toContainText(/near-equilibrium/i);

  await app.go('Selection');
  await page.getByRole('button', { name: 'Remove and solve' }).click();
  await expect(headline(page)).toContainText('only one equilibrium');
});

test('allocations drill down to an account and to an asset', async ({ app }) => {
  const { page } = app;
  const scenario = smallScenario();
  const pin = (X: number, Y: number) => ({ X: { min: X, max: X }, Y: { min: Y, max: Y } });
  Object.assign(scenario.accounts[0], { bounds: pin(0.6, 0.4) });
  Object.assign(scenario.accounts[1], { id: '<img src=x>', bounds: pin(0.1, 0.3) });
  await app.importScenario(scenario);
  await app.solve();
  await app.go('Allocations');
  await expect(headline(page)).toContainText('the largest is X, at 47.50%');
  await expect(cells(page, 'Pooled allocation by asset', /^X/)).toHaveText([
    'X',
    '27.50%',
    '47.50%',
    '2',
    '1',
    '1',
    '+80,000,000',
    '20.0%',
  ]);
  await app.axe();

  // The upper row is the account with the lower risk aversion.
  await chart(page, /^Heat map/).click({ position: { x: 300, y: 70 } });
  await expect(headline(page)).toContainText('Large raises expected return from 5.20% to 8.40%');
  await expect(row(page, 'The account’s positions', /^X/)).toContainText('20.00%60.00%+120,000,00016.45%');
  await expect(chart(page, /by sector$/)).toBeVisible();
  await app.axe();

  await row(page, 'The account’s positions', /^X/).click();
  await expect(headline(page)).toHaveText('1 account buys $120M of X, and 1 account sells $40M.');
  await expect(figure(page, 'Share of daily volume')).toHaveText('20.0%');
  await expect(cells(page, 'Accounts in this asset', '<img')).toHaveText([
    '<img src=x>',
    '50.00%',
    '10.00%',
    '−40,000,000',
  ]);
  await app.axe();

  await page.getByRole('button', { name: 'All allocations' }).click();
  await page.getByRole('tab', { name: 'By account' }).click();
  await expect(row(page, 'Allocation by account', /^Large/)).toContainText('X 60.00%');
  await page.getByRole('tab', { name: 'Pooled' }).click();
  await expect(chart(page, /by asset$/)).toBeVisible();
});

test('many accounts are banded in the heat map, and a band opens into its accounts', async ({ app }) => {
  const { page } = app;
  await app.importScenario(oneAsset(...Array.from({ length: 100 }, (_, v) => ({ riskAversion: v + 1 }))));
  await app.solve();
  await app.go('Allocations');
  const firstRow = { position: { x: 400, y: 56 } };
  await chart(page, /^Heat map/).click(firstRow);
  await expect(page.getByText('Within risk aversion 1.00 to 5.00 · 5 accounts')).toBeVisible();
  await expect.poll(async () => (await chart(page, /^Heat map/).boundingBox())?.height).toBeLessThan(300);
  await chart(page, /^Heat map/).click(firstRow);
  await expect(headline(page)).toContainText('A1 invests from cash');

  await page.getByRole('button', { name: 'All allocations' }).press('Enter');
  await page.getByRole('button', { name: 'Zoom out' }).press('Enter');
  await expect.poll(async () => (await chart(page, /^Heat map/).boundingBox())?.height).toBeGreaterThan(300);
  await pick(page, 'Row', '6.00 to 10.00');
  await expect(page.getByText('Within risk aversion 6.00 to 10.00')).toBeVisible();
});

test('a picker of many accounts never holds more rows than it shows, even while it opens', async ({ app }) => {
  const { page } = app;
  await app.importScenario(oneAsset(...Array.from({ length: 200 }, () => ({}))));
  await app.solve();
  await app.go('Allocations');
  await row(page, 'Pooled allocation by asset', 'X').click();
  const seen = await page.evaluateHandle(() => {
    const seen = { rows: 0 };
    const count = () => (seen.rows = Math.max(seen.rows, document.querySelectorAll('[role=option]').length));
    new MutationObserver(count).observe(document.body, { childList: true, subtree: true });
    return seen;
  });
  await pick(page, 'Account', 'A200');
  await expect(headline(page)).toContainText('A200 invests');
  const { rows } = await seen.jsonValue();
  expect(rows).toBeGreaterThan(0);
  expect(rows).toBeLessThan(40);
});
