import { expect, onTestFinished, test } from 'vitest';
import { api } from '../../app/api/index.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { browserHost } from '../../main/browser/host.ts';
import { valueOf } from '../../main/failure.ts';
import type { WorkerProcess } from '../../main/host.ts';
import { Service } from '../../main/handlers/service.ts';
import { loadScenario } from '../support/cases.ts';
import { scratchFolder } from '../support/folders.ts';
import { syntheticHistory, wideCsv } from '../support/histories.ts';
import { ENDLESS, unpacked, upload } from '../support/stored.ts';

const plain = loadScenario('scenario-plain');

/** The service over real worker processes. */
async function open(path = scratchFolder()) {
  const host = browserHost();
  const processes: WorkerProcess[] = [];
  const service = await Service.open(path, {
    ...host,
    startWorker: (events) => processes[processes.push(host.startWorker(events)) - 1],
  });
  onTestFinished(() => service.close());
  const call = async (name: string, input?: unknown, onProgress = (_: any): unknown => _): Promise<any> =>
    valueOf(await service.call({ id: name, name, input }, onProgress));
  const add = async (scenario: Scenario) => (await call('scenarios.import', { file: upload('a.json', scenario) })).id;

  /** Starts a solve that would not end, and does `interrupt` once its first points have come. */
  async function interrupted(interrupt: () => unknown) {
    let heard = false;
    const onProgress = () => heard || ((heard = true), interrupt());
    return call('runs.solve', { scenarioId: await add(plain), ...ENDLESS }, onProgress).catch((error) => error);
  }
  return { path, service, processes, call, add, interrupted };
}

test('the first start has the examples, the desk first, and they do not come back once deleted', async () => {
  const { path, service, call } = await open();
  const examples = await call('scenarios.list');
  expect(examples.length).toBeGreaterThanOrEqual(3);
  expect(examples[0].accountCount).toBe(10);
  for (const { id } of examples) await call('scenarios.delete', { id });
  await service.close();
  expect(await (await open(path)).call('scenarios.list')).toEqual([]);
});

test('a solve streams its points, and is stored with its inputs', async () => {
  const { call, add } = await open();
  const points: unknown[] = [];
  const run = await call('runs.solve', { scenarioId: await add(plain) }, (batch) => points.push(...batch));
  expect(run).toMatchObject({ status: 'solved', number: 1, mode: 'equilibrium' });
  expect(run.certificate.equilibriumGap).toBeLessThanOrEqual(1e-8);
  expect(points).not.toEqual([]);
  expect((await call('runs.open', { id: run.id })).history).toEqual(points);
  expect(unpacked(await call('runs.inputs', { id: run.id }))).toEqual(plain);
});

test('a solve after an edit is of the edited scenario', async () => {
  const { call, add } = await open();
  const id = await add(plain);
  await call('runs.solve', { scenarioId: id });
  await call('scenarios.save', { id, changes: { accounts: [{ ...plain.accounts[0], maxWeight: 1e-4 }, 1] } });
  const run = await call('runs.solve', { scenarioId: id });
  expect((await call('runs.open', { id: run.id })).outcome.conflicts).toMatchObject([
    { account: plain.accounts[0].id },
  ]);
});

test('an edit that makes a solved scenario invalid is refused at its field, and leaves no run', async () => {
  const { call, add } = await open();
  const id = await add(plain);
  await call('runs.solve', { scenarioId: id });
  await call('scenarios.save', { id, changes: { accounts: [0, { ...plain.accounts[1], holdings: { NONE: 1 } }] } });
  const refusal = call('runs.solve', { scenarioId: id });
  await expect(refusal).rejects.toMatchObject({ field: ['accounts', 1, 'holdings', 'NONE'] });
  expect(await call('runs.list', {})).toHaveLength(1);
});

