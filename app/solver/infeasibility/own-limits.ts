import { rowValue } from '../../linalg/sparse-row.ts';
import { maxAbs } from '../../linalg/vector.ts';
import { BREACH_TOLERANCE } from '../../nested/certificate.ts';
import type { ConflictingLimit } from '../../run/outcome.ts';
import type { Model } from '../../scenario/model.ts';
import { outward, SIDES } from '../../terms/range.ts';
import { toDetail } from './account.ts';
import type { Clause } from './clauses.ts';
import { FirmRegion, MANY } from './firm.ts';
import type { Region } from './region.ts';
import { FAR } from './risk-program.ts';
import { irreducibleConflict, relaxedValue, type Refute } from './search.ts';

/** Accounts with the same limits can all hold the same weights, so they count as one of their joint size. */
export interface Member {
  region: Region;
  accounts: string[];
  /** Of the total budget. */
  share: number;
}

/** A member's part in a conflict of firm limits. */
interface Part {
  member: Member;
  kept: Clause[];
  /** Its weights would have to meet this for it to end the conflict alone. */
  enough?: Clause;
}

/** The part of a proof's excess that is kept back, so that the limits left in a conflict still clearly conflict. */
const MARGIN = 1e-4;

/** The limits that a proof rests on, at its prices. Member by member, those go whose loss the excess can bear. */
function partsAtPrices(firm: Clause, members: Member[], cost: Float64Array, excess: number): Part[] {
  const indices = Int32Array.from(cost.keys()).filter((k) => cost[k] !== 0);
  const spending = { indices, values: Float64Array.from(indices, (k) => cost[k]) };
  // The firm's limits as one member feels them: a cap on what its weights may cost.
  const capAt = (value: number): Clause => ({ ...firm, side: 'max', value, sums: [spending] });
  const margin = Math.max(MARGIN * excess, 2 * BREACH_TOLERANCE * maxAbs(cost));
  let spare = (1 - MARGIN) * excess;
  return members.map((member) => {
    const { region } = member;
    const { clauses, refuteAmong: refute } = region;
    const weights = region.program([spending]).cheapest(cost);
    if (!weights) return { member, kept: clauses };
    const least = rowValue(weights, cost);
    const cap = capAt(least - spare / member.share - margin);
    const refuteWithCap: Refute = (some) => refute([...some, cap]);
    const proof = refuteWithCap(clauses);
    const kept = proof ? irreducibleConflict(clauses, proof, refuteWithCap) : [];
    spare = Math.max(0, spare - member.share * (least - (relaxedValue(cap, [...kept, cap], refute) ?? cap.value)));
    return { member, kept, enough: capAt(least - excess / member.share) };
  });
}

/** Several firm limits can conflict at other prices too, so that further limits can go. Each try is a joint test. */
function prune(parts: Part[], firm: Clause[], model: Model): void {
  const box = SIDES.map((side) => ({
    ...firm[0],
    side,
    value: outward({ side }) * FAR,
    assets: model.universe.everyAsset,
    sums: [],
  }));
  const conflictsWithout = (left: Clause): boolean => {
    const traders = parts.map(({ member: { region, share }, kept }) => ({
      share,
      region: region.among([...box, ...kept.filter((clause) => clause !== left)]),
    }));
    return new FirmRegion(model, traders).refute(firm) !== undefined;
  };
  for (const part of parts) {
    for (const clause of part.kept)
      if (conflictsWithout(clause)) part.kept = part.kept.filter((kept) => kept !== clause);
  }
}

/**
 * The accounts' own limits in a conflict of firm limits, given the asset prices and excess of its proof. With one firm
 * limit the prices are exact, so that the limits are irreducible as they come and have exact relaxations.
 */
export function ownLimits(
  firm: Clause[],
  members: Member[],
  model: Model,
  proof: { cost: Float64Array; excess: number },
): ConflictingLimit[] {
  const parts = partsAtPrices(firm[0], members, proof.cost, proof.excess);
  const count = parts.reduce((sum, { kept }) => sum + kept.length, firm.length);
  if (firm.length > 1 && count <= MANY) prune(parts, firm, model);
  return parts.flatMap(({ member: { region, accounts }, kept, enough }) =>
    kept.flatMap((clause) => {
      const isAlone = enough && firm.length === 1 && accounts.length === 1;
      const detail = toDetail(
        clause,
        isAlone ? relaxedValue(clause, [...region.clauses, enough], region.refuteAmong) : undefined,
      );
      return accounts.map((account) => ({ ...detail, account }));
    }),
  );
}
