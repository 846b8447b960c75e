import { readFileSync } from 'node:fs';
import { samplePath } from '../support/data-files.ts';
import { syntheticHistory, wideCsv } from '../support/histories.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { holdReplies } from './support/window.ts';

const dialog = (app: App) => app.page.getByRole('dialog', { name: 'Import data' });
const button = (app: App, name: string | RegExp) => dialog(app).getByRole('button', { name, exact: true });
const preview = (app: App) => dialog(app).getByRole('grid', { name: 'Preview' });

async function openWizard(app: App, ...paths: string[]) {
  await app.go('Market');
  await app.page.getByRole('button', { name: 'Import data…' }).first().click();
  if (paths.length > 0) await app.choose(() => button(app, 'Choose files…').click(), paths);
}

async function drop(app: App, name: string, text: string) {
  await app.page.evaluate(
    ([name, text]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    [name, text],
  );
}

async function finish(app: App) {
  await button(app, 'Import').click();
  await expect(dialog(app)).toBeHidden();
}

/** The scenario that was changed last, as it is stored. */
async function stored(app: App) {
  const [{ id }] = await app.call('scenarios.list');
  const { summary, scenario } = await app.call('scenarios.open', { id });
  return {
    ...summary,
    market: JSON.parse(scenario.market),
    accounts: scenario.accounts.map((json: string) => JSON.parse(json)),
  };
}

test("prices and a broker's positions become a scenario that solves", async ({ app }) => {
  await openWizard(app);
  await app.axe();
  await app.choose(() => button(app, 'Choose files…').click(), ['wide.csv', 'schwab.csv'].map(samplePath));
  await expect(dialog(app).getByRole('list', { name: 'Files' })).toContainText('Holdings: 6 positions in 2 accounts');
  await expect(preview(app).getByRole('row').nth(1)).toContainText('2025-01-08200.25448.50');
  await app.axe();

  await button(app, 'Next').click();
  await dialog(app).getByLabel('Or paste a list of tickers').fill('aapl, BRK-B\nXOM NOPE');
  await button(app, 'Keep these').click();
  await expect(dialog(app)).toContainText('Not in the files: NOPE.');
  await button(app, 'Also keep 1 held asset').click();
  await expect(dialog(app)).toContainText('Keeping 4 of 5 assets');
  await app.axe();

  await button(app, 'Next').click();
  await expect(dialog(app).getByRole('row', { name: /Roth IRA/ })).toContainText('$84,850$3,970$15,150');
  await expect(button(app, 'Import')).toBeDisabled();
  await app.axe();
  await dialog(app).getByLabel('Estimate from only 4 daily returns').check();
  await dialog(app).getByRole('combobox', { name: 'What becomes of VTI' }).click();
  await app.page.getByRole('option', { name: 'XOM' }).click();
  await expect(dialog(app).getByRole('row', { name: /Roth IRA/ })).toContainText('$90,415');
  await finish(app);

  const { name, market, accounts } = await stored(app);
  expect([name, ...market.assets.map(({ id }: any) => id)]).toEqual(['wide', 'AAPL', 'BRK.B', 'MSFT', 'XOM']);
  expect(accounts[1]).toMatchObject({ positions: { MSFT: 200, XOM: 50.5 }, cash: 3970, asOf: '2025-01-08' });
  expect(await app.call('market.history', { history: market.estimation.history })).toMatchObject({
    last: '2025-01-14',
  });
  expect((await app.solve()).status).toBe('solved');
});

test("a second week's prices and holdings are reconciled, and weights become a model", async ({ app }) => {
  const history = syntheticHistory(4, 105);
  history.assets[0].values.forEach((price, row, values) => row > 101 && (values[row] = price / 2));
  const [header, ...rows] = wideCsv(history).split('\n');
  const prices = (from: number, to: number) =>
    app.write(`prices-${to}.csv`, [header, ...rows.slice(from, to)].join('\n'));
  const holdings = (day: number, lines: string) =>
    app.write(
      `holdings-${day}.csv`,
      `As of,${history.dates[day]}\n\nAccount,Ticker,Shares\n${lines.replaceAll(';', '\n')}`,
    );
  const lastWeek = 'Roth IRA,S1,100;Roth IRA,Cash,900;Trust,S1,30;Trust,S2,40;Trust,Cash,500;Estate,S1,7;Estate,Cash,1';
  await openWizard(
    app,
    prices(0, 100),
    holdings(99, lastWeek),
    app.write('flows.csv', 'Account,Cash flow\nTrust,5000'),
  );
  for (const name of ['Next', 'Next']) await button(app, name).click();
  await finish(app);

  const thisWeek = 'Roth I.R.A.,S1,200;Roth I.R.A.,Cash,900;Trust,S1,60;Trust,S2,39;Trust,Cash,5612.5';
  await openWizard(
    app,
    app.write('Core.csv', 'Ticker,Weight\nS1,60\nS2,40'),
    prices(100, 105),
    holdings(104, thisWeek),
  );
  await expect(dialog(app).getByLabel('Add to the prices already imported')).toBeChecked();
  await expect(dialog(app).getByLabel('Model name')).toHaveValue('Core');
  await app.axe();
  await button(app, 'Next').click();
  await expect(dialog(app)).toContainText(
    '1 account matches what we expected, 1 differs and 1 is missing from the files.',
  );
  await expect(dialog(app)).toContainText('S1: a 2-for-1 split is applied');
  await expect(dialog(app).getByRole('grid', { name: /Differences/ })).toContainText('TrustS24039');
  await expect(button(app, 'Import')).toBeDisabled();
  await app.axe();
  await button(app, 'Confirm 1 match').click();
  await dialog(app).getByLabel('Number of Trust').fill('1234-5678');
  await app.page.keyboard.press('Enter');
  await finish(app);

  const { market, accounts } = await stored(app);
  expect(market.estimation.window).toMatchObject({ from: history.dates[0], observations: 104 });
  expect(market.estimation.notes.join()).not.toContain('jumps');
  expect(
    Object.fromEntries(accounts.map(({ id, positions, cashFlow }: any) => [id, [positions.S1, cashFlow]])),
  ).toEqual({
    'Roth IRA': [200, undefined],
    Trust: [60, undefined],
    Estate: [14, undefined],
  });
  expect(accounts[0]).toMatchObject({ id: 'Trust', number: '1234-5678', asOf: history.dates[104] });
});

test('a question is asked once for all files, and a table can be chosen', async ({ app }) => {
  const prices = 'Date,Close\n01/02/2024,10\n02/02/2024,11\n05/02/2024,12';
  await openWizard(app, app.write('A.csv', prices), app.write('B.csv', prices));
  await expect(dialog(app)).toContainText('"01/02/2024" can be read in more than one way');
  await expect(button(app, 'Next')).toBeDisabled();
  await app.axe();
  await button(app, /Day first/).click();
  await expect(dialog(app).getByText('2024-02-01 to 2024-02-05')).toHaveCount(2);

  await drop(app, 'french.csv', readFileSync(samplePath('french.csv'), 'utf8'));
  await expect(dialog(app)).toContainText('A.csv holds prices, but french.csv holds returns');
  await button(app, 'Remove A.csv').click();
  await button(app, 'Remove B.csv').click();
  await dialog(app)
    .getByRole('combobox', { name: /Table or sheet/ })
    .click();
  await app.page.getByRole('option', { name: /Returns -- Annual/ }).click();
  await expect(preview(app).getByRole('row').nth(1)).toContainText('2023-12-3112.50%−8.25%');
  await dialog(app).getByLabel('Unit').selectOption({ label: 'Basis points' });
  await expect(preview(app).getByRole('row').nth(2)).toContainText('0.21%');
});

test('a dropped file that fails changes nothing, and a pasted table is one step to undo', async ({ app }) => {
  await app.go('Accounts');
  const before = await stored(app);
  const [{ id }] = before.accounts;
  await drop(app, 'terms.csv', `Account,Budget\n"${id}",lots`);
  await expect(dialog(app).getByRole('alert')).toContainText('row 2, column B (Budget): "lots" is not a number');
  await app.axe();
  await button(app, 'Remove terms.csv').click();
  expect(await stored(app)).toEqual(before);

  await button(app, 'Paste a table…').click();
  await dialog(app)
    .getByRole('textbox')
    .fill(`Account\tBudget\tMax weight\n${id}\t1.250.000,50\t12,5 %\nNew\t2.000.000\t`);
  await button(app, 'Read this table').click();
  await button(app, 'Next').click();
  await expect(dialog(app)).toContainText('1 new account and new terms for 1 account');
  await finish(app);
  const { accounts } = await stored(app);
  expect([accounts[0], accounts.at(-1)]).toMatchObject([
    { budget: 1_250_000.5, maxWeight: 0.125 },
    { id: 'New', budget: 2e6 },
  ]);

  await app.page.getByRole('button', { name: 'Undo', exact: true }).last().click();
  await expect.poll(async () => (await stored(app)).fingerprint).toBe(before.fingerprint);
});

test('a template is saved as it is shipped', async ({ app }) => {
  await openWizard(app);
  const { name, bytes } = await app.saved(() => button(app, /Save template: Holdings/).click());
  expect([name, bytes.toString().split('\n')[0]]).toEqual(['holdings.csv', 'Account,Ticker,Shares']);
});

test('reading can be cancelled and tried again, and a cancel after saving does not deny it @browser', async ({
  app,
}) => {
  const before = await stored(app);
  const releaseReading = await holdReplies(app.page, 'imports.read');
  await openWizard(app, app.write('accounts.csv', 'Account,Budget,Risk aversion\nLate,5m,3'));
  await button(app, 'Cancel').click();
  await expect(dialog(app)).toContainText('Cancelled. Nothing was changed.');
  releaseReading();
  await button(app, 'Try again').click();
  await button(app, 'Next').click();
  expect(await stored(app)).toEqual(before);

  const releaseImport = await holdReplies(app.page, 'imports.apply');
  await button(app, 'Import').click();
  await expect.poll(async () => (await stored(app)).accountCount).toBe(before.accountCount + 1);
  await button(app, 'Cancel').click();
  releaseImport();
  await expect(dialog(app)).toBeHidden();
  await expect(app.page.getByRole('main')).toContainText('11 accounts');
});

test('a list without cash gets what the user types, and values do not replace its shares unasked', async ({ app }) => {
  const prices = app.write('prices.csv', wideCsv(syntheticHistory(2, 100)));
  await openWizard(app, prices, app.write('list.csv', 'Account,Ticker,Shares\nTrust,S1,30'));
  for (const name of ['Next', 'Next']) await button(app, name).click();
  await expect(dialog(app)).toContainText('no line of cash for Trust');
  for (const [label, text] of Object.entries({ 'Cash of Trust': '250', 'Holdings as of': '2010-05-21' })) {
    await dialog(app).getByLabel(label).fill(text);
    await app.page.keyboard.press('Enter');
  }
  await expect(dialog(app)).not.toContainText('no line of cash');
  await finish(app);
  const { accounts } = await stored(app);
  expect(accounts).toMatchObject([{ positions: { S1: 30 }, cash: 250, asOf: '2010-05-21' }]);

  await drop(app, 'values.csv', 'Account,Ticker,Value\nTrust,S2,900');
  await button(app, 'Next').click();
  await expect(dialog(app)).toContainText('The files give no shares for Trust.');
  await app.axe();
  await dialog(app).getByLabel('Weights or values in place of shares').selectOption('Keep what the accounts hold');
  await finish(app);
  expect((await stored(app)).accounts).toEqual(accounts);
});

test('a refused file is mapped, and its mapping is used again until it is forgotten', async ({ app }) => {
  const statement = (lines: string) => `Utskrift\nPapir;Antall;Gevinst\n${lines}\n\nOrdre\nZZZ;7;3`;
  await openWizard(app, app.write('nord.csv', statement('AAPL;60;12\nMSFT;100;-4')));
  await expect(button(app, 'Next')).toBeDisabled();
  await button(app, 'Choose rows and columns…').click();
  await dialog(app).getByLabel('Role of column A').selectOption('Ticker');
  await dialog(app).getByLabel('Role of column B').selectOption('Shares');
  await button(app, '4').click({ modifiers: ['Shift'] });
  await expect(dialog(app)).toContainText('Holdings: 2 positions.');
  await app.axe();
  await button(app, 'Done').click();
  await drop(app, 'sud.csv', statement('XOM;5;0'));
  await drop(app, 'wide.csv', readFileSync(samplePath('wide.csv'), 'utf8'));
  await expect(dialog(app).getByRole('list', { name: 'Files' })).toContainText('Prices: 5 assets');
  await button(app, 'Next').click();
  await button(app, 'Next').click();
  await dialog(app).getByLabel('Estimate from only 4 daily returns').check();
  await finish(app);
  expect((await stored(app)).accounts.map(({ positions }) => positions)).toEqual([{ AAPL: 60, MSFT: 100 }, { XOM: 5 }]);

  await openWizard(app, app.write('later.csv', statement('AAPL;60;1\nMSFT;90;2\nXOM;5;0')));
  await expect(dialog(app).getByRole('list', { name: 'Files' })).toContainText('Holdings: 3 positions');
  await button(app, 'Saved mappings…').click();
  const { bytes } = await app.saved(() => button(app, 'Save as a file…').click());
  expect(JSON.parse(String(bytes)).columns[1]).toEqual({ heading: 'Antall', role: 'shares' });
  await button(app, 'Forget').click();
  await button(app, 'Done').click();
  await expect(dialog(app).getByRole('list', { name: 'Files' })).toContainText('Needs an answer');
});
