import { expect, test } from 'vitest';
import { decode } from '../../../app/api/wire.ts';
import type { MarketHistory } from '../../../app/scenario/history.ts';
import { unpackAllocation } from '../../../main/store/packing.ts';
import { scenarioFingerprint, toPieces } from '../../../main/store/pieces.ts';
import { loadScenario } from '../../support/cases.ts';
import { openFolder } from '../../support/folders.ts';
import { addRun, ALLOCATION, RECORD, rowCount, storedScenario, unpacked } from '../../support/stored.ts';

const scenario = loadScenario('scenario-plain');
const [first, second] = scenario.accounts;
const IN_A_YEAR = new Date(Date.now() + 365 * 86_400_000);

async function withScenario() {
  const { store } = await openFolder();
  return { store, id: store.scenarios.add(toPieces(scenario)).id };
}

test('a scenario comes back as it went in, with a true summary', async () => {
  const { store, id } = await withScenario();
  expect(storedScenario(store, id)).toEqual(scenario);
  expect(store.scenarios.list()).toMatchObject([
    {
      name: scenario.name,
      accountCount: scenario.accounts.length,
      assetCount: scenario.market.assets.length,
      totalBudget: scenario.accounts.reduce((sum, account) => sum + account.budget, 0),
      fingerprint: scenarioFingerprint(scenario),
    },
  ]);
});

test('an edit stores only the account that changed', async () => {
  const { store, id } = await withScenario();
  const edited = { ...first, budget: 123 };
  const summary = store.scenarios.save(id, { accounts: [1, edited] });
  expect(storedScenario(store, id).accounts).toEqual([second, edited]);
  expect(summary.fingerprint).toBe(scenarioFingerprint({ ...scenario, accounts: [second, edited] }));
  const counts = ['accounts', 'markets', 'inputs'].map((table) => rowCount(store, table));
  expect(counts).toEqual([scenario.accounts.length + 1, 1, 1]);
});

test('an edit of a list that has since changed is refused whole', async () => {
  const { store, id } = await withScenario();
  const base = store.scenarios.summary(id).fingerprint;
  store.scenarios.save(id, { accounts: [1, 0] }, base);
  expect(() => store.scenarios.save(id, { accounts: [0] }, base)).toThrow('in the meantime');
  expect(() => store.scenarios.save(id, { accounts: [{ ...first, id: 'New' }, 2] })).toThrow('in the meantime');
  expect(storedScenario(store, id).accounts).toEqual([second, first]);
});

test('copies get names of their own, and any text is a name', async () => {
  const { store, id } = await withScenario();
  const name = `'); DROP TABLE runs; -- <b>`;
  store.scenarios.rename(id, name);
  const copy = store.scenarios.duplicate(id);
  expect([copy.name, store.scenarios.duplicate(copy.id).name]).toEqual([`${name} (copy)`, `${name} (copy 2)`]);
  expect(rowCount(store, 'markets')).toBe(1);
});

test('a run keeps its inputs and its whole outcome', async () => {
  const { store, id } = await withScenario();
  const run = addRun(store, id);
  store.scenarios.save(id, { accounts: [0], market: { ...scenario.market, expectedReturns: [] } });
  store.tidy();
  const { report, allocation } = store.runs.result(run.id)!;
  expect(unpackAllocation(report, allocation)).toEqual(ALLOCATION);
  expect(unpacked(store.inputs.packed(store.runs.manifest(run.id)))).toEqual(scenario);
  expect(store.runs.list()).toMatchObject([{ number: 1, status: 'stopped', certificate: ALLOCATION.certificate }]);
  expect(store.runs.detail(run.id).history).toEqual(ALLOCATION.history);
  expect(run.fingerprint).not.toBe(store.scenarios.summary(id).fingerprint);
});

