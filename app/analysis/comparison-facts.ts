import { formatMoney, formatMoneyCompact, formatNumber } from '../format.ts';
import { GLOSSARY } from '../glossary.ts';
import { entry, multiply, type Matrix } from '../linalg/matrix.ts';
import { QUOTED_TRADE } from '../market/market-figures.ts';
import type { Run } from '../run/run.ts';
import { blockMove } from '../scenario/blocks.ts';
import type { AccountModel } from '../scenario/model.ts';
import { currencyOf, DEFAULT_SELECTION, type Account, type Criterion } from '../scenario/scenario.ts';
import { COST_KEYS } from '../terms/costs.ts';
import type { Entry } from '../terms/declaration.ts';
import { describeRule, entriesOf, rangeInForce, unitOfEntry } from '../terms/fields.ts';
import { hasShape, LIMIT_KEYS, type LimitKey } from '../terms/limits.ts';
import { spellRange, type Range } from '../terms/range.ts';
import { COSTS, LIMITS } from '../terms/registry.ts';
import { RESTRICTION_NAMES } from '../terms/restrictions.ts';
import { firmEntries } from '../terms/weighted-sums.ts';
import { MODE_NAMES, spellLevel, spellPlain, valueName } from './wording.ts';

/** A value in words, with whatever else tells it from another in `signature`. */
export interface Described {
  text: string;
  signature?: string;
}

export type FactValue = number | Described;

/** One input of a run, in a form that does not depend on the order of assets or on a default being spelt out. */
export type Fact = { label: string; spell?: (value: number) => string } & (
  | { kind: 'single'; value: FactValue | undefined }
  /** By id or name. With `shared`, only the keys that both runs have count: the others are told under "Assets". */
  | { kind: 'keyed'; entries: Map<string, FactValue>; noun: string; shared?: boolean }
  /** Figures of the order of 1 that stand for something too large to show. */
  | { kind: 'digest'; figures: number[] | undefined }
);

/** The positions, in one run's market, of the assets that every compared run has, in one agreed order. */
export type CommonAssets = number[];

const percent = (value: number): string => `${spellPlain(100 * value)}%`;
const basisPoints = (value: number): string => `${spellPlain(1e4 * value, 4)} bp`;

function single(label: string, value: number | string | undefined, spell?: (value: number) => string): Fact {
  return { label, kind: 'single', value: typeof value === 'string' ? { text: value } : value, spell };
}

function keyed(
  label: string,
  noun: string,
  entries: Iterable<[string, FactValue | undefined]>,
  spell?: Fact['spell'],
): Fact & { kind: 'keyed' } {
  const present = [...entries].filter((pair): pair is [string, FactValue] => pair[1] !== undefined);
  return { label, kind: 'keyed', noun, entries: new Map(present), spell };
}

function byAsset(label: string, run: Run, valueAt: (k: number) => FactValue | undefined, spell?: Fact['spell']): Fact {
  const entries = run.model.assets.map(({ id }, k): [string, FactValue] => [id, valueAt(k) ?? { text: 'none' }]);
  return { ...keyed(label, 'asset', entries, spell), shared: true };
}

function nonZero(weights: Record<string, number> = {}): [string, number][] {
  return Object.entries(weights).filter(([, weight]) => weight !== 0);
}

function range(sides: Range, spell: (value: number) => string, more = ''): Described {
  return { text: spellRange(sides, spell, 'any'), signature: `${sides.min}|${sides.max}|${more}` };
}

/** Names that repeat get a number, so that neither entry hides the other. */
function distinct<Value>(entries: [string, Value][]): [string, Value][] {
  const seen = new Map<string, number>();
  return entries.map(([name, value]) => {
    const count = (seen.get(name) ?? 0) + 1;
    seen.set(name, count);
    return [count === 1 ? name : `${name} (${count})`, value];
  });
}

/** Without `spell`, each is in its own unit. */
function limitEntries(entries: Entry[], spell?: (value: number) => string): [string, Described][] {
  return distinct(
    entries.map((entry) => {
      const covers = typeof entry.covers === 'string' ? entry.covers : JSON.stringify(nonZero(entry.covers).sort());
      return [entry.name, range(entry, spell ?? (unitOfEntry(entry) === 'percent' ? percent : spellPlain), covers)];
    }),
  );
}

