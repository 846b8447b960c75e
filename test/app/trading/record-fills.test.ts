import { describe, expect, it } from 'vitest';
import { sumOf } from '../../../app/collections.ts';
import type { Execution } from '../../../app/import/executions/read-executions.ts';
import type { Asset } from '../../../app/scenario/market-file.ts';
import { revalued } from '../../../app/scenario/positions.ts';
import type { Account, OrderChanges, Scenario } from '../../../app/scenario/scenario.ts';
import type { FillSource } from '../../../app/trading/choose-fills.ts';
import { previewFills } from '../../../app/trading/fill-preview.ts';
import { recordFills } from '../../../app/trading/record-fills.ts';
import { rollForward } from '../../../app/trading/roll-forward.ts';
import { planTrades } from '../../../app/trading/trade-plan.ts';
import { Random } from '../../support/seeded.ts';
import { plannedRun } from './planned-run.ts';

const ASSETS = [
  { id: 'X', price: 100, linearCost: 0.001 },
  { id: 'BRK.B', price: 40 },
];
const DATE = '2024-03-04';

type Client = Partial<Account> & { id: string; orders?: Record<string, number> };

/** The orders are given as the manager's own, so that these tests do not depend on rounding. */
async function desk(clients: Client[], more: OrderChanges = {}, id = 1, assets: Asset[] = ASSETS) {
  const accounts = clients.map((client) => ({ budget: 0, invested: { min: 0 }, ...client, target: {} }));
  const planned = plannedRun(assets, accounts, { asOf: '2024-03-01' });
  const run = {
    ...planned,
    scenario: revalued(planned.scenario),
    summary: { ...planned.summary, id, startedAt: DATE },
  };
  const orders = clients.flatMap(({ id: account, orders = {} }) =>
    assets.map(({ id: asset }) => ({ account, asset, quantity: orders[asset] ?? 0 })),
  );
  const plan = await planTrades(run, {}, undefined, { orders, ...more });
  const record = (current: Scenario, executions?: Execution[], rest: Partial<FillSource> = {}) =>
    recordFills(current, run, plan, { executions, date: DATE, ...rest });
  return { start: run.scenario, plan, record };
}

function line(symbol: string, quantity: number, price: number, rest: Partial<Execution> = {}): Execution {
  return { place: 'row 2', symbol, quantity, price, cost: 0, account: [], ...rest };
}

const held = ({ accounts }: Scenario) => accounts.map(({ positions, cash }) => ({ ...positions, cash }));
const edited = (scenario: Scenario, patch: Partial<Account>) =>
  revalued({ ...scenario, accounts: scenario.accounts.map((each, v) => (v === 0 ? { ...each, ...patch } : each)) });

const ash = { id: 'Ash', number: '0012-34', positions: { 'BRK.B': 500 }, cash: 20_000, asOf: '2024-03-01' };
const buyers: Client[] = [
  { ...ash, orders: { X: 100, 'BRK.B': -500 } },
  { id: 'Beech', positions: {}, cash: 30_000, asOf: '2024-03-01', orders: { X: 200 } },
];

