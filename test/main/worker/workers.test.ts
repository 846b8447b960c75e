import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { WorkerEvents } from '../../../main/host.ts';
import { Workers } from '../../../main/worker/workers.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** A pool over processes that finish only when told to. */
function pool() {
  const processes: { inputs: unknown[]; killed: boolean; finish(value?: unknown): void; exit(): void }[] = [];
  function startWorker({ onMessage, onExit }: WorkerEvents) {
    const finish = (value: unknown) => onMessage({ type: 'done', reply: { ok: true, value } });
    const process = { inputs: [] as unknown[], killed: false, finish, exit: onExit };
    processes.push(process);
    return {
      send: (message: any) => void process.inputs.push(message.input),
      kill: () => void (process.killed = true),
    };
  }
  const workers = new Workers({ startWorker }, () => ({}) as any);
  const run = (task: string, input: string, signal?: AbortSignal) =>
    workers.run(task as any, input, { signal }).catch((error) => error.kind);
  const holder = (input: string) => processes.find((process) => process.inputs.includes(input))!;
  return { workers, processes, run, holder };
}

test('a long analysis holds up neither a solve nor a quick query', async () => {
  const { run, holder } = pool();
  void run('analysis', 'long');
  const [solve, quick] = [run('runs.solve', 'solve'), run('analysis', 'quick')];
  holder('solve').finish('solved');
  vi.advanceTimersByTime(200);
  holder('quick').finish('answered');
  expect([await solve, await quick]).toEqual(['solved', 'answered']);
});

test('quick queries share one process, and solves return to theirs', () => {
  const { run, holder, processes } = pool();
  void run('runs.solve', 'first solve');
  holder('first solve').finish();
  void run('analysis', 'one');
  void run('analysis', 'two');
  holder('one').finish();
  void run('runs.solve', 'second solve');
  vi.advanceTimersByTime(1_000);
  expect(processes.map(({ inputs }) => inputs)).toEqual([
    ['first solve', 'second solve'],
    ['one', 'two'],
  ]);
});

test('a run’s orders all come from the process that rounded them, even after a query is cancelled', () => {
  const { workers, processes } = pool();
  const stop = new AbortController();
  const request = { runId: 1, rules: {} };
  workers.run('trades.overview', request, { signal: stop.signal }).catch(() => undefined);
  void workers.run('trades.orders', request);
  stop.abort();
  vi.advanceTimersByTime(1_000);
  processes[1].finish();
  expect(processes.map(({ inputs, killed }) => [inputs.length, killed])).toEqual([
    [0, false],
    [2, false],
  ]);
});

test('a cancelled job answers at once, and its process is killed and replaced within a second', async () => {
  const { run, holder, processes } = pool();
  const controller = new AbortController();
  const solve = run('runs.solve', 'solve', controller.signal);
  controller.abort();
  expect(await solve).toBe('cancelled');
  vi.advanceTimersByTime(500);
  expect(holder('solve').killed).toBe(true);
  expect(processes.filter(({ killed }) => !killed)).toHaveLength(2);
});

test('a cancelled job that ends in time spares its process and the job after it', async () => {
  const { run, holder } = pool();
  const controller = new AbortController();
  void run('analysis', 'stale', controller.signal);
  void run('analysis', 'never started', controller.signal);
  controller.abort();
  const fresh = run('analysis', 'fresh');
  holder('stale').finish('old');
  vi.advanceTimersByTime(1_000);
  holder('fresh').finish('new');
  expect(await fresh).toBe('new');
  expect(holder('stale')).toMatchObject({ killed: false, inputs: ['stale', 'fresh'] });
});

test('the pool stops growing, and shrinks when idle', () => {
  const { run, processes } = pool();
  for (let job = 0; job < 9; job++) void run('analysis', `job ${job}`);
  vi.advanceTimersByTime(10_000);
  expect(processes).toHaveLength(6);
  for (let round = 0; round < 9; round++) processes.forEach((process) => process.finish());
  expect(processes.flatMap(({ inputs }) => inputs)).toHaveLength(9);
  vi.advanceTimersByTime(600_000);
  expect(processes.filter(({ killed }) => !killed)).toHaveLength(3);
});

test('a process that dies while idle is replaced only when it is needed', () => {
  const { workers, run, holder, processes } = pool();
  workers.warmUp();
  processes.forEach((process) => process.exit());
  expect(processes).toHaveLength(2);
  void run('runs.solve', 'solve');
  expect(holder('solve')).toBe(processes[2]);
});

test('stopping cancels running and waiting jobs, and starts nothing', async () => {
  const { workers, run, processes } = pool();
  const jobs = [run('runs.solve', 'solve'), run('analysis', 'one'), run('analysis', 'two')];
  workers.stop();
  vi.advanceTimersByTime(1_000);
  expect(await Promise.all(jobs)).toEqual(['cancelled', 'cancelled', 'cancelled']);
  expect(processes.map(({ killed }) => killed)).toEqual([true, true]);
});
