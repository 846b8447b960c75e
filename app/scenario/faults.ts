import type { FieldPath } from '../errors.ts';
import { formatCount, formatNumber } from '../format.ts';
import { matrixFault } from '../linalg/matrix-file.ts';
import { SCENARIO_LIMITS, SMALLEST_DIVISOR } from '../parsing/limits.ts';
import { faultAt, listChoices, quote, suggest, type Fault } from '../parsing/wording.ts';
import { limitKeys } from '../terms/limits.ts';
import type { TagLimit } from '../terms/tag-limits.ts';
import { namesOf } from '../terms/tags.ts';
import type { Market } from './market-file.ts';
import { checkPositions, type Complaints } from './position-faults.ts';
import { isHypothetical, pricesOf } from './positions.ts';
import type { Account, Criterion, Scenario } from './scenario.ts';

const MOST_FAULTS = 100;

/** The names that the rest of a scenario may refer to. */
interface Names {
  assets: Set<string>;
  tags: Map<string, Set<string>>;
  scores: Set<string>;
}

function namesIn({ assets }: Market): Names {
  const tags = new Map<string, Set<string>>();
  for (const [tag, value] of assets.flatMap((asset) => Object.entries(asset.tags ?? {}))) {
    tags.set(tag, (tags.get(tag) ?? new Set<string>()).add(value));
  }
  const scores = new Set(namesOf(assets, 'scores'));
  return { assets: new Set(assets.map((asset) => asset.id)), tags, scores };
}

function* checkCounts({ market, accounts }: Scenario): Complaints {
  const over = (count: number, limit: number, things: string): string =>
    `has ${formatNumber(count)} ${things}; the limit is ${formatNumber(limit)}. Split the scenario.`;
  const [assets, weights] = [market.assets.length, market.assets.length * accounts.length];
  if (assets === 0) yield [['market', 'assets'], 'is empty. Add at least one asset.'];
  if (accounts.length === 0) yield [['accounts'], 'is empty. Add at least one account.'];
  if (assets > SCENARIO_LIMITS.assets) yield [['market', 'assets'], over(assets, SCENARIO_LIMITS.assets, 'assets')];
  if (accounts.length > SCENARIO_LIMITS.accounts) {
    yield [['accounts'], over(accounts.length, SCENARIO_LIMITS.accounts, 'accounts')];
  } else if (weights > SCENARIO_LIMITS.weights) {
    yield [['accounts'], over(weights, SCENARIO_LIMITS.weights, 'weights (accounts times assets)')];
  }
}

function* checkDistinct<Key extends string>(items: Record<Key, string>[], key: Key, path: FieldPath): Complaints {
  const firstUse = new Map<string, number>();
  for (const [at, item] of items.entries()) {
    const first = firstUse.get(item[key]);
    if (first === undefined) firstUse.set(item[key], at);
    else yield [[...path, at, key], `is a duplicate of ${path.at(-1)}[${first}].${key}. Give each its own ${key}.`];
  }
}

function* checkDivisor(value: number | undefined, path: FieldPath): Complaints {
  if (value !== undefined && value < SMALLEST_DIVISOR)
    yield [path, `must be at least ${SMALLEST_DIVISOR}, not ${value}.`];
}

function* checkLength(byAsset: number[] | undefined, size: number, path: FieldPath): Complaints {
  if (!byAsset || byAsset.length === size) return;
  const entries = formatCount(byAsset.length, 'entry', 'entries');
  yield [path, `has ${entries}; it needs ${size}, one for each of market.assets.`];
}

function* checkEstimates(owner: Market | Account, size: number, path: FieldPath): Complaints {
  yield* checkLength(owner.expectedReturns, size, [...path, 'expectedReturns']);
  for (const key of ['covariance', 'impact'] as const) {
    const fault = owner[key] && matrixFault(owner[key], size);
    if (fault) yield [[...path, key], `${fault}.`];
  }
}

function* checkAssetIds(byAsset: object | undefined, names: Names, path: FieldPath): Complaints {
  for (const id in byAsset) {
    if (names.assets.has(id)) continue;
    const fix = suggest(id, names.assets, 'Add it there, or remove it here.');
    yield [[...path, id], `names ${quote(id)}, which is not in market.assets. ${fix}`];
  }
}

