import type { Conflict, ConflictingLimit } from '../../run/outcome.ts';
import type { Clause } from './clauses.ts';
import { Region } from './region.ts';
import { findFixes, relaxedValue, smallConflict, type Proof } from './search.ts';
import { describeAccountConflict } from './sentences.ts';

/** A conflict before it is given to an account; `message` continues "In Pension A, ". */
export type Finding = Omit<Conflict, 'account'>;

export function toDetail({ name, source, side, value }: Clause, relaxTo: number | undefined): ConflictingLimit {
  return relaxTo === undefined ? { name, source, side, value } : { name, source, side, value, relaxTo };
}

export function distinctNames(details: ConflictingLimit[]): string[] {
  return [...new Set(details.map((detail) => detail.name))];
}

export function explain(region: Region, proof: Proof): Finding {
  const { clauses, refuteAmong } = region;
  const conflict = smallConflict(clauses, proof, refuteAmong);
  const fixes = findFixes(conflict, clauses, (clause, among) => relaxedValue(clause, among, refuteAmong));
  const details = conflict.map((clause, at) => toDetail(clause, fixes.values[at]));
  return { limits: distinctNames(details), message: describeAccountConflict(conflict, fixes, region), details };
}

export function attribute(finding: Finding, account: string): Conflict {
  return { account, ...finding, message: `In ${account}, ${finding.message}` };
}
