// Programs that were written against the first release know nothing of positions, and must go on working.
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { installedPath } from '../../main/installation.ts';
import { scratchFolder } from '../support/folders.ts';
import { HOLDINGS, priceFile, releasedReplies, textFile } from '../support/released-program.ts';
import { serve } from '../support/served.ts';
import { unpacked } from '../support/stored.ts';

async function start() {
  const { call, stop } = await serve(scratchFolder());
  onTestFinished(() => stop());
  const open = async (id: number) => unpacked((await call('scenarios.open', { id })).scenario);
  const add = async (files: unknown[], id?: number): Promise<number> => {
    const target = id === undefined ? { name: 'Imported', currency: 'USD' } : { id };
    return (await call('imports.apply', { files, target, choices: {} })).id;
  };
  /** The accounts of a copy of the scenario, which must still solve after the steps. */
  async function after(source: number, steps: (id: number) => Promise<unknown>) {
    const { id } = await call('scenarios.duplicate', { id: source });
    await steps(id);
    expect(await call('runs.solve', { scenarioId: id })).toMatchObject({ status: 'solved' });
    return (await open(id)).accounts;
  }
  return { call, open, add, after };
}

test('every released call still answers with every field that it had', async () => {
  const released = JSON.parse(readFileSync(installedPath('test', 'fixtures', 'version-1-replies.json'), 'utf8'));
  const scenario = installedPath('test', 'fixtures', 'version-1', 'scenario.json');
  const replies = await releasedReplies((await start()).call, scenario);
  const lost = Object.entries<string[]>(released).flatMap(([name, fields]) =>
    fields.filter((field) => !replies[name].includes(field)).map((field) => `${name} ${field}`),
  );
  expect(lost).toEqual([]);
}, 120_000);

test('imported accounts can be edited by their budgets, weights and prices', async () => {
  const { call, open, add, after } = await start();
  const source = await add([priceFile(1, 400), HOLDINGS]);
  const { market, accounts } = await open(source);
  const [jones, fund] = accounts;
  const saved = (...edits: object[]) =>
    after(source, async (id) => {
      for (const changes of edits) await call('scenarios.save', { id, changes });
    });

  const richer = { accounts: accounts.map((account) => ({ ...account, budget: account.budget + 5e5 })) };
  expect(await saved(richer)).toMatchObject([
    { positions: jones.positions, cash: 525_000, budget: expect.closeTo(jones.budget + 5e5, 2) },
    { positions: fund.positions, cash: 500_000 },
  ]);
  expect(await saved(richer, richer)).toEqual(await saved(richer));
  const [poorer] = await saved({ accounts: [{ ...jones, budget: jones.budget - 1e5 }] });
  expect(poorer).toMatchObject({ positions: jones.positions, cash: -75_000 });
  const json = new TextEncoder().encode(JSON.stringify(richer));
  expect(await after(source, (id) => call('scenarios.saveLarge', { id, json }))).toEqual(await saved(richer));

  const [, reweighted] = await saved({ accounts: [0, { ...fund, holdings: { Z: 0.5, X: 0.5 } }] });
  expect(reweighted).toMatchObject({ budget: fund.budget, holdings: { Z: 0.5, X: 0.5 } });
  expect(reweighted).not.toHaveProperty('positions');

  const priced = (price?: number) => ({
    ...market,
    assets: market.assets.map((asset) => (asset.id === 'X' ? { ...asset, price } : asset)),
  });
  const moved = await saved({ market: priced(80) });
  expect(moved).toMatchObject(accounts.map(({ positions, cash }) => ({ positions, cash })));
  expect(await saved({ market: priced(80), accounts })).toEqual(moved);
  expect(await saved({ market: priced(80) }, { accounts })).toEqual(moved);
  expect(await saved({ market: priced() })).toEqual(accounts);

  const [bought] = await saved({ accounts: [{ ...jones, positions: { X: 1 } }] });
  expect(bought).toMatchObject({ cash: 25_000, budget: 25_000 + market.assets[0].price! });
}, 60_000);

test('an import goes ahead without answers to questions that the release did not ask', async () => {
  const { add, after } = await start();
  const source = await add([priceFile(1, 400), HOLDINGS]);
  const imported = (...texts: string[]) =>
    after(source, async (id) => {
      for (const text of texts) await add([textFile('holdings.csv', text)], id);
    });

  expect((await imported('Account,Ticker,Weight\nJones,X,40%\nJones,Z,60%'))[0].holdings).toEqual({ X: 0.4, Z: 0.6 });
  expect(await imported('Account,Ticker,Shares\nJonas,X,7')).toMatchObject([
    { id: 'Jones', positions: { X: 2000 } },
    { id: 'Fund' },
    { id: 'Jonas', positions: { X: 7 } },
  ]);
  const dated = (date: string, shares: number) => `Account,Date,Ticker,Shares\nJones,${date},X,${shares}`;
  expect((await imported(dated('2025-01-20', 20), dated('2025-01-13', 13)))[0].positions).toEqual({ X: 13 });
}, 60_000);

test('an account that buys an asset without a price rolls forward as weights, and never takes currency for shares', async () => {
  const { call, open, add } = await start();
  const id = await add([priceFile(1, 400), textFile('holdings.csv', 'Account,Ticker,Shares\nJones,X,2000')]);
  const { market, accounts } = await open(id);
  const assets = market.assets.map((asset) => (asset.id === 'X' ? asset : { ...asset, price: undefined }));
  const changes = { market: { ...market, assets }, accounts: [{ ...accounts[0], maxWeight: 0.5 }] };
  await call('scenarios.save', { id, changes });
  const trades = { runId: (await call('runs.solve', { scenarioId: id })).id, rules: {} };
  const next = await call('trades.rollForward', { ...trades, name: 'Next' });
  expect((await open(next.id)).accounts[0]).not.toHaveProperty('positions');
  expect(await call('runs.solve', { scenarioId: next.id })).toMatchObject({ status: 'solved' });
  await expect(call('trades.recordFills', trades)).rejects.toThrow('has no price');
}, 60_000);
