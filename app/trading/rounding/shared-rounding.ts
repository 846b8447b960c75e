import { splitEvenly, type Job, type Threads } from '../../threads.ts';
import type { Order } from './order.ts';
import { roundAccount, type Rounded } from './round-account.ts';

/** Rounding a weight takes about this many times as long as solving for it. */
const WORK_FOR_WEIGHT = 2;

/** An account to round by local search alone, which has no time limit and so gives the same on any thread. */
interface Task {
  order: Order;
  start?: Float64Array;
}

export const roundShare = {
  name: 'round',
  run: (tasks: Task[]): Rounded[] => tasks.map(({ order, start }) => roundAccount(order, { start })),
} satisfies Job<Task[], Rounded[]>;

/** Without what rounding never reads, and is dear to copy. What the orders share stays shared in a clone. */
function toSend(tasks: Task[]): Task[] {
  const { assets, costs, covariance, holdingPeriod, blockImpact } = tasks[0].order.model;
  const model = { assets, costs, covariance, holdingPeriod, blockImpact };
  return tasks.map(({ order, start }) => {
    const account = { ...order.account, universe: undefined, stated: undefined, bounds: undefined };
    return { order: { ...order, model, account }, start };
  });
}

/** Rounds each thread's share of the accounts there. The results are in the order of the tasks. */
export async function roundShared(tasks: Task[], threads?: Threads): Promise<Rounded[]> {
  if (!threads) return roundShare.run(tasks);
  const count = await threads.enlist(WORK_FOR_WEIGHT * tasks.length * tasks[0].order.target.length, tasks.length);
  const [own, ...others] = splitEvenly(tasks, count);
  const running = others.map((share, at) => threads.run(at + 1, roundShare, toSend(share)));
  const here = async (): Promise<Rounded[]> => roundShare.run(own);
  return (await Promise.all([here(), ...running])).flat();
}
