import { parentPort } from 'node:worker_threads';
import { attempt } from '../failure.ts';
import { JOBS } from './jobs.ts';

export interface Request {
  id: number;
  job: string;
  input: unknown;
}

async function perform({ id, job, input }: Request): Promise<void> {
  const reply = await attempt(() => {
    const known = JOBS.find(({ name }) => name === job);
    if (!known) throw new Error(`The job "${job}" is not listed for threads.`);
    return known.run(input as never);
  });
  parentPort?.postMessage({ id, reply });
}

parentPort?.on('message', (request: Request) => void perform(request));
parentPort?.postMessage({ id: 0, reply: { ok: true } });
