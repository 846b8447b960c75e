import type { RunSummary } from './run.ts';

/** What a run is called wherever it is shown: the user's name for it, or "Run 3". */
export function runLabel(run: Pick<RunSummary, 'name' | 'number'>): string {
  return run.name || `Run ${run.number}`;
}

export function hasWeights(run: Pick<RunSummary, 'status'>): boolean {
  return run.status === 'solved' || run.status === 'stopped';
}

/** Labels that tell these runs apart: with the scenario's name where they come from several. */
export function distinctRunLabels(runs: RunSummary[]): string[] {
  const mixed = runs.some((run) => run.scenarioId !== runs[0].scenarioId);
  const labels = runs.map((run) => (mixed ? `${runLabel(run)} of ${run.scenarioName}` : runLabel(run)));
  return labels.map((label, at) =>
    labels.indexOf(label) === labels.lastIndexOf(label) ? label : `${label} (${at + 1})`,
  );
}
