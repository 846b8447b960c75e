import { deflateSync, inflateSync } from 'node:zlib';
import type { RunDetail } from '../../app/api/runs.ts';
import { decode, encode } from '../../app/api/wire.ts';
import type { Allocation, Outcome } from '../../app/run/outcome.ts';
import type { RunStatus, RunSummary } from '../../app/run/run.ts';
import type { ConvergencePoint } from '../../app/nested/diagnostics.ts';
import { FailureError } from '../failure.ts';

export function damagedPart(): Error {
  return new FailureError('storage', 'This part of the database is damaged. Restore a backup to get it back.');
}

/** Plain data as a blob. Unlike JSON it keeps NaN and infinities, and zlib's checksum shows any damage. */
function pack(value: unknown): Uint8Array {
  return deflateSync(encode(value), { level: 1 });
}

function unpack(blob: Uint8Array): unknown {
  try {
    return decode(inflateSync(blob));
  } catch {
    throw damagedPart();
  }
}

export type Report = Omit<RunDetail, 'summary'>;

/** How a run ended, as the store takes it. */
export interface PackedResult {
  status: RunStatus;
  /** What the history lists. */
  ending: Pick<RunSummary, 'seconds' | 'certificate' | 'nearEquilibrium' | 'message'>;
  report: Uint8Array;
  /** The weights and binding limits, which are large. */
  allocation: Uint8Array | null;
}

export function packOutcome(outcome: Outcome): PackedResult {
  const { status, seconds } = outcome;
  if (outcome.status === 'infeasible') {
    return { status, ending: { seconds }, report: pack({ outcome, history: [] }), allocation: null };
  }
  const { weights, binding, history, ...rest } = outcome;
  return {
    status,
    ending: { seconds, certificate: rest.certificate, nearEquilibrium: rest.nearEquilibrium },
    report: pack({ outcome: rest, history }),
    allocation: pack({ weights, binding }),
  };
}

export function packUnfinished(status: RunStatus, history: ConvergencePoint[], message?: string): PackedResult {
  return { status, ending: { message }, report: pack({ history }), allocation: null };
}

export function unpackReport(blob: Uint8Array): Report {
  const { outcome, history } = unpack(blob) as Report;
  return { outcome: outcome && outcome.status !== 'infeasible' ? { ...outcome, history } : outcome, history };
}

export function unpackAllocation(report: Uint8Array, allocation: Uint8Array): Allocation {
  return { ...unpackReport(report).outcome, ...(unpack(allocation) as object) } as Allocation;
}
