import type { Account, Mandate, Scenario } from '../../scenario/scenario.ts';
import { limitKeys, type KeyOf, type LimitValues } from '../../terms/limits.ts';

/** What a scenario says about an asset that is leaving its market. */
export interface Departure {
  asset: string;
  /** The accounts that hold it, and the sum of their positions' sizes in currency. */
  holders: number;
  heldValue: number;
  /** Counts over accounts, mandates and the firm. */
  benchmarks: number;
  bounds: number;
  limits: number;
}

type Terms = Account | Mandate;
type Listed = NonNullable<LimitValues[KeyOf<'list'>]>[number];

/** The assets among `leaving` that a holding, benchmark, bound or limit names; the largest holdings first. */
export function findDepartures(scenario: Scenario, leaving: Set<string>): Departure[] {
  const found = new Map<string, Departure>();
  const visit = <T>(record: Record<string, T> | undefined, count: (entry: Departure, value: T) => void): void => {
    for (const asset in record) {
      if (!leaving.has(asset) || record[asset] === 0) continue;
      const entry = found.get(asset) ?? { asset, holders: 0, heldValue: 0, benchmarks: 0, bounds: 0, limits: 0 };
      found.set(asset, entry);
      count(entry, record[asset]);
    }
  };
  if (leaving.size === 0) return [];
  for (const { holdings, budget } of scenario.accounts) {
    visit(holdings, (entry, weight) => {
      entry.holders++;
      entry.heldValue += Math.abs(weight) * budget;
    });
  }
  for (const terms of [...scenario.accounts, ...(scenario.mandates ?? [])]) {
    visit(terms.benchmark, (entry) => entry.benchmarks++);
    for (const key of [...limitKeys('byAsset'), 'restrictions'] as const)
      visit<unknown>(terms[key], (entry) => entry.bounds++);
    for (const limit of limitKeys('list').flatMap<Listed>((key) => terms[key] ?? [])) {
      if ('weights' in limit) visit(limit.weights, (entry) => entry.limits++);
    }
  }
  for (const { weights } of scenario.models ?? []) visit(weights, (entry) => entry.benchmarks++);
  for (const limit of scenario.firmLimits ?? []) visit(limit.weights, (entry) => entry.limits++);
  return [...found.values()].sort((a, b) => b.heldValue - a.heldValue);
}

export function without<T>(record: Record<string, T>, leaving: Set<string>): Record<string, T> {
  const isTouched = Object.keys(record).some((id) => leaving.has(id));
  return isTouched ? Object.fromEntries(Object.entries(record).filter(([id]) => !leaving.has(id))) : record;
}

/** A limit that loses all of its assets goes with them. */
export function limitsWithout<Item extends Listed>(limits: Item[], leaving: Set<string>): Item[] {
  const kept = limits.flatMap((limit) => {
    if (!('weights' in limit)) return [limit];
    const weights = without(limit.weights, leaving);
    if (weights === limit.weights) return [limit];
    return Object.keys(weights).length === 0 ? [] : [{ ...limit, weights }];
  });
  return kept.length === limits.length && kept.every((limit, index) => limit === limits[index]) ? limits : kept;
}

/** The same object if it names none of `leaving`, so that a save need not send it again. */
export function termsWithout<T extends Terms>(terms: T, leaving: Set<string>): T {
  if (leaving.size === 0) return terms;
  const stated: Partial<Account> = terms;
  const changes: Record<string, unknown> = {};
  for (const key of ['holdings', 'benchmark', 'restrictions', ...limitKeys('byAsset', 'list')] as const) {
    const before = stated[key];
    const after = Array.isArray(before)
      ? limitsWithout<Listed>(before, leaving)
      : before && without<unknown>(before, leaving);
    if (after !== before) changes[key] = after;
  }
  return Object.keys(changes).length === 0 ? terms : { ...terms, ...changes };
}
