// Random weeks in the life of a desk, through the calls that the window makes. The test keeps the custodian's books
// itself, in whole shares and cents, and holds every exported order against them.
import Papa from 'papaparse';
import { expect, onTestFinished, test } from 'vitest';
import { updateAccounts, withValues } from '../../app/editing/accounts.ts';
import { addModel } from '../../app/editing/models.ts';
import { addRestriction } from '../../app/editing/restrictions.ts';
import { revalued } from '../../app/scenario/positions.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { FINDING_KINDS } from '../../app/trading/check/findings.ts';
import { browserHost } from '../../main/browser/host.ts';
import { valueOf } from '../../main/failure.ts';
import { Service } from '../../main/handlers/service.ts';
import { changesBetween } from '../../renderer/stores/scenario-transfer.ts';
import { textFile } from '../support/data-files.ts';
import { scratchFolder } from '../support/folders.ts';
import { weekdays } from '../support/histories.ts';
import { Random } from '../support/seeded.ts';
import { unpacked } from '../support/stored.ts';

const ASSETS = ['ALFA', 'BRVO', 'CHAR', 'DLTA', 'ECHO', 'FOXT'];
const CLIENTS = ['North', 'South', 'East'];
const DATES = weekdays(600);
const FIRST_DAYS = 280;
const COST = 0.001;

interface Books {
  day: number;
  /** By asset, in cents, for each day so far. */
  prices: Record<string, number[]>;
  /** Amounts are in cents. `flow` is promised, and not yet in `cash`. */
  clients: Record<string, { shares: Record<string, number>; cash: number; flow: number; bans: Record<string, string> }>;
}

interface Order {
  account: string;
  asset: string;
  shares: number;
}

let service: Service;
const call = async (name: string, input?: unknown): Promise<any> =>
  valueOf(await service.call({ id: name, name, input }, () => undefined));
const upload = (name: string, lines: string[]) => ({
  ...textFile(lines.join('\n'), name),
  options: {},
  tableOptions: {},
});
const seen = { orders: 0, sales: 0, withdrawals: 0, fills: 0, partialFills: 0, undos: 0 };

class Desk {
  books: Books = { day: 0, prices: {}, clients: {} };
  id = 0;
  private readonly past: { books: Books; scenario: Scenario }[] = [];
  private readonly random: Random;

  constructor(seed: number) {
    this.random = new Random(seed);
  }

  pick<Item>(items: Item[]) {
    return items[this.random.integer(0, items.length - 1)];
  }

  price(asset: string) {
    return this.books.prices[asset].at(-1)!;
  }

  worth(name: string) {
    const { shares, cash } = this.books.clients[name];
    return ASSETS.reduce((sum, asset) => sum + (shares[asset] ?? 0) * this.price(asset), cash);
  }

  async stored() {
    return unpacked((await call('scenarios.open', { id: this.id })).scenario);
  }

  /** As the window's store does it. */
  async edit(update: (scenario: Scenario) => Scenario) {
    const before = await this.stored();
    await call('scenarios.save', { id: this.id, changes: changesBetween(before, revalued(update(before), before)) });
  }

  editAccount(name: string, update: (account: Account, scenario: Scenario) => Account) {
    return this.edit((scenario) => updateAccounts(scenario, [name], (account) => update(account, scenario)));
  }

  passDays(count: number) {
    const { books, random } = this;
    const lines = DATES.slice(books.day, (books.day += count)).map((date) => {
      const market = random.normal();
      for (const asset of ASSETS) {
        const series = (books.prices[asset] ??= [random.integer(1_500, 40_000)]);
        series.push(Math.round(series.at(-1)! * (1.0003 + 0.008 * market + 0.012 * random.normal())));
      }
      return [date, ...ASSETS.map((asset) => this.price(asset) / 100)].join();
    });
    return upload('prices.csv', [['Date', ...ASSETS].join(), ...lines]);
  }

  /** Every client also owns a bond that the market lacks, and which must pay for nothing. */
  statement() {
    const lines = Object.entries(this.books.clients).flatMap(([name, { shares, cash }]) => [
      ...Object.entries(shares).map(
        ([asset, count]) => `${name},${asset},${count},${(count * this.price(asset)) / 100}`,
      ),
      `${name},MUNI,50,50000`,
      `${name},Cash,,${cash / 100}`,
    ]);
    return upload('holdings.csv', ['Account,Ticker,Shares,Value', ...lines]);
  }

