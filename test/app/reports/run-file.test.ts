import { describe, expect, it } from 'vitest';
import { readRunFile, writeRunFile } from '../../../app/reports/run-file.ts';
import { scenarioFingerprint } from '../../../main/store/pieces.ts';
import { loadScenario, scenarioCases } from '../../support/cases.ts';
import { awkwardScenario, textOf } from '../../support/report-files.ts';
import { blockScenario, mandatedScenario } from '../analysis/mandated.ts';
import { sourceOf } from './sources.ts';

const read = (bytes: Uint8Array) => readRunFile({ name: 'run.json', bytes }, scenarioFingerprint);
const plain = loadScenario('scenario-plain');

async function readChanged(change: (file: any) => unknown, scenario = plain) {
  const file = JSON.parse(textOf(writeRunFile((await sourceOf(scenario)).run)));
  change(file);
  return read(new TextEncoder().encode(JSON.stringify(file)));
}

describe('a run file', () => {
  it.each([
    ...scenarioCases.map((name) => [name, loadScenario(name), undefined] as const),
    ['awkward names', awkwardScenario(), undefined],
    ['caps and relative limits', mandatedScenario(), undefined],
    ['blocks at their cap', blockScenario(0.03), undefined],
    ['an independent run', plain, 'independent'],
    ['a collective run', plain, 'collective'],
    ['a near-equilibrium', { ...plain, allowance: 2e-4 }, undefined],
    ['a stopped run', { ...plain, solver: { maxIterations: 1 } }, undefined],
    ['a stopped near-equilibrium', { ...plain, allowance: 2e-4, solver: { maxIterations: 1 } }, undefined],
    ['a classic run', { ...plain, solver: { method: 'classic', maxIterations: 200 } }, undefined],
    ['a loose tolerance', { ...plain, solver: { tolerance: 1e-3 } }, undefined],
  ] as const)('brings back %s as it was', async (_, scenario, mode) => {
    const { run } = await sourceOf(scenario, mode);
    const imported = await read(writeRunFile(run));
    const { weights, status, binding, bounds, iterations, history } = run.allocation;
    expect(imported.scenario).toEqual(scenario);
    expect(imported.allocation.weights).toEqual(weights.map((weight) => weight + 0));
    expect(imported.allocation).toMatchObject({ status, mode: run.allocation.mode, binding, bounds, iterations });
    expect(imported.allocation.history.length).toBe(history.length);
    expect(imported.allocation.nearEquilibrium?.allowance).toBe(run.allocation.nearEquilibrium?.allowance);
    expect(imported.record).toMatchObject({ startedAt: run.summary.startedAt, settings: run.summary.settings });
  });

  it('works the certificate out again, whatever the file claims', async () => {
    const stopped = { ...plain, solver: { maxIterations: 1 } };
    const { allocation } = await readChanged((file) => (file.result.certificate.equilibriumGap = 0), stopped);
    expect(allocation.certificate.equilibriumGap).toBeGreaterThan(1e-6);
    await expect(readChanged((file) => (file.result.status = 'solved'), stopped)).rejects.toThrow('fail the check');
  });

  it.each([
    ['fail the check', (file: any) => (file.result.weights.A0001 = file.scenario.accounts[0].holdings)],
    ['do not match its fingerprint', (file: any) => (file.scenario.accounts[0].budget *= 2)],
    ['"Nobody", which the run’s scenario lacks', (file: any) => (file.result.weights.Nobody = {})],
    ['result.mode', (file: any) => delete file.result.mode],
    ['Install a newer Equipoise', (file: any) => (file.version = 2)],
    ['must be "equipoise-run"', (file: any) => (file.format = 'equipoise-result')],
  ])('is refused with “%s”', async (message, change) => {
    await expect(readChanged(change)).rejects.toMatchObject({
      name: 'InputError',
      message: expect.stringContaining(message),
    });
  });
});
