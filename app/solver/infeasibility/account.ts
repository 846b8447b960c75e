import type { Conflict, ConflictingLimit } from '../../run/outcome.ts';
import { withoutOtherRisks, type Clause } from './clauses.ts';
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

/** About how many tests it takes to see whether a clause belongs in a conflict, and what would fix it. */
const TESTS_FOR_CLAUSE = 4;

/** Tests of risk are dear. Once they are too many, a conflict is all that its proof rests on, and only caps get a fix. */
export function explain(region: Region, proof: Proof): Finding {
  const { clauses, refuteAmong } = region;
  const used = clauses.filter((clause) => proof.weights.has(clause));
  const hasRisk = used.some(({ risk }) => risk);
  const isBrief = hasRisk && !region.canAfford(TESTS_FOR_CLAUSE * used.length);
  const conflict = isBrief ? used : smallConflict(clauses, proof, refuteAmong, hasRisk ? 0 : undefined);
  const fixes = findFixes(conflict, clauses, (clause, among) => {
    if (!clause.risk) return isBrief ? undefined : relaxedValue(clause, among, refuteAmong);
    // Nearly every limit adds to the least risk, so a cap that ended only this conflict would lead to another.
    return relaxedValue(clause, among === conflict ? withoutOtherRisks(clauses, conflict) : among, refuteAmong);
  });
  const details = conflict.map((clause, at) => toDetail(clause, fixes.values[at]));
  return { limits: distinctNames(details), message: describeAccountConflict(conflict, fixes, region), details };
}

export function attribute(finding: Finding, account: string): Conflict {
  return { account, ...finding, message: `In ${account}, ${finding.message}` };
}
