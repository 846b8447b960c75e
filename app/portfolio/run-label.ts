import type { RunSummary } from './run.ts';

/** What a run is called wherever it is shown: the user's name for it, or "Run 3". */
export function runLabel(run: Pick<RunSummary, 'name' | 'number'>): string {
  return run.name || `Run ${run.number}`;
}

export function hasWeights(run: Pick<RunSummary, 'status'>): boolean {
  return run.status === 'solved' || run.status === 'stopped';
}
