import { sum } from '../collections.ts';
import { BREACH_TOLERANCE } from '../nested/certificate.ts';
import type { Subject } from '../terms/declaration.ts';
import { measureLimits } from '../terms/limits.ts';
import { excessOver } from '../terms/range.ts';
import type { Account, DriftBands } from './scenario.ts';

export function isInside({ absolute, relative }: DriftBands, { holdings, benchmark }: Subject): boolean {
  const bandAround = (target: number): number =>
    relative === undefined || target === 0 ? absolute : Math.min(absolute, relative * Math.abs(target));
  const cashDrift = Math.abs(sum(holdings) - sum(benchmark));
  return (
    cashDrift <= absolute && holdings.every((held, k) => Math.abs(held - benchmark[k]) <= bandAround(benchmark[k]))
  );
}

/**
 * Whether an account may be left alone: every weight and its cash are inside its drift bands, no money is coming or
 * going, and it keeps its limits. Cash that the bands allow is no breach of its minimum invested.
 */
export function isInsideBands(account: Account, subject: Subject): boolean {
  const { driftBands, benchmark, cashFlow, invested } = account;
  if (!driftBands || !benchmark || cashFlow || !isInside(driftBands, subject)) return false;
  const readings = measureLimits({ ...account, invested: { ...invested, min: -Infinity } }, subject, subject.holdings);
  return readings.every((reading) => excessOver(reading, reading.value) <= BREACH_TOLERANCE);
}