function* checkName(name: string | undefined, kind: string, known: Iterable<string>, path: FieldPath): Complaints {
  const choices = [...known];
  if (name === undefined || choices.includes(name)) return;
  const otherwise = choices.length > 0 ? `Use ${listChoices(choices)}.` : 'Give it to the assets, or remove this.';
  yield [path, `is ${quote(name)}, but no asset has that ${kind}. ${suggest(name, choices, otherwise)}`];
}

function* checkTagLimit({ tag, value }: TagLimit, names: Names, path: FieldPath): Complaints {
  const values = names.tags.get(tag);
  if (values) yield* checkName(value, tag, values, [...path, 'value']);
  else yield* checkName(tag, 'tag', names.tags.keys(), [...path, 'tag']);
}

function* checkAccount(account: Account, size: number, names: Names, path: FieldPath): Complaints {
  if (isHypothetical(account)) yield* checkDivisor(account.budget, [...path, 'budget']);
  yield* checkEstimates(account, size, path);
  for (const key of ['positions', 'holdings', 'benchmark', 'restrictions', ...limitKeys('byAsset')] as const) {
    yield* checkAssetIds(account[key], names, [...path, key]);
  }
  for (const key of limitKeys('list')) {
    for (const [at, limit] of (account[key] ?? []).entries()) {
      if ('weights' in limit) yield* checkAssetIds(limit.weights, names, [...path, key, at, 'weights']);
      else yield* checkTagLimit(limit, names, [...path, key, at]);
    }
  }
}

function* checkCriterion(criterion: Criterion, weightCount: number, names: Names, path: FieldPath): Complaints {
  if ('score' in criterion) yield* checkName(criterion.score, 'score', names.scores, [...path, 'score']);
  if (criterion.criterion !== 'custom') return;
  const layout = 'A custom criterion acts on all weights, account after account.';
  const fault = matrixFault(criterion.matrix, weightCount);
  if (fault) yield [[...path, 'matrix'], `${fault}. ${layout}`];
  if (criterion.vector.length !== weightCount) {
    yield [[...path, 'vector'], `has ${criterion.vector.length} entries; it needs ${weightCount}. ${layout}`];
  }
}

function* checkScenario(scenario: Scenario): Complaints {
  const { market, accounts } = scenario;
  const size = market.assets.length;
  const names = namesIn(market);
  yield* checkCounts(scenario);
  yield* checkDivisor(scenario.holdingPeriod, ['holdingPeriod']);
  yield* checkDistinct(market.assets, 'id', ['market', 'assets']);
  yield* checkDistinct(accounts, 'id', ['accounts']);
  yield* checkDistinct(scenario.mandates ?? [], 'name', ['mandates']);
  if (size > 0) yield* checkEstimates(market, size, ['market']);
  yield* checkLength(market.blockImpact?.coefficients, size, ['market', 'blockImpact', 'coefficients']);
  yield* checkDistinct(scenario.models ?? [], 'name', ['models']);
  for (const [at, account] of accounts.entries()) {
    yield* checkAccount(account, size, names, ['accounts', at]);
    yield* checkPositions(account, pricesOf(market), ['accounts', at]);
  }
  for (const [at, limit] of (scenario.firmLimits ?? []).entries()) {
    yield* checkAssetIds(limit.weights, names, ['firmLimits', at, 'weights']);
    if (limit.relative) {
      const fix = 'Remove it, or give the limit to the accounts.';
      yield [['firmLimits', at, 'relative'], `cannot be true, since the firm has no benchmark. ${fix}`];
    }
  }
  for (const [at, criterion] of (scenario.selection ?? []).entries()) {
    yield* checkCriterion(criterion, size * accounts.length, names, ['selection', at]);
  }
}

/**
 * Where the fields of a well-typed scenario disagree: sizes, duplicate ids, and names that refer to nothing.
 * Limits that cannot hold together are no fault: they make the scenario infeasible.
 */
export function scenarioFaults(scenario: Scenario, most = MOST_FAULTS): Fault[] {
  const faults: Fault[] = [];
  for (const [field, complaint] of checkScenario(scenario)) {
    if (faults.push(faultAt(scenario, field, complaint)) >= most) break;
  }
  return faults;
}
