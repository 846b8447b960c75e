// How the application does with 1 and with 1,000 stored runs of 100 accounts on 480 assets, each after an edit.
import { mkdtempSync, readFileSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { solveScenario } from '../../app/solver/solve.ts';
import { DATABASE_FILE, DataFolder } from '../../main/store/data-folder.ts';
import { packOutcome } from '../../main/store/packing.ts';
import { toPieces } from '../../main/store/pieces.ts';
import { serve } from '../support/served.ts';
import { RECORD } from '../support/stored.ts';
import { writeInstance } from './solver/instances.ts';

const ROUNDS = 5;

const scratch = mkdtempSync(join(tmpdir(), 'equipoise-'));
writeInstance({ accounts: 100, assets: 480 }, join(scratch, 'scenario.json'));
const scenario = JSON.parse(readFileSync(join(scratch, 'scenario.json'), 'utf8'));
// One real result stands for every run's: the store keeps each run's copy, so only its size matters.
const result = packOutcome(await solveScenario(scenario));

function edit(step: number) {
  const edited = { ...scenario.accounts[0], budget: 1e7 + step };
  return { accounts: scenario.accounts.map((_: unknown, at: number) => (at === 0 ? edited : at)) };
}

async function fill(path: string, runCount: number) {
  const folder = await DataFolder.open(path);
  const { scenarios, runs } = folder.store;
  const { id } = scenarios.add(toPieces(scenario));
  for (let run = 0; run < runCount; run++) {
    scenarios.save(id, edit(run));
    runs.finish(runs.start(id, RECORD, 'equilibrium'), result);
  }
  folder.close();
}

/** The median milliseconds of each step of a short session, through the built `equipoise serve`. */
async function measure(runCount: number): Promise<Map<string, string>> {
  const path = join(scratch, String(runCount));
  await fill(path, runCount);
  const size = statSync(join(path, DATABASE_FILE)).size;
  const times = new Map<string, number[]>();
  async function timed<Result>(step: string, action: () => Promise<Result>) {
    const start = performance.now();
    const value = await action();
    times.set(step, [...(times.get(step) ?? []), performance.now() - start]);
    return value;
  }
  for (let round = 0; round < ROUNDS; round++) {
    const { call, stop } = await timed('Start, and open the scenario', async () => {
      const served = await serve(path);
      await served.call('scenarios.open', { id: (await served.call('scenarios.list'))[0].id });
      return served;
    });
    const [{ id }] = await timed('List the history', () => call('runs.list', {}));
    await timed('Open a run', () => call('runs.open', { id }));
    await timed('Save an edit of one account', () => call('scenarios.save', { id: 1, changes: edit(-1 - round) }));
    await timed('Back up', () => call('backups.create'));
    await timed('Close', stop);
  }
  const median = (values: number[]) => values.sort((a, b) => a - b)[ROUNDS >> 1];
  const rows = [...times].map(([step, values]) => [step, `${median(values).toFixed(0)} ms`] as const);
  return new Map([...rows, ['Database', `${(size / 1e6).toFixed(1)} MB`]]);
}

try {
  const [few, many] = [await measure(1), await measure(1_000)];
  console.log('| | 1 run | 1,000 runs |\n| --- | ---: | ---: |');
  for (const [step, value] of few) console.log(`| ${step} | ${value} | ${many.get(step)} |`);
} finally {
  rmSync(scratch, { recursive: true });
}