function limitFact(account: Account, key: LimitKey): Fact {
  const { label } = LIMITS[key];
  if (hasShape(key, 'number')) return single(label, account[key] ?? LIMITS[key].fallback, percent);
  if (hasShape(key, 'range')) return { label, kind: 'single', value: range(rangeInForce(account, key), percent) };
  if (hasShape(key, 'rule'))
    return keyed(
      label,
      LIMITS[key].noun,
      describeRule(account, key).map(([name, text]) => [name, { text }]),
    );
  return keyed(label, LIMITS[key].noun, limitEntries(entriesOf(account, key)));
}

function criterionEntry({ weight = 1, ...criterion }: Criterion): [string, Described] {
  const kind = criterion.criterion;
  const name = kind === 'custom' ? 'Custom' : GLOSSARY[kind === 'game' ? 'selectionGame' : kind].name;
  const score = 'score' in criterion ? criterion.score : undefined;
  const terms = 'matrix' in criterion ? JSON.stringify([criterion.matrix, criterion.vector]) : '';
  return [
    score ? `${name} (${score})` : name,
    { text: `weight ${spellPlain(weight)}`, signature: `${weight}|${terms}` },
  ];
}

/**
 * What a matrix holds off its diagonal, among the common assets: its product with one fixed, irregular vector, on the
 * scale of correlations. It is the same for a factor model and its dense form, and takes one product to find.
 */
function offDiagonal(matrix: Matrix, common: CommonAssets): number[] {
  const diagonal = common.map((k) => entry(matrix, k, k));
  const scales = diagonal.map((value) => Math.sqrt(Math.abs(value)) || 1);
  const probe = new Float64Array(matrix.size);
  common.forEach((k, at) => (probe[k] = Math.sin(at + 1) / scales[at]));
  const product = multiply(matrix, probe);
  return common.map((k, at) => (product[k] - diagonal[at] * probe[k]) / scales[at]);
}

type Estimates = Pick<AccountModel, 'expectedReturns' | 'covariance' | 'impact'>;

/** With `own`, an account's views: those that it does not have are left empty. */
function estimateFacts(run: Run, estimates: Partial<Estimates>, common: CommonAssets, own: boolean): Fact[] {
  const { expectedReturns, covariance, impact } = estimates;
  const named = (label: string): string => (own ? `Own ${label.toLowerCase()}` : label);
  const column = (label: string, valueAt: ((k: number) => number) | undefined, spell: Fact['spell']): Fact =>
    valueAt ? byAsset(named(label), run, valueAt, spell) : keyed(named(label), 'asset', []);
  return [
    column('Expected returns', expectedReturns && ((k) => expectedReturns[k]), (value) => spellLevel(value, 'percent')),
    column('Volatility', covariance && ((k) => Math.sqrt(Math.abs(entry(covariance, k, k)))), (value) =>
      spellLevel(value, 'percent'),
    ),
    { label: named('Correlations'), kind: 'digest', figures: covariance && offDiagonal(covariance, common) },
    column('Impact of trading 10m', impact && ((k) => QUOTED_TRADE * entry(impact, k, k)), basisPoints),
    { label: named('Cross-impact'), kind: 'digest', figures: impact && offDiagonal(impact, common) },
  ];
}

function spellRecord(record: Record<string, string | number> | undefined): Described | undefined {
  const pairs = Object.entries(record ?? {}).sort();
  return pairs.length > 0 ? { text: pairs.map((pair) => pair.join(' ')).join(', ') } : undefined;
}

