import { allocationName } from '../../app/analysis/wording.ts';
import type { RunStatus, RunSummary } from '../../app/run/run.ts';
import type { StopReason } from '../../app/nested/diagnostics.ts';
import { formatMoment } from '../kit/moment.ts';
import type { BadgeTone } from '../kit/types.ts';

interface StatusWords {
  label: string;
  tone: BadgeTone;
}

const STATUSES: Record<RunStatus, StatusWords> = {
  solved: { label: 'Solved', tone: 'success' },
  stopped: { label: 'Stopped', tone: 'warning' },
  infeasible: { label: 'Infeasible', tone: 'danger' },
  running: { label: 'Solving', tone: 'accent' },
  cancelled: { label: 'Cancelled', tone: 'neutral' },
  interrupted: { label: 'Interrupted', tone: 'neutral' },
  failed: { label: 'Failed', tone: 'danger' },
};

export const STOP_REASONS: Record<StopReason, string> = {
  timeLimit: 'reached its time limit',
  iterationLimit: 'reached its limit of steps',
  stalled: 'could make no more progress',
};

export function runStatus(run: RunSummary): StatusWords {
  const plain = run.status !== 'solved' || (run.mode === 'equilibrium' && !run.nearEquilibrium);
  return plain ? STATUSES[run.status] : { label: allocationName(run), tone: 'accent' };
}

export function whyUnfinished(run: RunSummary): string {
  if (run.status === 'cancelled') return 'It was cancelled before it reached a result.';
  if (run.status === 'interrupted') return 'Equipoise was closed during the solve. The scenario is unharmed.';
  if (run.status === 'running') return 'It is still being solved, in another window.';
  return run.message ?? 'The solver ended unexpectedly. The scenario is unharmed.';
}

/** What a picker shows beside a run's name: when it started and, unless it was simply solved, how it ended. */
export function runNote(run: RunSummary): string {
  const status = runStatus(run);
  return (status === STATUSES.solved ? '' : `${status.label} · `) + formatMoment(run.startedAt);
}
