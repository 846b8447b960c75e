import type { Reply } from '../../app/api/bridge.ts';
import type { Progress } from '../../app/progress.ts';
import { attempt, valueOf } from '../failure.ts';
import { ThreadPool } from '../threads/pool.ts';
import type { TaskContext } from './tasks/context.ts';
import type { LookUp } from './lookups.ts';
import { connectToMain } from './port.ts';
import type { TaskName } from './protocol.ts';
import { storedThings } from './stored.ts';
import { tasks } from './tasks/index.ts';

const PROGRESS_INTERVAL_MS = 50;

const awaited = new Map<number, (reply: Reply) => void>();
let lastLookup = 0;

const send = connectToMain((message) => {
  if (message.type === 'task') return void perform(message.task, message.input);
  awaited.get(message.id)?.(message.reply);
  awaited.delete(message.id);
});

const lookUp: LookUp = async (name, key) => {
  const id = ++lastLookup;
  const found = new Promise<Reply>((resolve) => awaited.set(id, resolve));
  send({ type: 'lookup', id, name, key });
  return valueOf(await found) as never;
};

const stored = storedThings(lookUp);
const threads = new ThreadPool();

/** Drops a report that only moves the bar again too soon. A busy task runs no timers, so nothing can be held back. */
function progressReporter(): (progress: unknown) => void {
  let last = { message: '', at: 0 };
  return (progress) => {
    const { message = '' } = progress as Partial<Progress>;
    const at = performance.now();
    if (message && message === last.message && at - last.at < PROGRESS_INTERVAL_MS) return;
    last = { message, at };
    send({ type: 'progress', progress });
  };
}

async function perform(name: TaskName, input: unknown): Promise<void> {
  const task = tasks[name] as (input: unknown, context: TaskContext<unknown>) => unknown;
  send({ type: 'done', reply: await attempt(() => task(input, { ...stored, threads, progress: progressReporter() })) });
}
