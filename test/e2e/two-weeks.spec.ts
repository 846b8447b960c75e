// Two weekly rounds for thirty accounts on a model. The test plays the custodian and the broker, in shares and cents.
import { syntheticHistory, wideCsv } from '../support/histories.ts';
import { readCsv } from '../support/report-files.ts';
import type { App } from './support/app.ts';
import { expect, test } from './support/fixture.ts';
import { button, cell, stored, typeInto } from './support/sheet.ts';
import { createScenario } from './support/window.ts';

const DAYS = 305;
const MODEL = { S1: 0.2, S2: 0.2, S3: 0.15, S4: 0.15, S5: 0.1, S6: 0.1, S7: 0.08 };

/** The latest weekdays up to today, so that the last prices are fresh. */
function recentDates(count: number) {
  const dates: string[] = [];
  for (const day = new Date(); dates.length < count; day.setDate(day.getDate() - 1)) {
    if (day.getDay() % 6 !== 0) dates.unshift(day.toLocaleDateString('sv'));
  }
  return dates;
}

const history = { ...syntheticHistory(10, DAYS), dates: recentDates(DAYS) };
for (const { values } of history.assets) values.forEach((price, day) => (values[day] = Math.round(100 * price) / 100));
const centsOf = (asset: string, day: number) =>
  Math.round(100 * history.assets.find(({ id }) => id === asset)!.values[day]);

interface Client {
  name: string;
  number: string;
  shares: Record<string, number>;
  cash: number;
}

function openAccounts(day: number): Client[] {
  return Array.from({ length: 30 }, (_, v) => {
    const size = 5e6 * 1.15 ** v;
    const held = history.assets.filter((_, k) => (k + v) % 3 !== 0);
    const shares = Object.fromEntries(held.map(({ id }) => [id, Math.floor(size / 7 / centsOf(id, day))]));
    return { name: `Client ${v + 1}`, number: `U${1001 + v}`, shares, cash: Math.round(size / 20) };
  });
}

const worth = ({ shares, cash }: Client, day: number) =>
  Object.entries(shares).reduce((sum, [asset, count]) => sum + count * centsOf(asset, day), cash);

function pricesFile(app: App, from: number, to: number) {
  const [header, ...rows] = wideCsv(history).split('\n');
  return app.write(`prices-${to}.csv`, [header, ...rows.slice(from, to + 1)].join('\n'));
}

function holdingsFile(app: App, clients: Client[], day: number) {
  const lines = clients.flatMap(({ name, number, shares, cash }, v) => {
    const held = Object.entries(shares).map(([asset, count]) => [asset, count, (count * centsOf(asset, day)) / 100]);
    const all = [...held, ['Cash', '', cash / 100], ...(v < 2 ? [['MUNI', 100, 100_000]] : [])];
    return all.map((line) => [history.dates[day], name, number, ...line].join());
  });
  return app.write(`holdings-${day}.csv`, ['Date,Account,Account number,Ticker,Shares,Value', ...lines].join('\n'));
}

async function importFiles(app: App, paths: string[], steps: number, review: string) {
  const wizard = app.page.getByRole('dialog', { name: 'Import data' });
  await app.go('Market');
  await app.page.getByRole('button', { name: 'Import data…' }).first().click();
  await app.choose(() => wizard.getByRole('button', { name: 'Choose files…' }).click(), paths);
  for (let step = 0; step < steps; step++) await button(app, 'Next').click();
  await expect(wizard).toContainText(review);
  await wizard.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(wizard).toBeHidden();
}

async function exportBasket(app: App, confirm: string) {
  expect((await app.solve()).status).toBe('solved');
  await app.go('Trades');
  await button(app, 'Export').click();
  await app.page.getByRole('menuitem', { name: 'Interactive Brokers basket' }).click();
  const action = app.page.getByRole('dialog').getByRole('button', { name: confirm, exact: true });
  const { bytes } = await app.saved(() => action.click());
  return readCsv(bytes).map(({ Account, Symbol, Action, Quantity }) => ({
    number: Account,
    asset: Symbol,
    shares: (Action === 'BUY' ? 1 : -1) * Number(Quantity),
  }));
}

type Orders = Awaited<ReturnType<typeof exportBasket>>;

