import type { runMethods } from '../../app/api/runs.ts';
import type { RunSummary } from '../../app/run/run.ts';
import type { ConvergencePoint } from '../../app/nested/diagnostics.ts';
import { resolveSettings } from '../../app/nested/settings.ts';
import { toFailure } from '../failure.ts';
import { APP_VERSION } from '../installation.ts';
import { headerOf } from '../store/inputs.ts';
import { packUnfinished } from '../store/packing.ts';
import type { Store } from '../store/store.ts';
import type { Context, Handlers } from './context.ts';

const BATCH_MS = 50;

/** The reason with which calls are aborted when the application ends. */
export const CLOSING = new DOMException('The application is closing.', 'AbortError');

/** Collects a solve's points, and passes them on in batches so that the window redraws at a steady rate. */
function pointStream(report: (batch: ConvergencePoint[]) => void): {
  points: ConvergencePoint[];
  add(point: ConvergencePoint): void;
  flush(): void;
} {
  const points: ConvergencePoint[] = [];
  let reported = 0;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    clearTimeout(timer);
    timer = undefined;
    if (points.length > reported) report(points.slice(reported));
    reported = points.length;
  };
  const add = (point: ConvergencePoint): void => {
    points.push(point);
    timer ??= setTimeout(flush, BATCH_MS);
  };
  return { points, add, flush };
}

/** Inputs that were refused leave no run. Otherwise the run stays in the history with the points that it reached. */
function recordFailure(store: Store, id: number, error: unknown, points: ConvergencePoint[]): void {
  const { kind, message } = toFailure(error);
  if (kind === 'input') store.runs.discard(id);
  else if (kind === 'cancelled') store.runs.finish(id, packUnfinished('cancelled', points));
  else store.runs.finish(id, packUnfinished('failed', points, message));
}

async function solve(run: RunSummary, context: Context<ConvergencePoint[]>): Promise<RunSummary> {
  const { store, workers, signal } = context;
  const stream = pointStream(context.progress);
  try {
    return store.runs.finish(run.id, await workers.run('runs.solve', run, { signal, onProgress: stream.add }));
  } catch (error) {
    if (signal.reason === CLOSING) store.runs.finish(run.id, packUnfinished('interrupted', stream.points));
    else recordFailure(store, run.id, error, stream.points);
    throw error;
  } finally {
    stream.flush();
  }
}

export const runHandlers: Handlers<typeof runMethods> = {
  'runs.solve': ({ scenarioId, mode = 'equilibrium', ...overrides }, context) => {
    const { scenarios, runs } = context.store;
    const settings = resolveSettings(headerOf(scenarios.manifest(scenarioId)).solver, overrides);
    const record = { name: '', note: '', startedAt: new Date().toISOString(), appVersion: APP_VERSION, settings };
    return solve(runs.summary(runs.start(scenarioId, record, mode)), context);
  },

  'runs.list': ({ scenarioId }, { store }) => store.runs.list(scenarioId),
  'runs.open': ({ id }, { store }) => store.runs.detail(id),
  'runs.inputs': ({ id }, { store }) => store.inputs.packed(store.runs.manifest(id)),
  'runs.annotate': ({ id, ...annotation }, { store }) => store.runs.annotate(id, annotation),
  'runs.delete': ({ id }, { store }) => void store.runs.delete(id),
  'runs.undelete': ({ id }, { store }) => store.runs.undelete(id),
};