describe('recording fills', () => {
  it('fills the orders as proposed, once, as rolling forward does', async () => {
    const { start, plan, record } = await desk(buyers);
    const { scenario } = record(start);
    expect(held(scenario)).toEqual([
      { X: 100, cash: 29_990 },
      { X: 200, cash: 9_980 },
    ]);
    expect([scenario.asOf, scenario.accounts[0].asOf]).toEqual([DATE, DATE]);
    expect(revalued(scenario)).toBe(scenario);
    expect(rollForward(start, plan.list, 'Next', DATE).accounts).toEqual(scenario.accounts);
    expect(record(scenario).scenario).toBe(scenario);
    expect(previewFills(record(scenario)).headline).toMatch(/filled already/);
  });

  it('shares a partial block at one average price, and takes the rest later', async () => {
    const { start, record } = await desk(buyers);
    const first = [line('X', 90, 100, { cost: 1 }), line('x', 60, 101, { cost: 2 })];
    const partial = record(start, first);
    expect(previewFills(partial).blocks).toMatchObject([{ id: 'X', open: 300, filled: 150, price: 100.4, cost: 3 }]);
    expect(held(partial.scenario)).toEqual([
      { X: 50, 'BRK.B': 500, cash: 14_979 },
      { X: 100, cash: 19_958 },
    ]);
    expect(record(partial.scenario, first)).toMatchObject({ fills: [], repeats: [expect.stringMatching(/recorded/)] });
    expect(record(partial.scenario, first, { allNew: true }).fills).toHaveLength(2);
    const cumulative = record(partial.scenario, [...first, line('X', 30, 102)]);
    expect(cumulative.fills.map(({ quantity }) => quantity)).toEqual([10, 20]);
    expect(held(record(partial.scenario).scenario)).toEqual([
      { X: 100, cash: 29_974 },
      { X: 200, cash: 9_948 },
    ]);
  });

  it('doubts the same fills in another form, unless they are of another day', async () => {
    const [{ start, record }, next] = [await desk(buyers), await desk(buyers, {}, 2)];
    const block = [line('X', 90, 100, { date: DATE }), line('X', 60, 101, { date: DATE })];
    const parts = [line('X', 50, 100.4, { account: ['Ash'] }), line('X', 100, 100.4, { account: ['Beech'] })];
    const doubted = { fills: [], repeats: [expect.stringMatching(/in another form/)] };
    const { scenario } = record(start, block);
    for (const again of [parts, [parts[0]], [line('X', 150, 100.4)]])
      expect(record(scenario, again)).toMatchObject(doubted);
    expect(record(record(start, parts).scenario, block)).toMatchObject(doubted);
    expect(next.record({ ...start, blotters: scenario.blotters }, parts)).toMatchObject(doubted);
    expect(record(scenario, parts, { allNew: true }).fills).toHaveLength(2);
    const later = parts.map((each) => ({ ...each, date: '2024-03-05' }));
    expect(record(scenario, later).fills).toHaveLength(2);
  });

  it('gives an account its own executions, by name or number, before the block is shared', async () => {
    const { start, record } = await desk(buyers);
    const lines = [
      line('X', 50, 100),
      line('X', 100, 99, { account: ['1234'] }),
      line('BRK-B', -5, 41, { account: ['ASH'] }),
    ];
    expect(held(record(start, lines).scenario)).toEqual([
      { X: 100, 'BRK.B': 495, cash: 10_305 },
      { X: 50, cash: 25_000 },
    ]);
  });

  it.each([
    [line('Z', 1, 1), /Row 2: .Z. is not an asset/],
    [line('X', -1, 100), /no order to sell .X./],
    [line('X', 301, 100), /301 is more than the 300 left to buy/],
    [line('X', 101, 100, { account: ['Ash'] }), /101 is more than the 100 left to buy .X. for .Ash./],
    [line('X', 1, 100, { account: ['Oak'] }), /no account has the name or number .Oak./],
    [line('X', 1, 100, { account: ['1234', 'Beech'] }), /could be .Ash. or .Beech./],
  ])('names an execution that fits no order: %j', async (execution, message) => {
    const { start, record } = await desk(buyers);
    const { scenario, problems } = record(start, [execution]);
    expect(problems).toEqual([expect.stringMatching(message)]);
    expect(scenario).toBe(start);
  });

  it('leaves out an account whose positions an import has replaced', async () => {
    const { start, record } = await desk(buyers);
    const imported = edited(start, { positions: { X: 50, 'BRK.B': 500 }, cash: 15_000 });
    const { fills, problems } = record(imported, [line('X', 150, 100)]);
    expect(fills).toMatchObject([{ account: 'Beech', quantity: 100 }]);
    expect(problems).toEqual([expect.stringMatching(/Ash.: the positions have changed/)]);
    const later = edited(record(start, [line('X', 150, 100)]).scenario, { positions: { X: 60, 'BRK.B': 500 } });
    expect(record(later, [line('X', 30, 100)]).fills).toEqual([]);
    expect(record(later).fills).toMatchObject([{ account: 'Beech', quantity: 100 }]);
  });

  it('goes on after an import that only confirms the recorded shares', async () => {
    const { start, record } = await desk(buyers);
    const confirmed = edited(record(start, [line('X', 150, 100)]).scenario, { cash: 15_012.5 });
    expect(held(record(confirmed, [line('X', 150, 99)]).scenario)[0]).toMatchObject({ X: 100, cash: 10_062.5 });
  });

  it('doubts an earlier run’s file, and one that is older than the holdings', async () => {
    const [one, two] = [await desk(buyers), await desk(buyers, {}, 2)];
    const { blotters } = one.record(one.start, [line('X', 30, 100)]).scenario;
    expect(two.record({ ...two.start, blotters }, [line('X', 30, 100)]).repeats).toHaveLength(1);
    expect(two.record(two.start, [line('X', 30, 100, { date: '2024-02-23' })]).repeats[0]).toMatch(/dated before/);
  });

  it('settles a withdrawal once the fills have raised it, and a deposit once', async () => {
    const { start, record } = await desk([
      { ...ash, cashFlow: -30_000, orders: { 'BRK.B': -300 } },
      { id: 'Beech', positions: {}, cash: 0, cashFlow: 30_000, orders: { X: 200 } },
    ]);
    const partial = record(start, [line('BRK.B', -100, 40), line('X', 100, 100)]);
    expect(partial.scenario.accounts.map(({ cash, cashFlow }) => [cash, cashFlow])).toEqual([
      [24_000, -30_000],
      [20_000, undefined],
    ]);
    expect(previewFills(partial).warnings).toEqual([expect.stringMatching(/Ash.*stays pending/)]);
    const again = {
      ...partial.scenario,
      accounts: partial.scenario.accounts.map((each) => ({ cashFlow: 30_000, ...each })),
    };
    expect(record(again).scenario.accounts.map(({ cash, cashFlow }) => [cash, cashFlow])).toEqual([
      [2_000, undefined],
      [9_990, 30_000],
    ]);
  });

  it('settles the flow of an account without orders, unless it is set aside or left out', async () => {
    const idle = { positions: {}, cash: 1_000, cashFlow: -400 };
    const clients = [
      { ...idle, id: 'A' },
      { ...idle, id: 'B', setAside: true },
      { ...idle, id: 'C' },
    ];
    const { start, record } = await desk(clients, { skippedAccounts: ['C'] });
    const { scenario } = record(start);
    expect(scenario.accounts.map(({ cash }) => cash)).toEqual([600, 1_000, 1_000]);
    expect(scenario.accounts.slice(1)).toEqual(start.accounts.slice(1));
    expect(record(scenario).scenario).toBe(scenario);
  });

  it('does not add a deposit that an import has already put into cash', async () => {
    const { start, record } = await desk([{ ...ash, cashFlow: 10_000, orders: { 'BRK.B': 100 } }]);
    const [account] = record(edited(start, { cash: 30_003 })).scenario.accounts;
    expect([account.cash, account.cashFlow]).toEqual([26_003, undefined]);
  });

  it('never takes the value of an order without a price for shares', async () => {
    const assets = [ASSETS[0], { id: 'FUND' }];
    const { start, record } = await desk([{ id: 'A', cash: 9_000, orders: { FUND: 5_000 } }], {}, 1, assets);
    const priced = { ...start, market: { ...start.market, assets: [ASSETS[0], { id: 'FUND', price: 50 }] } };
    for (const current of [start, priced]) expect(() => record(current)).toThrow(/shares that .A. got are not known/);
  });

  it('moves a hypothetical account by weights', async () => {
    const { start, record } = await desk([{ id: 'Idea', budget: 50_000, holdings: { X: 0.2 }, orders: { X: 200 } }]);
    const partial = record(start, [line('X', 50, 102, { cost: 5 })]).scenario;
    expect(partial.accounts[0]).toMatchObject({ budget: 49_895, holdings: { X: 15_000 / 49_895 } });
    const [account] = record(partial).scenario.accounts;
    expect(account.holdings!.X * account.budget).toBeCloseTo(30_000, 8);
    expect([account.budget, account.positions, account.asOf]).toEqual([49_880, undefined, undefined]);
  });

  it('keeps the firm’s shares and cents through any series of partial fills', async () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = new Random(seed);
      const clients = Array.from({ length: random.integer(1, 7) }, (_, v) => ({
        ...{ id: `A${v}`, positions: { X: 400 }, cash: random.integer(5e6, 9e6) / 100 },
        ...{
          cashFlow: random.pick([0, 1_234.56, -999.99]),
          orders: { X: random.pick([-1, 1]) * random.integer(1, 400) },
        },
      }));
      const [own, other] = [await desk(clients), await desk(random.shuffled(clients))];
      let [scenario, twin] = [own.start, other.start];
      let cents = sumOf(clients, ({ cash, cashFlow }) => Math.round(100 * (cash + cashFlow)));
      for (const side of [1, -1]) {
        let open = sumOf(clients, ({ orders }) => Math.max(0, side * orders.X));
        while (open > 0) {
          const [size, price, cost] = [random.integer(1, open), random.integer(9_000, 11_000), random.integer(0, 999)];
          const lines = [line('X', side * size, price / 100, { cost: cost / 100 })];
          [scenario, twin] = [own.record(scenario, lines).scenario, other.record(twin, lines).scenario];
          expect(own.record(scenario, lines).scenario).toBe(scenario);
          [open, cents] = [open - size, cents - side * size * price - cost];
          const inCents = ({ cash = 0, cashFlow = 0 }: Account) => Math.round(100 * (cash + cashFlow));
          expect(sumOf(scenario.accounts, inCents)).toBe(cents);
        }
      }
      expect(scenario.accounts.map(({ positions }) => positions?.X ?? 0)).toEqual(
        clients.map(({ orders }) => 400 + orders.X),
      );
      expect(scenario.accounts.some(({ cashFlow }) => cashFlow)).toBe(false);
      expect([...twin.accounts].sort((a, b) => a.id.localeCompare(b.id))).toEqual(scenario.accounts);
    }
  });
});
