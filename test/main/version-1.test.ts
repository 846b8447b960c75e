// What the first release wrote. Every later one must open it, so the fixtures are never made again.
import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { parseAvi } from '../../app/documents/parse-avi.ts';
import { parseScenario } from '../../app/documents/parse-scenario.ts';
import { toAviResultFile, toResultFile } from '../../app/documents/result-file.ts';
import { solveScenario } from '../../app/solver/solve.ts';
import { solveAvi } from '../../app/dense-avi/solve.ts';
import { installedPath } from '../../main/installation.ts';
import { flattenWeights, largestDifference } from '../support/cases.ts';
import { scratchFolder } from '../support/folders.ts';
import { serve } from '../support/served.ts';
import { unpacked, upload } from '../support/stored.ts';

const fixture = (name: string) => installedPath('test', 'fixtures', 'version-1', name);
const read = (name: string) => JSON.parse(readFileSync(fixture(`${name}.json`), 'utf8'));
const [scenario, run] = [read('scenario'), read('run')];

/** The paths of a result's fields, with their types. */
function fields(value: any, path = ''): string[] {
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  const entries = Object.entries(value).filter(([key]) => key !== 'weights');
  return entries.flatMap(([key, item]) => fields(item, `${path}.${Array.isArray(value) ? '[]' : key}`));
}

async function openDatabase() {
  const folder = scratchFolder();
  copyFileSync(fixture('equipoise.sqlite'), join(folder, 'equipoise.sqlite'));
  const { call, stop } = await serve(folder);
  onTestFinished(() => stop());
  return call;
}

test('the scenario solves to its result, which still has every field', async () => {
  const result = toResultFile(scenario, await solveScenario(parseScenario(scenario)));
  const [found, kept] = [result, read('result')].map(({ weights }) => flattenWeights(scenario, weights));
  expect(largestDifference(found, kept)).toBeLessThan(1e-6);
  expect(fields(result)).toEqual(expect.arrayContaining(fields(read('result'))));
});

test('the nested AVI solves to its result, which still has every field', async () => {
  const avi = parseAvi(read('avi'));
  const result = toAviResultFile(avi, await solveAvi(avi));
  expect(largestDifference(result.solution!, [0.3, 0.3, 0.4])).toBeLessThan(1e-6);
  expect(fields(result)).toEqual(expect.arrayContaining(fields(read('avi-result'))));
});

test('the market makes a scenario', async () => {
  const accounts = [{ id: 'Fund', budget: 1e6, riskAversion: 4 }];
  const file = parseScenario({ format: 'equipoise-scenario', version: 1, market: read('market'), accounts });
  expect((await solveScenario(file)).status).toBe('solved');
});

test('the run file imports, with its fingerprint and certificate intact', async () => {
  const call = await openDatabase();
  const imported = await call('exports.importRun', { file: upload('run.json', run) });
  expect(imported).toMatchObject({ status: 'solved', name: 'Final', fingerprint: run.fingerprint });
});

test('the database opens with its scenario, its prices and every kind of run', async () => {
  const call = await openDatabase();
  const [{ id, fingerprint }] = await call('scenarios.list');
  expect(await call('preferences.get')).toEqual({ scenario: String(id) });
  expect(unpacked((await call('scenarios.open', { id })).scenario)).toEqual(scenario);
  const ids = scenario.market.assets.map((asset: any) => asset.id);
  expect(await call('market.history', { history: scenario.market.estimation.history })).toMatchObject({ ids });

  const runs = await call('runs.list', {});
  expect(runs).toMatchObject([
    { status: 'solved', name: 'Final', note: 'Sent to the desk', pinned: true, fingerprint },
    { status: 'stopped', settings: { method: 'classic' } },
    { status: 'solved', nearEquilibrium: { allowance: 2e-4 } },
    { status: 'infeasible' },
  ]);
  const exported = JSON.parse(
    Buffer.from((await call('exports.run', { runId: runs[0].id, rules: scenario.trading })).file.bytes).toString(),
  );
  expect(exported).toMatchObject(run);
  for (const { id: runId } of runs.slice(0, 3))
    expect((await call('analysis.overview', { runId })).accounts).toHaveLength(3);
  expect((await call('runs.open', { id: runs[3].id })).outcome.conflicts[0].account).toBe(scenario.accounts[0].id);
  expect(await call('runs.solve', { scenarioId: id })).toMatchObject({ status: 'solved', number: 6, fingerprint });
});