test('a large edit is checked and stored as a small one is', async () => {
  const { call, add } = await open();
  const [small, large] = [await add(plain), await add(plain)];
  const changes = { accounts: [1, { ...plain.accounts[0], budget: 5 }] };
  const { fingerprint } = await call('scenarios.save', { id: small, changes });
  const saveLarge = (value: object) => call('scenarios.saveLarge', { id: large, json: upload('', value).bytes });
  await expect(saveLarge({ accounts: [{ ...plain.accounts[0], budget: -5 }] })).rejects.toThrow('budget');
  expect(await saveLarge(changes)).toMatchObject({ fingerprint, accountCount: 2 });
});

test('a cancelled solve keeps its points, and the next solve works', async () => {
  const { service, call, interrupted } = await open();
  expect(await interrupted(() => service.cancel('runs.solve'))).toMatchObject({ kind: 'cancelled' });
  const [run] = await call('runs.list', {});
  expect(run.status).toBe('cancelled');
  expect((await call('runs.open', { id: run.id })).history).not.toEqual([]);
  expect((await call('runs.solve', { scenarioId: run.scenarioId })).status).toBe('solved');
});

test('a crashed solver gives a message, and the next solve works', async () => {
  const { processes, call, interrupted } = await open();
  const { message } = await interrupted(() => processes.forEach((process) => process.kill()));
  expect(message).toContain('ended unexpectedly');
  const [run] = await call('runs.list', {});
  expect(run).toMatchObject({ status: 'failed', message });
  expect((await call('runs.solve', { scenarioId: run.scenarioId })).status).toBe('solved');
});

test('closing during a solve marks the run as interrupted', async () => {
  const { path, service, interrupted } = await open();
  await interrupted(() => service.close());
  await service.close();
  expect(await (await open(path)).call('runs.list', {})).toMatchObject([{ status: 'interrupted' }]);
});

test('a restore ends the solve under way, and workers forget the data that it replaced', async () => {
  const { call, add, interrupted } = await open();
  const backup = await call('backups.create');
  const exported = async (id: number) =>
    JSON.parse(Buffer.from((await call('scenarios.export', { id })).file.bytes).toString());
  const id = await add(plain);
  expect(await exported(id)).toEqual(plain);
  let restoring;
  await interrupted(() => (restoring = call('backups.restore', { id: backup.id })));
  await restoring;
  const other = loadScenario('scenario-views');
  expect(await add(other)).toBe(id);
  expect(await exported(id)).toEqual(other);
});

test('a misspelt field in an imported file is an error, and adds nothing', async () => {
  const { call, add } = await open();
  const before = await call('scenarios.list');
  const misspelt = { ...plain, accounts: [{ ...plain.accounts[0], maxWieght: 0.1 }] };
  await expect(add(misspelt)).rejects.toThrow(/maxWieght.*maxWeight/);
  expect(await call('scenarios.list')).toEqual(before);
});

test('every call checks its input, and none takes a path', async () => {
  const { call, path } = await open();
  for (const name of [...Object.keys(api), 'constructor', '__proto__']) {
    for (const input of [{ path }, { id: 1, file: { path } }, path, null]) {
      await expect(call(name, input), name).rejects.toMatchObject({ name: 'InputError' });
    }
  }
});

test('an import that says nothing adds its prices to the stored history', async () => {
  const { call } = await open();
  const [header, ...rows] = wideCsv(syntheticHistory(3, 105)).split('\n');
  async function importRows(target: object, from: number, to: number) {
    const bytes = new TextEncoder().encode([header, ...rows.slice(from, to)].join('\n'));
    const files = [{ name: 'prices.csv', bytes, options: {}, tableOptions: {} }];
    return (await call('imports.apply', { files, target, choices: {} })).id;
  }
  const id = await importRows({ name: 'Weekly', currency: 'USD' }, 0, 100);
  await importRows({ id }, 100, 105);
  const { history, window } = JSON.parse((await call('scenarios.open', { id })).scenario.market).estimation;
  expect(window.observations).toBe(104);
  expect(await call('market.history', { history })).toMatchObject({ first: window.from, last: window.to });
});
