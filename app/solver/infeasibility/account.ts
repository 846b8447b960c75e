import type { AccountModel, Model } from '../../scenario/model.ts';
import type { Conflict, ConflictingLimit } from '../../run/outcome.ts';
import type { Account } from '../../scenario/scenario.ts';
import { accountClauses, type Clause } from './clauses.ts';
import { Region } from './region.ts';
import { findFixes, relaxedValue, smallConflict, type Proof, type Refute } from './search.ts';
import { describeAccountConflict } from './sentences.ts';

/** An account's limits, ready to be tested. */
export interface Terms {
  clauses: Clause[];
  holdings: Float64Array;
  region: Region;
  refute: Refute;
}

/** A conflict before it is given to an account; `message` continues "In Pension A, ". */
export type Finding = Omit<Conflict, 'account'>;

export function accountTerms(account: Account, built: AccountModel, model: Model): Terms {
  const clauses = accountClauses(account, built, model);
  const { holdings } = built;
  const refute: Refute = (some) => new Region(some, holdings).refute();
  return { clauses, holdings, region: new Region(clauses, holdings), refute };
}

export function toDetail({ name, source, side, value }: Clause, relaxTo: number | undefined): ConflictingLimit {
  return relaxTo === undefined ? { name, source, side, value } : { name, source, side, value, relaxTo };
}

export function distinctNames(details: ConflictingLimit[]): string[] {
  return [...new Set(details.map((detail) => detail.name))];
}

export function explain(terms: Terms, proof: Proof): Finding {
  const conflict = smallConflict(terms.clauses, proof, terms.refute);
  const fixes = findFixes(conflict, terms.clauses, (clause, among) => relaxedValue(clause, among, terms.refute));
  const details = conflict.map((clause, at) => toDetail(clause, fixes.values[at]));
  return { limits: distinctNames(details), message: describeAccountConflict(conflict, fixes, terms), details };
}

export function attribute(finding: Finding, account: string): Conflict {
  return { account, ...finding, message: `In ${account}, ${finding.message}` };
}