  async open() {
    const { random } = this;
    const prices = this.passDays(FIRST_DAYS);
    for (const name of CLIENTS) {
      const size = 10 ** random.uniform(6, 8);
      const held = ASSETS.filter(() => random.chance(0.7));
      const shares = held.map((asset) => [asset, Math.ceil((size * random.uniform(0, 0.4)) / this.price(asset))]);
      const cash = Math.round(size * this.pick([0.001, 0.05, 0.5]));
      this.books.clients[name] = { shares: Object.fromEntries(shares), cash, flow: 0, bans: {} };
    }
    const target = { name: 'Desk', currency: 'USD' };
    this.id = (await call('imports.apply', { files: [prices, this.statement()], target, choices: {} })).id;
    await this.edit((scenario) => {
      const assets = scenario.market.assets.map((asset) => ({ ...asset, linearCost: COST }));
      const weights = { ALFA: 0.4, BRVO: 0.3, CHAR: 0.2, DLTA: 0.08 };
      const trading = { minimumTrade: this.pick([0, 250]), lotSize: this.pick([1, 1, 10]) };
      return addModel({ ...scenario, trading, market: { ...scenario.market, assets } }, { name: 'Core', weights });
    });
    await this.editAccount('North', (account, scenario) => withValues(account, { model: 'Core' }, scenario));
  }

  async importPrices() {
    await call('imports.apply', { files: [this.passDays(5)], target: { id: this.id }, choices: {} });
  }

  /** The client has traded elsewhere, and a deposit may have come in. */
  async importHoldings() {
    const statements = CLIENTS.map((account) => {
      const client = this.books.clients[account];
      const asset = this.pick(ASSETS);
      if (client.shares[asset] > 7) client.shares[asset] -= this.random.integer(0, 3);
      client.cash += this.random.integer(0, 5_000);
      const hasArrived = client.flow > 0 && this.random.chance(0.5);
      if (hasArrived) Object.assign(client, { cash: client.cash + client.flow, flow: 0 });
      return { account, flow: hasArrived ? 'arrived' : 'pending' };
    });
    await call('imports.apply', { files: [this.statement()], target: { id: this.id }, choices: { statements } });
  }

  async promiseFlow() {
    const name = this.pick(CLIENTS);
    const flow = Math.round(this.worth(name) * this.random.uniform(-0.4, 0.6));
    this.books.clients[name].flow = flow;
    await this.editAccount(name, (account, scenario) => withValues(account, { cashFlow: flow / 100 }, scenario));
  }

  async editTerms() {
    const values = this.pick([
      { budget: 5e6 },
      { riskAversion: this.random.integer(1, 12) },
      { maxWeight: 0.4 },
      { minInvested: 0.9, maxInvested: 0.97 },
      { maxTurnover: 0.3 },
      { model: 'Core' },
      { model: undefined },
    ]);
    await this.editAccount(this.pick(CLIENTS), (account, scenario) => withValues(account, values, scenario));
  }

  async restrict() {
    const [name, asset] = [this.pick(CLIENTS), this.pick(ASSETS)];
    const { bans } = this.books.clients[name];
    if (Object.keys(bans).length > 0) return;
    const ban = (bans[asset] = this.pick(['noBuy', 'noSell', 'frozen'] as const));
    await this.editAccount(name, (account) => addRestriction(account, asset, ban));
  }

  async solve() {
    await this.edit((scenario) => updateAccounts(scenario, CLIENTS, (account) => ({ ...account, setAside: false })));
    let run = await call('runs.solve', { scenarioId: this.id });
    const aside = run.status === 'infeasible' ? (await call('runs.open', { id: run.id })).conflicts : [];
    for (const { account } of aside) await this.editAccount(account, (each) => ({ ...each, setAside: true }));
    if (aside.length > 0) run = await call('runs.solve', { scenarioId: this.id });
    expect(run.status).toBe('solved');
    const request = { runId: run.id, rules: (await this.stored()).trading };
    const { file } = await call('trades.export', { ...request, file: 'trades' });
    const rows = Papa.parse<any>(new TextDecoder().decode(file.bytes), { header: true, skipEmptyLines: true }).data;
    const orders = rows.map((row): Order => {
      const shares = (row.Side === 'Buy' ? 1 : -1) * Number(row.Shares);
      return { account: row.Account, asset: row.Asset, shares };
    });
    const trading = CLIENTS.filter((name) => !aside.some(({ account }) => account === name));
    for (const name of CLIENTS) {
      const own = orders.filter(({ account }) => account === name);
      if (trading.includes(name)) this.check(name, own);
      else expect(own).toEqual([]);
    }
    return { request, orders, trading };
  }

