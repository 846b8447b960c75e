import { keysOf, recordOf } from '../collections.ts';
import type { Account, Mandate, Scenario } from '../scenario/scenario.ts';
import type { ListLimit } from '../terms/declaration.ts';
import { hasShape, limitKeys, type KeyOf } from '../terms/limits.ts';
import type { Range } from '../terms/range.ts';
import { LIMITS } from '../terms/registry.ts';
import { freeName } from './names.ts';
import { isSame, patched, revised } from './records.ts';
import type { Terms } from './terms.ts';

type Term = keyof Terms;
type Parts = Map<string, unknown>;

const TERM_NAMES: Record<Term, string> = {
  riskAversion: 'risk aversion',
  ...recordOf([...limitKeys('number', 'range'), ...limitKeys('byAsset', 'list', 'rule')], (key) =>
    LIMITS[key].label.toLowerCase(),
  ),
  benchmark: 'benchmark',
  objective: 'objective',
  driftBands: 'drift bands',
};
const TERMS = keysOf(TERM_NAMES);

function keyed<Item>(items: Item[] = [], keyOf: (item: Item) => string): Parts {
  const taken = new Set<string>();
  const parts: Parts = new Map();
  for (const item of items) {
    const key = freeName(keyOf(item), taken);
    taken.add(key);
    parts.set(key, item);
  }
  return parts;
}

function isRecord(term: Term): term is KeyOf<'byAsset' | 'range'> | 'restrictions' {
  return term === 'restrictions' || hasShape(term, 'byAsset', 'range');
}

/** A term in the parts that an account can override one by one, or add to. */
function partsOf(terms: Terms, term: Term): Parts {
  if (hasShape(term, 'list')) {
    const limit: ListLimit<Range, object> = LIMITS[term];
    return keyed<Range>(terms[term], limit.keyOf);
  }
  if (isRecord(term)) return new Map(Object.entries(terms[term] ?? {}));
  return new Map(terms[term] === undefined ? [] : [['', terms[term]]]);
}

function fromParts(parts: Parts, term: Term): unknown {
  if (hasShape(term, 'list')) return [...parts.values()];
  return isRecord(term) ? Object.fromEntries(parts) : parts.get('');
}

/** Carries the change from `before` to `after` into an account. Its overrides stay, unless `reset` is set. */
export function carry(account: Account, before: Terms, after: Terms, reset: boolean): Account {
  const patch: Record<string, unknown> = {};
  for (const term of TERMS) {
    if (!reset && before[term] === after[term]) continue;
    const [own, old, next] = [account, before, after].map((terms) => partsOf(terms, term));
    for (const key of new Set([...old.keys(), ...next.keys()])) {
      const isHeldBack = old.has(key) && !(reset && next.has(key)) && !isSame(own.get(key), old.get(key));
      if (isHeldBack || (!reset && old.get(key) === next.get(key))) continue;
      if (next.has(key)) own.set(key, next.get(key));
      else if (term !== 'riskAversion') own.delete(key);
      patch[term] = undefined;
    }
    if (term in patch) patch[term] = fromParts(own, term);
  }
  return patched(account, patch);
}

export function findMandate(scenario: Pick<Scenario, 'mandates'>, name: string | undefined): Mandate | undefined {
  return scenario.mandates?.find((mandate) => mandate.name === name);
}

/**
 * The account takes every term that the mandate states, and sheds those that it had from its last one. Without a
 * mandate it only stops following, and keeps its limits.
 */
export function followMandate(account: Account, name: string | undefined, scenario: Scenario): Account {
  const mandate = findMandate(scenario, name);
  const taken = mandate ? carry(account, findMandate(scenario, account.mandate) ?? {}, mandate, true) : account;
  return patched(taken, { mandate: mandate?.name });
}

/** The names of the terms in which an account departs from its mandate. Limits that it adds are no departure. */
export function overriddenTerms(account: Account, mandate: Mandate): string[] {
  const departs = (term: Term): boolean => {
    if (account[term] === mandate[term]) return false;
    const own = partsOf(account, term);
    return [...partsOf(mandate, term)].some(([key, part]) => !isSame(own.get(key), part));
  };
  return TERMS.filter(departs).map((term) => TERM_NAMES[term]);
}

/** A new mandate under a free name, with a copy of these terms. */
export function addMandate(scenario: Scenario, wanted: string, terms: Terms = {}): Scenario {
  const mandates = scenario.mandates ?? [];
  const name = freeName(wanted, new Set(mandates.map((mandate) => mandate.name)));
  const copy = Object.fromEntries(TERMS.map((term) => [term, terms[term]]));
  return { ...scenario, mandates: [...mandates, patched<Mandate>({ name }, copy)] };
}

/** Changes a mandate, its name included, and with it the accounts that follow it. */
export function updateMandate(scenario: Scenario, name: string, update: (mandate: Mandate) => Mandate): Scenario {
  const before = findMandate(scenario, name);
  const after = before && update(before);
  if (!before || !after || after === before) return scenario;
  const follow = (account: Account): Account => patched(carry(account, before, after, false), { mandate: after.name });
  return {
    ...scenario,
    mandates: scenario.mandates?.map((mandate) => (mandate === before ? after : mandate)),
    accounts: revised(scenario.accounts, (account) => (account.mandate === name ? follow(account) : account)),
  };
}

/** Its accounts keep their limits. */
export function removeMandate(scenario: Scenario, name: string): Scenario {
  const release = (account: Account): Account =>
    account.mandate === name ? patched(account, { mandate: undefined }) : account;
  const mandates = scenario.mandates?.filter((mandate) => mandate.name !== name);
  return { ...patched(scenario, { mandates }), accounts: revised(scenario.accounts, release) };
}
