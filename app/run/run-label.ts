import type { RunSummary } from './run.ts';

/** What a run is called wherever it is shown: the user's name for it, or "Run 3". */
export function runLabel(run: Pick<RunSummary, 'name' | 'number'>): string {
  return run.name || `Run ${run.number}`;
}

export function hasWeights(run: Pick<RunSummary, 'status'>): boolean {
  return run.status === 'solved' || run.status === 'stopped';
}

function occurrences<Value>(values: Value[]): Map<Value, number> {
  const counts = new Map<Value, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return counts;
}

/** Short labels that tell these runs apart. Among several scenarios, an unnamed run goes by its scenario's name. */
export function distinctRunLabels(runs: RunSummary[]): string[] {
  const byScenario = occurrences(runs.map((run) => run.scenarioId));
  const labels = runs.map((run) => {
    if (run.name || byScenario.size === 1) return runLabel(run);
    return byScenario.get(run.scenarioId) === 1 ? run.scenarioName : `${runLabel(run)} of ${run.scenarioName}`;
  });
  const byLabel = occurrences(labels);
  return labels.map((label, at) => (byLabel.get(label) === 1 ? label : `${label} (${at + 1})`));
}
