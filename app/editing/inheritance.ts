// How the terms of a mandate and a model reach an account. The model says what to track, and so comes first in the
// benchmark, the objective, the risk aversion and the drift bands. Its cash is only a wish, and gives way to any
// minimum invested.
import { keysOf, recordOf } from '../collections.ts';
import type { Account, Mandate, ModelPortfolio } from '../scenario/scenario.ts';
import type { ListLimit } from '../terms/declaration.ts';
import { hasShape, limitKeys, type KeyOf } from '../terms/limits.ts';
import type { Range } from '../terms/range.ts';
import { LIMITS } from '../terms/registry.ts';
import type { Restriction } from '../terms/restrictions.ts';
import { freeName } from './names.ts';
import { isSame, patched } from './records.ts';
import { combined } from './restrictions.ts';
import { totalWeight, type Terms } from './terms.ts';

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
export const TERMS = keysOf(TERM_NAMES);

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

/** A part in the place of the account's `own`. A client's restriction is added to, and never replaced. */
function overlaid(term: Term, own: unknown, part: unknown): unknown {
  return term === 'restrictions' ? combined(own as Restriction | undefined, part as Restriction) : part;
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
      const stated = own.get(key) === old.get(key) ? undefined : own.get(key);
      if (next.has(key)) own.set(key, overlaid(term, stated, next.get(key)));
      else if (term !== 'riskAversion') own.delete(key);
      patch[term] = undefined;
    }
    if (term in patch) patch[term] = fromParts(own, term);
  }
  return patched(account, patch);
}

/** The names of the terms in which an account departs from these. Limits that it adds are no departure. */
export function departuresFrom(account: Account, terms: Terms): string[] {
  const departs = (term: Term): boolean => {
    if (account[term] === terms[term]) return false;
    const own = partsOf(account, term);
    return [...partsOf(terms, term)].some(([key, part]) => !isSame(own.get(key), overlaid(term, own.get(key), part)));
  };
  return TERMS.filter(departs).map((term) => TERM_NAMES[term]);
}

/** What a model asks of an account, apart from its cash. Each key that is here displaces the mandate's. */
export function modelTerms(model: ModelPortfolio | undefined): Terms {
  if (!model) return {};
  const { weights, driftBands, buysOthers, riskAversion } = model;
  return {
    benchmark: Object.keys(weights).length > 0 ? weights : undefined,
    objective: 'track',
    ...(riskAversion !== undefined && { riskAversion }),
    ...(driftBands && { driftBands }),
    ...(!buysOthers && { benchmarkOnly: true }),
  };
}

/** What a mandate asks of an account that follows `model` as well. */
export function mandateTerms(mandate: Terms | undefined, model: ModelPortfolio | undefined): Terms {
  return { ...mandate, ...recordOf(Object.keys(modelTerms(model)), () => undefined) };
}

/** What a model's weights leave of 100%. It is negative where they total more. */
export function modelCash({ weights }: ModelPortfolio): number {
  return Number((1 - totalWeight(weights)).toFixed(10)) + 0;
}

function minInvested(model: ModelPortfolio | undefined): number | undefined {
  const cash = model ? modelCash(model) : 0;
  return cash > 0 ? Number((1 - cash).toFixed(10)) : undefined;
}

/** Lowers the minimum invested to make room for the cash of `after`, unless the account or its mandate states one. */
export function withModelCash(
  account: Account,
  [before, after]: (ModelPortfolio | undefined)[],
  mandate: Mandate | undefined,
): Account {
  const { invested = {} } = account;
  const { min } = invested;
  if (min !== undefined && (min !== minInvested(before) || min === mandate?.invested?.min)) return account;
  return patched(account, { invested: patched(invested, { min: minInvested(after) }) });
}
