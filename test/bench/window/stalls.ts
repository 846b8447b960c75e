import { setTimeout } from 'node:timers/promises';
import type { CDPSession } from '@playwright/test';

/** Milliseconds. `processor` leaves out the time that a task waited for a busy machine. */
export interface Stall {
  wall: number;
  processor: number;
}

interface TraceEvent {
  name: string;
  pid: number;
  tid: number;
  /** Microseconds, on the clock and on the processor. */
  dur?: number;
  tdur?: number;
  args?: { name?: string };
}

/** Only the second has the promise callbacks that run at the end of a task, which is where views are drawn. */
const CATEGORIES = ['toplevel', 'disabled-by-default-devtools.timeline'];

function longestOn(events: TraceEvent[], thread: string): Stall {
  const idOf = ({ pid, tid }: TraceEvent) => `${pid}/${tid}`;
  const ids = new Set(events.filter(({ name, args }) => name === 'thread_name' && args?.name === thread).map(idOf));
  const tasks = events.filter((event) => event.dur !== undefined && ids.has(idOf(event)));
  if (tasks.length === 0) throw new Error(`The trace has no task of ${thread}.`);
  const longest = (key: 'dur' | 'tdur') => tasks.reduce((most, task) => Math.max(most, task[key] ?? 0), 0) / 1000;
  return { wall: longest('dur'), processor: longest('tdur') };
}

/** The longest task during `action` in the page, and in the main process, through which all input passes. */
export async function longestStalls(session: CDPSession, action: () => Promise<unknown>) {
  const events: TraceEvent[] = [];
  const collect = ({ value }: { value: any[] }) => value.forEach((event) => events.push(event));
  session.on('Tracing.dataCollected', collect);
  await session.send('Tracing.start', { traceConfig: { includedCategories: CATEGORIES } });
  // The page joins the trace a moment after the main process has answered.
  await setTimeout(300);
  await action();
  const [ending] = await Promise.all([
    new Promise<any>((done) => session.once('Tracing.tracingComplete', done)),
    session.send('Tracing.end'),
  ]);
  session.off('Tracing.dataCollected', collect);
  if (ending.dataLossOccurred) throw new Error('The trace overflowed, and may have missed the longest task.');
  return { page: longestOn(events, 'CrRendererMain'), main: longestOn(events, 'CrBrowserMain') };
}