test('runs of one state share it, and count from 1 in each scenario', async () => {
  const { store, id } = await withScenario();
  const numbers = [addRun(store, id), addRun(store, id)].map((run) => run.number);
  expect(rowCount(store, 'inputs')).toBe(1);
  const imported = store.runs.import(toPieces(scenario), { ...RECORD, name: 'Theirs' }, ALLOCATION);
  expect([...numbers, imported.number]).toEqual([1, 2, 1]);
  expect(store.runs.list(imported.scenarioId)).toMatchObject([{ name: 'Theirs', startedAt: RECORD.startedAt }]);
  expect(rowCount(store, 'markets')).toBe(1);
});

test('an annotation changes only what it names', async () => {
  const { store, id } = await withScenario();
  const run = addRun(store, id);
  store.runs.annotate(run.id, { name: 'Final', pinned: true });
  expect(store.runs.annotate(run.id, { note: 'Sent' })).toMatchObject({ name: 'Final', note: 'Sent', pinned: true });
});

test('deletions can be undone, and are purged only long after', async () => {
  const { store, id } = await withScenario();
  const [gone, kept] = [addRun(store, id), addRun(store, id)];
  store.runs.delete(gone.id);
  store.scenarios.delete(id);
  store.tidy();
  expect([store.scenarios.list(), store.runs.list()]).toEqual([[], []]);
  expect(store.scenarios.undelete(id).runCount).toBe(1);
  store.runs.undelete(gone.id);
  expect(store.runs.list().map((run) => run.id)).toEqual([kept.id, gone.id]);

  store.scenarios.delete(id);
  store.tidy(IN_A_YEAR);
  for (const table of ['scenarios', 'runs', 'results', 'inputs', 'accounts', 'markets']) {
    expect(rowCount(store, table), table).toBe(0);
  }
  expect(store.scenarios.wasEverUsed()).toBe(true);
});

test('a price history is kept while the market of any run names it', async () => {
  const { store, id } = await withScenario();
  const history: MarketHistory = {
    kind: 'prices',
    frequency: 'daily',
    dates: ['2020-01-02', '2020-01-03'],
    assets: [{ id: 'A', values: Float64Array.of(NaN, 2) }],
    sources: ['prices.csv'],
  };
  const [hash, unused] = [history, { ...history, sources: [] }].map((item) => store.histories.put(item));
  store.scenarios.save(id, { market: { ...scenario.market, estimation: { history: hash } } });
  const run = addRun(store, id);
  store.scenarios.save(id, { market: scenario.market });
  store.tidy();
  expect([decode(store.histories.data(hash)!), store.histories.data(unused)]).toEqual([history, undefined]);

  store.runs.delete(run.id);
  store.tidy(IN_A_YEAR);
  expect(store.histories.data(hash)).toBeUndefined();
});

test('damaged weights are reported, never returned', async () => {
  const { store, id } = await withScenario();
  const { report, allocation } = store.runs.result(addRun(store, id).id)!;
  allocation[allocation.length - 8] ^= 1;
  expect(() => unpackAllocation(report, allocation)).toThrow('damaged');
});

test('a figure changed on the disk is reported, never returned', async () => {
  const { store, id } = await withScenario();
  store.connection.run("UPDATE accounts SET json = replace(json, '1', '2') WHERE id = 1");
  expect(() => storedScenario(store, id)).toThrow('damaged');
});

test('a full database refuses the save, keeps the state before, and saves again once there is room', async () => {
  const { store, id } = await withScenario();
  const { database } = store.connection;
  const accounts = Array.from({ length: 2_000 }, (_, at) => ({ ...first, id: `Account ${at}` }));
  database.pragma(`max_page_count = ${database.pragma('page_count', { simple: true })}`);
  expect(() => store.scenarios.save(id, { accounts })).toThrow('full');
  expect(storedScenario(store, id)).toEqual(scenario);
  database.pragma('max_page_count = 1000000');
  expect(store.scenarios.save(id, { accounts }).accountCount).toBe(2_000);
});