function fill(clients: Client[], orders: Orders, day: number) {
  for (const { number, asset, shares } of orders) {
    const client = clients.find((each) => each.number === number)!;
    client.shares[asset] = (client.shares[asset] ?? 0) + shares;
    client.cash -= shares * centsOf(asset, day);
    expect(client.shares[asset]).toBeGreaterThanOrEqual(0);
    if (shares > 0) expect(MODEL).toHaveProperty(asset);
    if (client.shares[asset] === 0) Reflect.deleteProperty(client.shares, asset);
  }
  for (const client of clients) {
    expect(client.cash).toBeGreaterThanOrEqual(0);
    for (const [asset, weight] of Object.entries(MODEL)) {
      const held = (client.shares[asset] * centsOf(asset, day)) / worth(client, day);
      expect(Math.abs(held - weight)).toBeLessThan(0.0101);
    }
  }
}

async function expectStored(app: App, id: number, clients: Client[]) {
  const booksOf = async () =>
    (await stored(app, id)).accounts.map(({ number, positions, cash, cashFlow }) => [
      number,
      [positions, cash, cashFlow],
    ]);
  const expected = clients.map(({ number, shares, cash }) => [number, [shares, cash / 100, undefined]]);
  await expect.poll(async () => Object.fromEntries(await booksOf())).toEqual(Object.fromEntries(expected));
}

test('thirty accounts follow a model for two weeks, in one scenario', async ({ app }) => {
  const [first, second] = [DAYS - 6, DAYS - 1];
  const clients = openAccounts(first);
  const model = ['Ticker,Weight', ...Object.entries(MODEL).map((pair) => pair.join()), 'Cash,0.02'].join('\n');
  await createScenario(app, 'Model accounts');
  const [{ id }] = await app.call('scenarios.list');
  const files = [pricesFile(app, 0, first), holdingsFile(app, clients, first), app.write('Core.csv', model)];
  await importFiles(app, files, 2, 'MUNI');
  await app.go('Accounts');
  await app.page.getByLabel('Select all').check();
  await button(app, 'Edit…').click();
  await app.page.getByRole('dialog').getByLabel('Model').selectOption('Core');
  await button(app, 'Apply').click();

  // These files are a week old, which the check says. The broker reports one execution for each order.
  const opening = await exportBasket(app, 'Export anyway');
  expect(new Set(opening.map(({ number }) => number)).size).toBe(30);
  fill(clients, opening, first);
  const executions = opening.map(({ number, asset, shares }) =>
    [history.dates[first], number, asset, shares, centsOf(asset, first) / 100].join(),
  );
  await button(app, 'Record fills…').click();
  await app.page.getByText('From a file').click();
  const report = app.write('fills.csv', ['Date,Account,Symbol,Quantity,Price', ...executions].join('\n'));
  await app.choose(() => button(app, 'Choose a file…').click(), report);
  await button(app, 'Record fills').click();
  await expectStored(app, id, clients);
  await app.solve();
  await app.go('Trades');
  await expect(app.page.locator('[data-headline]')).toContainText('nothing to trade');

  await app.restart();
  const [saver, spender, investor] = clients;
  investor.cash += 12_345;
  const later = [pricesFile(app, first + 1, second), holdingsFile(app, clients, second)];
  await importFiles(app, later, 1, '29 accounts match what we expected');
  await expectStored(app, id, clients);
  await app.go('Accounts');
  await app.page.getByRole('searchbox').fill('Client 1');
  await typeInto(cell(app, saver.name, 'cashFlow'), '500k');
  await app.page.getByRole('searchbox').fill('Client 2');
  await typeInto(cell(app, spender.name, 'cashFlow'), '-20000');
  saver.cash += 50_000_000;
  spender.cash -= 2_000_000;

  const orders = await exportBasket(app, 'Export');
  expect(orders.filter(({ number, shares }) => number === saver.number && shares < 0)).toEqual([]);
  fill(clients, orders, second);
  await button(app, 'Record fills…').click();
  await button(app, 'Record fills').click();
  await expect(app.page.getByRole('dialog')).toBeHidden();
  const { accounts } = await stored(app, id);
  for (const client of clients) {
    const account = accounts.find(({ number }) => number === client.number);
    expect([account.positions, account.cashFlow]).toEqual([client.shares, undefined]);
    // Fills as proposed pay the usual 5 bp and the estimated impact, which is at most 15 bp here, to within a dollar.
    const own = orders.filter(({ number }) => number === client.number);
    const traded = own.reduce((sum, { asset, shares }) => sum + Math.abs(shares) * centsOf(asset, second), 0);
    const paid = client.cash - 100 * account.cash;
    expect(paid).toBeGreaterThan(5e-4 * traded - 100);
    expect(paid).toBeLessThan(20e-4 * traded + 100);
    expect(account.cash).toBeGreaterThanOrEqual(0);
  }
  expect(accounts.filter(({ otherHoldings }) => otherHoldings?.[0].value === 100_000)).toHaveLength(2);
});
