import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DataFolder } from '../../main/store/data-folder.ts';
import { loadScenario } from '../support/cases.ts';
import { openFolder, scratchFolder } from '../support/folders.ts';
import { BUILT_CLI, serve, type Served } from '../support/served.ts';
import { storedScenario, upload } from '../support/stored.ts';

const plain = loadScenario('scenario-plain');

/** What the application has acknowledged. Step n of the edits sets the first two budgets to n. */
class Ledger {
  step = 1;
  readonly imports = new Map<number, string>();
  readonly solved = new Set<number>();
  readonly scenarioId: number;

  constructor(scenarioId: number) {
    this.scenarioId = scenarioId;
  }

  async save({ call }: Served) {
    const accounts = plain.accounts.map((account, at) => (at < 2 ? { ...account, budget: this.step + 1 } : at));
    await call('scenarios.save', { id: this.scenarioId, changes: { accounts } });
    this.step++;
  }

  async import({ call }: Served) {
    const name = `Import ${this.imports.size}`;
    this.imports.set((await call('scenarios.import', { file: upload('a.json', { ...plain, name }) })).id, name);
  }

  async solve({ call }: Served) {
    this.solved.add((await call('runs.solve', { scenarioId: 1 })).id);
  }

  /** Checks the folder as the next start finds it, and gives the number of interrupted runs. */
  async check(path: string): Promise<number> {
    const folder = await DataFolder.open(path);
    const { store } = folder;
    expect(store.connection.database.pragma('integrity_check', { simple: true })).toBe('ok');
    expect(store.connection.database.pragma('foreign_key_check')).toEqual([]);
    const [first, second] = storedScenario(store, this.scenarioId).accounts;
    // The save that was under way may be there too, but only whole.
    expect([this.step, this.step + 1]).toContain(first.budget);
    expect(second.budget).toBe(first.budget);
    this.step = first.budget;
    const scenarios = new Map(store.scenarios.list().map((scenario) => [scenario.id, scenario]));
    expect([...this.imports].filter(([id, name]) => scenarios.get(id)?.name !== name)).toEqual([]);
    for (const { id, name } of [...scenarios.values()].filter(({ name }) => name.startsWith('Import')).slice(0, 3)) {
      expect(storedScenario(store, id)).toEqual({ ...plain, name });
    }
    const runs = store.runs.list();
    expect([...this.solved].filter((id) => !store.runs.result(id))).toEqual([]);
    expect(runs.filter(({ id, status }) => status !== (store.runs.result(id) ? 'solved' : 'interrupted'))).toEqual([]);
    folder.close();
    return runs.filter(({ status }) => status === 'interrupted').length;
  }
}

async function prepare(path: string): Promise<Ledger> {
  const served = await serve(path);
  const ledger = new Ledger((await served.call('scenarios.import', { file: upload('a.json', plain) })).id);
  await ledger.save(served);
  await served.stop();
  return ledger;
}

/** Saves, imports and solves side by side, and kills the application `delay` ms after the first `leader` is done. */
async function killAtWork(path: string, ledger: Ledger, leader: 'save' | 'import' | 'solve', delay: number) {
  const served = await serve(path);
  let killed = false;
  const led = Promise.withResolvers();
  const loops = (['save', 'import', 'solve'] as const).map(async (action) => {
    try {
      for (;;) {
        await ledger[action](served);
        if (action === leader) led.resolve(action);
      }
    } catch (error) {
      if (!killed) led.reject(error);
    }
  });
  await led.promise.then(() => sleep(delay)).finally(() => ((killed = true), served.stop('SIGKILL')));
  await Promise.all(loops);
}

/** Each kill costs a start of the application, so the full number is left to CI. */
const KILLS = process.env.CI ? 200 : 20;

describe.concurrent(`${KILLS} kills at seeded moments lose nothing that was acknowledged`, () => {
  const moment = fc.tuple(fc.constantFrom('save', 'save', 'import', 'solve'), fc.nat(60));

  test.for([1, 2])('seed %i', { timeout: 900_000 }, async (seed, { onTestFinished }) => {
    const path = scratchFolder(onTestFinished);
    const ledger = await prepare(path);
    let interrupted = 0;
    for (const [leader, delay] of fc.sample(moment, { seed, numRuns: KILLS / 2, unbiased: true })) {
      await killAtWork(path, ledger, leader, delay);
      interrupted = await ledger.check(path);
    }
    expect(Math.min(interrupted, ledger.step, ledger.imports.size, ledger.solved.size)).toBeGreaterThanOrEqual(
      KILLS / 20,
    );
  });
});

test.skipIf(process.platform === 'win32')('a disk that takes no more gets a message, and loses nothing', async () => {
  const path = scratchFolder();
  const ledger = await prepare(path);
  const limited = await serve(path, ['sh', '-c', 'ulimit -f 2000 && exec "$@"', 'sh', process.execPath, BUILT_CLI]);
  await ledger.save(limited);
  const large = { ...plain, description: 'x'.repeat(5_000_000) };
  const refusal = await limited.call('scenarios.import', { file: upload('a.json', large) }).catch((error) => error);
  expect(refusal).toMatchObject({ kind: 'storage', message: expect.stringMatching(/disk.*full/) });
  const listed = await limited.call('scenarios.list');
  await limited.stop();
  expect(await ledger.check(path)).toBe(0);
  expect((await openFolder(path)).store.scenarios.list()).toEqual(listed);
});
