import { groupBy } from '../collections.ts';
import { formatCount, formatNumber } from '../format.ts';
import type { Run } from '../run/run.ts';
import {
  accountFacts,
  firmFacts,
  marketFacts,
  solverFacts,
  type CommonAssets,
  type Fact,
  type FactValue,
} from './comparison-facts.ts';
import { spellPlain } from './wording.ts';

/** An input that is not the same in all runs. */
export interface InputDifference {
  /** "Market", "Firm", "Solver", an account's id, or "120 more accounts". */
  subject: string;
  label: string;
  /** One a run, in words. The first is the baseline's, and the others say how they differ from it. */
  values: string[];
  /** One a run: whether it differs from the baseline. */
  changed: boolean[];
}

const SAME = 'Same';
const ABSENT = '–';
const MOST_EXAMPLES = 3;
/** When more accounts differ in one input, the rest are only counted. */
const MOST_ACCOUNTS = 5;

function sameValue(a: FactValue | undefined, b: FactValue | undefined): boolean {
  // A volatility from a factor model and from its dense form differ by rounding.
  if (typeof a === 'number' && typeof b === 'number')
    return Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b));
  if (typeof a !== 'object' || typeof b !== 'object') return a === b;
  return (a.signature ?? a.text) === (b.signature ?? b.text);
}

function spell(fact: Fact, value: FactValue | undefined): string {
  if (value === undefined) return 'None';
  return typeof value === 'number' ? (fact.spell ?? spellPlain)(value) : value.text;
}

function describe(fact: Fact): string {
  if (fact.kind === 'single') return spell(fact, fact.value);
  if (fact.kind === 'digest') return fact.figures ? 'Baseline' : 'None';
  if (fact.entries.size === 0) return 'None';
  const [[name, value]] = fact.entries;
  return fact.entries.size === 1 ? `${name} ${spell(fact, value)}`.trim() : formatCount(fact.entries.size, fact.noun);
}

type Keyed = Fact & { kind: 'keyed' };

function describeEntry(baseline: Keyed, fact: Keyed, key: string): string {
  const [before, after] = [baseline.entries.get(key), fact.entries.get(key)];
  if (after === undefined) return `${key} removed`;
  if (before === undefined) return `${key} added ${spell(fact, after) && `(${spell(fact, after)})`}`.trim();
  const [from, to] = [spell(baseline, before), spell(fact, after)];
  return from === to ? `${key} changed` : `${key} ${from} → ${to}`;
}

function keyedChange(baseline: Keyed, fact: Keyed): string | undefined {
  if (baseline.shared !== fact.shared) return describe(fact);
  const keys = fact.shared
    ? [...fact.entries.keys()].filter((key) => baseline.entries.has(key))
    : [...new Set([...fact.entries.keys(), ...baseline.entries.keys()])];
  const changed = keys.filter((key) => !sameValue(baseline.entries.get(key), fact.entries.get(key))).sort();
  if (changed.length === 0) return undefined;
  const examples = changed.slice(0, MOST_EXAMPLES).map((key) => describeEntry(baseline, fact, key));
  const rest = changed.length - examples.length;
  return [...examples, ...(rest > 0 ? [`and ${formatNumber(rest)} more`] : [])].join('; ');
}

/** How `fact` differs from the same input of the baseline, or undefined if it does not. */
function changeOf(baseline: Fact, fact: Fact): string | undefined {
  if (baseline.kind === 'keyed' && fact.kind === 'keyed') return keyedChange(baseline, fact);
  if (baseline.kind === 'digest' && fact.kind === 'digest') {
    const [before, after] = [baseline.figures, fact.figures];
    if (!before || !after) return before === after ? undefined : after ? 'Given' : 'None';
    return before.some((figure, at) => Math.abs(figure - after[at]) > 1e-9) ? 'Different' : undefined;
  }
  const same = baseline.kind === 'single' && fact.kind === 'single' && sameValue(baseline.value, fact.value);
  return same ? undefined : describe(fact);
}

/** `facts` has each run's list, or undefined where a run lacks the subject; the first that has it is the baseline. */
function differences(subject: string, facts: (Fact[] | undefined)[]): InputDifference[] {
  const baseline = facts.find((list) => list !== undefined) ?? [];
  return baseline.flatMap((first, at) => {
    const changes = facts.map((list) => (list && list !== baseline ? changeOf(first, list[at]) : undefined));
    if (changes.every((change) => change === undefined)) return [];
    const values = facts.map(
      (list, run) => changes[run] ?? (!list ? ABSENT : list === baseline ? describe(first) : SAME),
    );
    return [{ subject, label: first.label, values, changed: changes.map((change) => change !== undefined) }];
  });
}

function abridge(rows: InputDifference[]): InputDifference[] {
  if (rows.length <= MOST_ACCOUNTS + 1) return rows;
  const rest = rows.slice(MOST_ACCOUNTS);
  const counts = rest[0].changed.map((_, run) => rest.filter((row) => row.changed[run]).length);
  const summary = {
    subject: `${formatNumber(rest.length)} more accounts`,
    label: rest[0].label,
    values: counts.map((count, run) => (count > 0 ? `Different in ${formatNumber(count)}` : run === 0 ? ABSENT : SAME)),
    changed: counts.map((count) => count > 0),
  };
  return [...rows.slice(0, MOST_ACCOUNTS), summary];
}

/** Each id, in the order first met, with its position in each list. */
export function matchById(lists: { id: string }[][]): Map<string, (number | undefined)[]> {
  const matches = new Map<string, (number | undefined)[]>();
  lists.forEach((list, run) =>
    list.forEach(({ id }, position) => {
      const positions = matches.get(id) ?? lists.map(() => undefined);
      matches.set(
        id,
        positions.map((known, at) => (at === run ? position : known)),
      );
    }),
  );
  return matches;
}

function commonAssets(runs: Run[]): CommonAssets[] {
  const matches = [...matchById(runs.map((run) => run.model.assets)).values()];
  const common = matches.filter((positions): positions is number[] => !positions.includes(undefined));
  return runs.map((_, run) => common.map((positions) => positions[run]));
}

function accountDifferences(runs: Run[], common: CommonAssets[]): InputDifference[] {
  const rows = [...matchById(runs.map((run) => run.model.accounts))].flatMap(([id, positions]) => {
    const facts = positions.map((v, run) => (v === undefined ? undefined : accountFacts(runs[run], v, common[run])));
    return differences(id, facts);
  });
  return [...groupBy(rows, ({ label }) => label).values()].flatMap(abridge);
}

/** The inputs that differ from the first run's. Assets and accounts are matched by id, so their order never counts. */
export function compareInputs(runs: Run[]): InputDifference[] {
  const common = commonAssets(runs);
  return [
    ...differences('Firm', runs.map(firmFacts)),
    ...differences(
      'Market',
      runs.map((run, at) => marketFacts(run, common[at])),
    ),
    ...accountDifferences(runs, common),
    ...differences('Solver', runs.map(solverFacts)),
  ];
}
