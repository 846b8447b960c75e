import { clamp } from '../../linalg/vector.ts';
import { outward } from '../../terms/range.ts';
import { isBan, isSingleBound, type Clause } from './clauses.ts';

/**
 * Why clauses cannot hold together: weighted so, they add up to `excess ≤ 0`, though `excess` is positive. Relaxing
 * a clause by one unit takes at most its weight off the excess.
 */
export interface Proof {
  excess: number;
  weights: Map<Clause, number>;
}

/** Gives nothing when the clauses can hold together. */
export type Refute = (clauses: Clause[]) => Proof | undefined;

/** How many members of a conflict are left out in turn, in search of a smaller one. */
const DETOURS = 5;
const RELAXATION_STEPS = 1000;
/** A least risk is found to this many decimals. */
const RISK_DECIMALS = 10;

const without = (clauses: Clause[], left: Clause): Clause[] => clauses.filter((clause) => clause !== left);

/** Single bounds go first, the loosest before the others, so that the fewest stay. */
function inOrderOfDropping(clauses: Clause[]): Clause[] {
  const bounds = clauses.filter(isSingleBound).sort((a, b) => outward(b) * b.value - outward(a) * a.value);
  return [...bounds, ...clauses.filter((clause) => !isSingleBound(clause)).reverse()];
}

/** Drops every clause without which the rest still conflict. */
export function irreducibleConflict(clauses: Clause[], proof: Proof, refute: Refute): Clause[] {
  let kept = clauses.filter((clause) => proof.weights.has(clause));
  for (const clause of inOrderOfDropping(kept)) {
    if (!kept.includes(clause)) continue;
    const rest = without(kept, clause);
    const shorter = refute(rest);
    if (shorter) kept = rest.filter((other) => shorter.weights.has(other));
  }
  return kept;
}

/** The smallest conflict is NP-hard to find. Any smaller one lacks a member of this one, so look without each. */
export function smallConflict(clauses: Clause[], proof: Proof, refute: Refute, detours = DETOURS): Clause[] {
  let best = irreducibleConflict(clauses, proof, refute);
  const tried = new Set<Clause>();
  while (best.length > 2 && tried.size < detours) {
    const untried = best.filter((clause) => !tried.has(clause));
    const left = (tried.size === 0 ? untried.find(isSingleBound) : undefined) ?? untried.at(0);
    if (!left) break;
    tried.add(left);
    const rest = without(clauses, left);
    const other = refute(rest);
    const found = other && irreducibleConflict(rest, other, refute);
    if (found && found.length < best.length) best = found;
  }
  return best;
}

/**
 * The nearest value of `clause` at which all the clauses hold, if there is one. Each proof says how far the value must
 * move at least, so this is Newton's method on a convex function. Without caps on risk that is piecewise linear, and the
 * method ends on the exact value.
 */
export function relaxedValue(clause: Clause, clauses: Clause[], refute: Refute): number | undefined {
  if (isBan(clause)) return undefined;
  const others = without(clauses, clause).map((other) => (isSingleBound(clause) ? yielding(other, clause) : other));
  let relaxed = clause;
  for (let step = 0; step < RELAXATION_STEPS; step++) {
    const proof = refute([...others, relaxed]);
    if (!proof) return tidy(relaxed.value, clause.value, clauses.some(({ risk }) => risk) ? RISK_DECIMALS : 20);
    const weight = proof.weights.get(relaxed);
    if (!weight) return undefined;
    relaxed = { ...relaxed, value: relaxed.value + (outward(clause) * proof.excess) / weight };
  }
  return undefined;
}

/** Takes off rounding error, so that a minimum relaxed to a maximum of 0.15 is 0.15 and not just above it. */
function tidy(value: number, original: number, mostDecimals: number): number {
  const digits = 13 - Math.ceil(Math.log10(Math.max(Math.abs(value), Math.abs(original))));
  return Number(value.toFixed(clamp(digits, 0, mostDecimals))) + 0;
}

/** A single bound replaces the account's general one, so it may be relaxed past it. */
function yielding(clause: Clause, bound: Clause): Clause {
  const covers = !clause.centre && clause.side === bound.side && clause.assets.includes(bound.assets[0]);
  return covers ? { ...clause, assets: clause.assets.filter((k) => k !== bound.assets[0]) } : clause;
}

export interface Fixes {
  /** For each member of the conflict, the value that it could be relaxed to. */
  values: (number | undefined)[];
  /** False when no one change is enough, so that the values end this conflict and leave another. */
  complete: boolean;
}

/** `relax` is `relaxedValue` for the kind of clause at hand. */
export function findFixes(
  conflict: Clause[],
  clauses: Clause[],
  relax: (clause: Clause, among: Clause[]) => number | undefined,
): Fixes {
  const values = conflict.map((clause) => relax(clause, clauses));
  if (values.some((value) => value !== undefined)) return { values, complete: true };
  return { values: conflict.map((clause) => relax(clause, conflict)), complete: false };
}