export function marketFacts(run: Run, common: CommonAssets): Fact[] {
  const { assets, blockImpact, estimation } = run.scenario.market;
  const window = estimation?.window;
  return [
    keyed(
      'Assets',
      'asset',
      assets.map(({ id }) => [id, { text: '' }]),
    ),
    single('Data window', window && `${window.from} to ${window.to}, ${window.frequency}`),
    single('Returns estimator', estimation?.returns),
    single('Covariance estimator', estimation?.covariance),
    single('Impact estimator', estimation?.impact),
    ...estimateFacts(run, run.model, common, false),
    single('Block impact exponent', blockImpact?.exponent),
    byAsset('Block impact of trading 10m', run, (k) => blockMove(run.model, k, QUOTED_TRADE), basisPoints),
    ...COST_KEYS.map((key) => byAsset(`${COSTS[key].label}s`, run, (k) => assets[k][key] ?? 0, basisPoints)),
    byAsset('Prices', run, (k) => assets[k].price),
    byAsset(
      'Daily traded value',
      run,
      (k) => assets[k].tradedValue,
      (value) => formatMoneyCompact(value, currencyOf(run.scenario)),
    ),
    byAsset('Lot sizes', run, (k) => assets[k].lotSize),
    byAsset('Restrictions', run, (k) => assets[k].restriction && { text: RESTRICTION_NAMES[assets[k].restriction] }),
    byAsset('Tags', run, (k) => spellRecord(assets[k].tags)),
    byAsset('Scores', run, (k) => spellRecord(assets[k].scores)),
  ];
}

export function firmFacts({ scenario, model, summary }: Run): Fact[] {
  const currency = currencyOf(scenario);
  return [
    single('Mode', MODE_NAMES[summary.mode]),
    single('Currency', currency),
    keyed(
      'Accounts',
      'account',
      scenario.accounts.map(({ id }) => [id, { text: '' }]),
    ),
    single('Holding period', model.holdingPeriod, (years) => `${spellPlain(years)} ${years === 1 ? 'year' : 'years'}`),
    single(GLOSSARY.cashReturn.name, scenario.cashReturn ?? 0, percent),
    single(GLOSSARY.maxParticipation.name, scenario.maxParticipation, percent),
    keyed(
      'Firm limits',
      'limit',
      limitEntries(firmEntries(model.firmLimits), (value) => formatMoney(value, currency)),
    ),
    keyed('Selection', 'rule', distinct((scenario.selection ?? DEFAULT_SELECTION).map(criterionEntry))),
    single('Allowance', model.allowance, basisPoints),
  ];
}

export function solverFacts({ summary: { settings } }: Run): Fact[] {
  return [
    single('Method', GLOSSARY[settings.method].name),
    single('Tolerance', settings.tolerance, (value) => value.toExponential()),
    single('Time limit', settings.timeLimit, (seconds) => `${spellPlain(seconds)} s`),
    single('Most steps', settings.maxIterations, formatNumber),
  ];
}

export function accountFacts(run: Run, v: number, common: CommonAssets): Fact[] {
  const account: Account = run.scenario.accounts[v];
  const resolved = run.model.accounts[v];
  const [{ aims }, { driftBands }] = [resolved, account];
  const money = (value: number): string => formatMoney(value, currencyOf(run.scenario));
  const views = {
    expectedReturns: account.expectedReturns && resolved.forecasts,
    covariance: account.covariance && resolved.covariance,
    impact: account.impact && resolved.impact,
  };
  return [
    single(valueName(!resolved.shares), account.budget, money),
    single('Cash', account.cash, money),
    keyed('Shares', 'position', nonZero(account.positions)),
    single('Deposit or withdrawal', account.cashFlow || undefined, money),
    single('Set aside', account.setAside ? 'Yes' : 'No'),
    single('Objective', account.objective === 'track' ? 'Track the benchmark' : 'Utility'),
    single('Drift band', driftBands?.absolute, percent),
    single('Relative drift band', driftBands?.relative, percent),
    single('Risk aversion', account.riskAversion),
    keyed('Holdings', 'holding', nonZero(account.holdings), percent),
    keyed('Benchmark', 'asset', nonZero(account.benchmark), percent),
    ...LIMIT_KEYS.map((key) => limitFact(account, key)),
    single('Aims', `stability ${aims.stability}, score ${aims.score}, overlap ${aims.overlap}`),
    ...estimateFacts(run, views, common, true),
  ];
}
