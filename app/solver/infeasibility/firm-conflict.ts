import type { Model } from '../../scenario/model.ts';
import type { Conflict } from '../../run/outcome.ts';
import { distinctNames, toDetail } from './account.ts';
import { rowClauses, type Clause } from './clauses.ts';
import { FirmRegion, MANY } from './firm.ts';
import { ownLimits, type Member } from './own-limits.ts';
import { Region } from './region.ts';
import { findFixes, relaxedValue, smallConflict, type Proof, type Refute } from './search.ts';
import { describeFirmConflict, type FirmFinding } from './sentences.ts';

/** Few, because each test of firm limits asks every account. */
const DETOURS = 2;

type Search = Pick<FirmFinding, 'conflict' | 'fixes'> & { proof?: Proof };

/** There is no proof when the firm limits contradict each other, so that the accounts have no part in it. */
function search(clauses: Clause[], first: Proof, region: FirmRegion, model: Model): Search {
  const selfContradiction = contradiction(clauses, model);
  // A cap on every asset, say, is reported as it stands: no manager would fix those one by one.
  if (!selfContradiction && first.weights.size > MANY) {
    return { conflict: [...first.weights.keys()], fixes: { values: [], complete: false }, proof: first };
  }
  const proofs = [first];
  const refute: Refute = (some) => {
    const proof = region.refute(some);
    if (proof) proofs.push(proof);
    return proof;
  };
  region.allowEffort();
  const conflict = selfContradiction ?? smallConflict(clauses, first, refute, DETOURS);
  const proof = proofs.find(({ weights }) => [...weights.keys()].every((clause) => conflict.includes(clause)));
  region.allowEffort();
  const fixes = findFixes(conflict, clauses, (clause, among) => {
    const value = relaxedValue(clause, among, refute);
    return region.gaveUp ? undefined : value;
  });
  return { conflict, fixes, proof: selfContradiction ? undefined : proof };
}

/**
 * Each member's own limits must be able to hold. Hundreds of firm limits that are all nearly tight can take more than
 * the effort allowed: the answer is then "undecided", or a conflict that is sound but may not be the smallest.
 */
export function firmConflict(model: Model, members: Member[], currency: string): Conflict | 'undecided' | undefined {
  const clauses = model.firmRows.flatMap((row) => rowClauses([row]));
  if (clauses.length === 0) return undefined;
  const region = new FirmRegion(model, members);
  const first = region.refute(clauses);
  if (!first) return region.gaveUp ? 'undecided' : undefined;
  const { conflict, fixes, proof } = search(clauses, first, region, model);
  const own = proof
    ? ownLimits(conflict, members, model, { cost: region.assetPrices(proof.weights), excess: proof.excess })
    : [];
  const shortfall = proof && proof.excess / Math.max(...proof.weights.values());
  const details = [...conflict.map((clause, at) => toDetail(clause, fixes.values[at])), ...own];
  const message = describeFirmConflict({ conflict, fixes, own, shortfall }, currency);
  return { limits: distinctNames(details), message, details };
}

/** Firm limits that no positions at all could meet, whatever the accounts allow. */
function contradiction(clauses: Clause[], model: Model): Clause[] | undefined {
  const scaled = clauses.map((clause) => ({ ...clause, value: clause.value / model.totalBudget }));
  const refute: Refute = (some) => new Region(some, new Float64Array(model.assets.length)).refute();
  const proof = refute(scaled);
  return proof && smallConflict(scaled, proof, refute).map((clause) => clauses[scaled.indexOf(clause)]);
}
