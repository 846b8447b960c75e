import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkOrders } from '../../../../app/trading/check/ledger.ts';
import type { Order } from '../../../../app/trading/check/order.ts';
import { client } from '../../scenario/support.ts';

const PRICES: Record<string, number> = { EQ: 100, BD: 50, GOLD: 20 };
const order = (asset: string, shares: number, rest: Partial<Order> = {}): Order => ({
  ...{ account: 'Client', asset, shares, value: shares * PRICES[asset], cost: 0 },
  ...rest,
});
const kinds = (scenario: ReturnType<typeof client>, ...orders: Order[]) =>
  checkOrders(scenario, orders).map(({ kind }) => kind);
const WEIGHTS = { positions: undefined, cash: undefined, budget: 1e5, holdings: { EQ: 0.6, BD: 0.35 } };

describe('a sale', () => {
  it('may be of all that is owned, and not of one share more', () => {
    expect(kinds(client(), order('EQ', -600))).toEqual([]);
    expect(checkOrders(client(), [order('EQ', -601)])).toEqual([
      {
        ...{ kind: 'oversold', blocks: true, account: 'Client', asset: 'EQ' },
        message: 'Client sells 601 shares of EQ, but owns 600 and may not sell it short.',
      },
    ]);
  });

  it.each([
    ['by a millionth of a share', { positions: { EQ: 10.5 } }, [order('EQ', -10.500001)]],
    ['in two orders', {}, [order('EQ', -300), order('EQ', -301)]],
    ['even if it is bought back', {}, [order('EQ', -601), order('EQ', 1)]],
    ['of what is not held', {}, [order('GOLD', -1)]],
    ['that adds to a short', { positions: { EQ: 600, BD: -1 } }, [order('BD', -1)]],
    ['where only another asset may be short', { bounds: { BD: { min: -0.1 } } }, [order('EQ', -601)]],
    ['where its own bound bars a short', { minWeight: -0.1, bounds: { EQ: { min: 0 } } }, [order('EQ', -601)]],
    ['beyond a hypothetical weight', WEIGHTS, [order('EQ', -601)]],
  ])('is too large %s', (_, account, orders) => expect(kinds(client(account), ...orders)).toEqual(['oversold']));

  it.each([
    ['where shorts are allowed', { minWeight: -0.1 }, order('EQ', -601)],
    ['where that asset may be short', { bounds: { GOLD: { min: -0.1 } } }, order('GOLD', -5)],
    ['despite the noise of binary fractions', { positions: { EQ: 100.1 - 100 } }, order('EQ', -0.1)],
    ['of a whole hypothetical weight', WEIGHTS, order('EQ', -600)],
  ])('passes %s', (_, account, sale) => expect(kinds(client(account), sale)).toEqual([]));
});

describe('cash', () => {
  it.each([
    ['with costs', { cash: 5010 }, [order('EQ', 50)], 10],
    ['with the proceeds of sales', { cash: 0 }, [order('BD', -200), order('EQ', 100)], 0],
    ['with a deposit', { cash: 0.1, cashFlow: 100.2 }, [order('EQ', 1)], 0.3],
    ['after a withdrawal', { cashFlow: -15_000 }, [order('EQ', -100)], 0],
    ['with what may be borrowed', { invested: { max: 1.3 } }, [order('EQ', 350)], 0],
    ['in a trillion', { cash: 1e12 + 0.01 }, [order('EQ', 1e10)], 0.01],
    ['in a hypothetical account', WEIGHTS, [order('EQ', 50)], 0],
  ])('may be spent to the cent, and no further, %s', (_, account, [first, ...rest], cost) => {
    expect(kinds(client(account), { ...first, cost }, ...rest)).toEqual([]);
    const [{ kind, blocks, message }] = checkOrders(client(account), [{ ...first, cost: cost + 0.01 }, ...rest]);
    expect([kind, blocks, message]).toEqual(['unfunded', true, expect.stringContaining('$0.01 short')]);
  });

  it('is counted from shares and the scenario’s price, not from the value that an order claims', () => {
    expect(kinds(client(), order('EQ', 51, { value: 1 }))).toEqual(['unfunded']);
  });

  it('must meet a withdrawal, which other holdings do not pay for; with no orders that only warns', () => {
    const scenario = client({ cashFlow: -5100.01, otherHoldings: [{ id: 'HOUSE', value: 1e6 }] });
    expect(kinds(scenario, order('EQ', -1))).toEqual(['unfunded']);
    expect(checkOrders(scenario, [])).toMatchObject([{ kind: 'withdrawal', blocks: false }]);
  });

  it('that is overdrawn allows a sale and no buy', () => {
    expect(kinds(client({ cash: -500 }), order('EQ', -1))).toEqual([]);
    expect(kinds(client({ cash: -500 }), order('EQ', -1), order('GOLD', 1))).toEqual(['unfunded']);
  });

  it('that covers the prices but not the limits is a warning', () => {
    expect(checkOrders(client(), [order('EQ', 50, { limitPrice: 100.01 })])).toMatchObject([
      { kind: 'limitPrices', blocks: false, message: expect.stringContaining('$0.50 short') },
    ]);
  });
});

it.each([
  ['noBuy', ['restricted'], []],
  ['noSell', [], ['restricted']],
  ['frozen', ['restricted'], ['restricted']],
])('%s holds for an account and for all', (restriction, onBuy, onSale) => {
  for (const scenario of [client({ restrictions: { EQ: restriction } }), client({}, {}, [{ restriction }])])
    expect([kinds(scenario, order('EQ', 1)), kinds(scenario, order('EQ', -1))]).toEqual([onBuy, onSale]);
});

it.each([
  ['otherHolding', { otherHoldings: [{ id: 'GOLD', value: 100 }] }, order('GOLD', 1)],
  ['setAside', { setAside: true }, order('EQ', -1)],
  ['invalid', {}, order('EQ', NaN)],
  ['invalid', {}, order('EQ', 1, { account: 'Stranger' })],
])('blocks an order as %s', (kind, account, wrong) => {
  expect(checkOrders(client(account), [wrong])).toMatchObject([{ kind, blocks: true }]);
});

it('imports neither the rounding code nor the numerical model', () => {
  const folder = new URL('../../../../app/trading/check/', import.meta.url);
  for (const name of readdirSync(folder))
    expect(readFileSync(new URL(name, folder), 'utf8')).not.toMatch(/from '.*(rounding\/|\/model\.ts|trade-list)/);
});