  check(name: string, orders: Order[]) {
    const { shares, cash, flow, bans } = this.books.clients[name];
    let left = cash + flow;
    for (const { asset, shares: traded } of orders) {
      expect(ASSETS).toContain(asset);
      expect(Number.isInteger(traded)).toBe(true);
      expect((shares[asset] ?? 0) + traded, `${name} oversells ${asset}`).toBeGreaterThanOrEqual(0);
      expect([traded > 0 ? 'noBuy' : 'noSell', 'frozen']).not.toContain(bans[asset]);
      left -= (traded + COST * Math.abs(traded)) * this.price(asset);
    }
    expect(Math.round(left), `${name} spends cash that is not there`).toBeGreaterThanOrEqual(0);
    seen.orders += orders.length;
    seen.sales += orders.filter((order) => order.shares < 0).length;
    seen.withdrawals += Number(cash + flow < 0);
  }

  /** The broker fills every sale and a part of each purchase, at the run's prices and for a commission. */
  async trade() {
    const { request, orders, trading } = await this.solve();
    if (orders.length === 0) return;
    const part = this.pick([1, 1, 0.5]);
    const lines = orders.flatMap(({ account, asset, shares }) => {
      const filled = shares < 0 ? shares : Math.floor(part * shares);
      const fee = Math.floor(COST * Math.abs(filled) * this.price(asset));
      const client = this.books.clients[account];
      client.shares[asset] = (client.shares[asset] ?? 0) + filled;
      client.cash -= filled * this.price(asset) + fee;
      const figures = [Math.abs(filled), this.price(asset) / 100, fee / 100];
      return filled === 0 ? [] : [[account, asset, filled > 0 ? 'Buy' : 'Sell', ...figures].join()];
    });
    if (lines.length === 0) return;
    const file = textFile(['Account,Symbol,Side,Quantity,Price,Commission', ...lines].join('\n'), 'fills.csv');
    // The second half of an order can be the very same line as the first.
    await call('trades.recordFills', { ...request, file, allNew: true, date: DATES[this.books.day - 1] });
    await expect(call('trades.export', { ...request, file: 'basket', confirmed: FINDING_KINDS })).rejects.toThrow(
      /has had fills since this run/,
    );
    for (const name of trading) {
      const client = this.books.clients[name];
      const isWaiting = orders.some(({ account }) => account === name) && !lines.some((line) => line.startsWith(name));
      if (!isWaiting) Object.assign(client, { cash: client.cash + client.flow, flow: 0 });
    }
    seen[part === 1 ? 'fills' : 'partialFills']++;
  }

  async step() {
    if (this.past.length > 0 && this.random.chance(0.12)) {
      const { books, scenario } = this.past.pop()!;
      this.books = books;
      seen.undos++;
      return this.edit(() => scenario);
    }
    this.past.push({ books: structuredClone(this.books), scenario: await this.stored() });
    const rarer = [this.importPrices, this.importHoldings, this.editTerms, this.restrict, this.solve];
    await this.pick<() => unknown>([...rarer, this.promiseFlow, this.promiseFlow, this.trade, this.trade]).call(this);
  }

  async expectAgreement() {
    const withoutZeros = (shares: object = {}) => Object.fromEntries(Object.entries(shares).filter(([, n]) => n !== 0));
    for (const { id, positions, cash, cashFlow = 0, otherHoldings } of (await this.stored()).accounts) {
      const client = this.books.clients[id];
      expect([withoutZeros(positions), cash, cashFlow]).toEqual([
        withoutZeros(client.shares),
        client.cash / 100,
        client.flow / 100,
      ]);
      expect(otherHoldings).toMatchObject([{ id: 'MUNI', value: 50_000 }]);
    }
  }
}

test('a withdrawal that the custodian has yet to pay out is not invested again', async () => {
  service = await Service.open(scratchFolder(), browserHost());
  onTestFinished(() => service.close());
  const desk = new Desk(1);
  await desk.open();
  const north = desk.books.clients.North;
  const flow = (north.flow = -Math.round(desk.worth('North') / 5));
  await desk.editAccount('North', (account) => ({ ...account, cashFlow: flow / 100 }));
  await desk.trade();
  expect(north.flow).toBe(0);
  Object.assign(north, { cash: north.cash - flow, flow });
  const input = { files: [desk.statement()], target: { id: desk.id }, choices: {} };
  const { questions, reconciliation } = await call('imports.plan', input);
  expect([questions, reconciliation.differences]).toEqual([[expect.stringMatching(/has arrived in North/)], []]);
  await call('imports.apply', input);
  await desk.expectAgreement();
  await desk.solve();
});

test('no order is ever unfunded, oversold or banned, and the stored accounts are the custodian’s', async () => {
  service = await Service.open(scratchFolder(), browserHost());
  onTestFinished(() => service.close());
  for (let seed = 1; seed <= 20; seed++) {
    const desk = new Desk(seed);
    await desk.open();
    for (let step = 0; step < 25; step++) {
      await desk.step();
      await desk.expectAgreement();
    }
    await desk.solve();
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(5);
});
