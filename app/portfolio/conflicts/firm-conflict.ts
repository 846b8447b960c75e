import { maxAbs } from '../../linalg/vector.ts';
import type { Model } from '../model.ts';
import type { Conflict, ConflictingLimit } from '../outcome.ts';
import { distinctNames, toDetail } from './account.ts';
import { rowClauses, sumAt, type Clause } from './clauses.ts';
import { FirmRegion, MANY, type Member } from './firm.ts';
import { Region } from './region.ts';
import { findMends, irreducibleConflict, relaxedValue, smallConflict, type Proof, type Refute } from './search.ts';
import { describeFirmConflict, type FirmFinding } from './sentences.ts';
import { BREACH_TOLERANCE } from './simplex.ts';

/** The part of a proof's excess that is kept back, so that the limits left in a conflict still clearly conflict. */
const MARGIN = 1e-4;
/** Few, because each test of firm limits asks every account. */
const DETOURS = 2;

/**
 * The accounts' own limits that a proof rests on. Member by member, it drops those whose loss the excess can bear.
 * With one firm limit in the conflict, prices are exact, so what stays is irreducible and has exact relaxations.
 */
function accountDetails(firm: Clause[], members: Member[], cost: Float64Array, excess: number): ConflictingLimit[] {
  const indices = Int32Array.from(cost.keys()).filter((k) => cost[k] !== 0);
  const spending = { indices, values: Float64Array.from(indices, (k) => cost[k]) };
  let spare = (1 - MARGIN) * excess;
  return members.flatMap(({ terms: { clauses, region, refute }, accounts, share }) => {
    const weights = region.program([spending]).cheapest(cost);
    if (!weights) return [];
    const least = sumAt(weights, cost);
    // The firm's limits as this member feels them: a cap on what its weights may cost.
    const value = least - spare / share - Math.max(MARGIN * excess, 2 * BREACH_TOLERANCE * maxAbs(cost));
    const cap: Clause = { ...firm[0], side: 'max', value, sums: [spending] };
    const refuteWithCap: Refute = (some) => refute([...some, cap]);
    const proof = refuteWithCap(clauses);
    if (!proof) return [];
    const kept = irreducibleConflict(clauses, proof, refuteWithCap);
    spare = Math.max(0, spare - share * (least - (relaxedValue(cap, [...kept, cap], refute) ?? cap.value)));
    const enough = { ...cap, value: least - excess / share };
    const alone = firm.length === 1 && accounts.length === 1;
    return kept.flatMap((clause) => {
      const detail = toDetail(clause, alone ? relaxedValue(clause, [...clauses, enough], refute) : undefined);
      return accounts.map((account) => ({ ...detail, account }));
    });
  });
}

type Search = Pick<FirmFinding, 'conflict' | 'mends'> & { proof?: Proof };

/** There is no proof when the firm limits contradict each other, so that the accounts have no part in it. */
function search(clauses: Clause[], first: Proof, region: FirmRegion, model: Model): Search {
  const selfContradiction = contradiction(clauses, model);
  // A cap on every asset, say, is reported as it stands: no manager would mend those one by one.
  if (!selfContradiction && first.weights.size > MANY) {
    return { conflict: [...first.weights.keys()], mends: { values: [], complete: false }, proof: first };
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
  const mends = findMends(conflict, clauses, (clause, among) => {
    const value = relaxedValue(clause, among, refute);
    return region.gaveUp ? undefined : value;
  });
  return { conflict, mends, proof: selfContradiction ? undefined : proof };
}

/**
 * Each member's own limits must be able to hold. Hundreds of firm limits that are all nearly tight can take more than
 * the effort allowed: the answer is then "undecided", or a conflict that is sound but may not be the smallest.
 */
export function firmConflict(model: Model, members: Member[], currency: string): Conflict | 'undecided' | undefined {
  const clauses = model.firmRows.flatMap((row) => rowClauses([row]));
  if (clauses.length === 0) return undefined;
  const region = new FirmRegion(model, members);
  region.allowEffort();
  const first = region.refute(clauses);
  if (!first) return region.gaveUp ? 'undecided' : undefined;
  const { conflict, mends, proof } = search(clauses, first, region, model);
  const own = proof ? accountDetails(conflict, members, region.assetPrices(proof.weights), proof.excess) : [];
  const shortfall = proof && proof.excess / Math.max(...proof.weights.values());
  const details = [...conflict.map((clause, at) => toDetail(clause, mends.values[at])), ...own];
  const message = describeFirmConflict({ conflict, mends, own, shortfall }, currency);
  return { limits: distinctNames(details), message, details };
}

/** Firm limits that no positions at all could meet, whatever the accounts allow. */
function contradiction(clauses: Clause[], model: Model): Clause[] | undefined {
  const scaled = clauses.map((clause) => ({ ...clause, value: clause.value / model.totalBudget }));
  const refute: Refute = (some) => new Region(some, new Float64Array(model.assets.length)).refute();
  const proof = refute(scaled);
  return proof && smallConflict(scaled, proof, refute).map((clause) => clauses[scaled.indexOf(clause)]);
}
