// Adds the convex terms to a random scenario, each set so that the anchors, one portfolio an account, stay feasible.
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import { RESTRICTIONS } from '../../app/terms/restrictions.ts';
import { denseModel, dot, minus, sum, times, type DenseAccount } from './oracle-model.ts';
import type { Random } from './seeded.ts';

/** The field that states each. */
export const CONVEX_FIELDS = {
  trackingCap: 'maxTrackingError',
  riskCap: 'maxRisk',
  gross: 'maxGross',
  activeWeights: 'maxActiveWeight',
  relativeLimits: 'relative',
  restrictions: 'restrictions',
  tracking: 'objective',
  cashFlow: 'cashFlow',
  borrowCosts: 'borrowCost',
  cashReturn: 'cashReturn',
  blocks: 'blockImpact',
  participation: 'maxParticipation',
};
export type ConvexTerm = keyof typeof CONVEX_FIELDS;
export const CONVEX_TERMS = Object.keys(CONVEX_FIELDS) as ConvexTerm[];

const BLOCK_EXPONENTS = [0.25, 0.5, 0.5, 0.6, 0.8, 1];

type Has = (term: ConvexTerm) => boolean;

/** Caps about a benchmark that is far from the anchor would be too loose to bind. */
function withNearBenchmark(account: Account, anchor: number[], ids: string[]): Account {
  const { benchmark } = account;
  if (!benchmark) return account;
  const near = ids.map((id, k) => [id, 0.9 * anchor[k] + 0.1 * (benchmark[id] ?? 0)]);
  return { ...account, benchmark: Object.fromEntries(near) };
}

/** The same limits, stated as differences from the benchmark. */
function relativeLimits(account: Account, { rows, benchmark }: DenseAccount): Partial<Account> {
  const { limits = [], tagLimits = [] } = account;
  const restated = (first: number) => (limit, at: number) => {
    const origin = dot(rows[first + at].coefficients, benchmark);
    const sides = ['min', 'max'].filter((side) => limit[side] !== undefined);
    return { ...limit, relative: true, ...Object.fromEntries(sides.map((side) => [side, limit[side] - origin])) };
  };
  return { limits: limits.map(restated(1)), tagLimits: tagLimits.map(restated(1 + limits.length)) };
}

/** Restrictions that allow these trades. A frozen asset also gets a minimum that it could not reach, which must yield. */
function restrictions({ bounds }: Account, trades: number[], ids: string[], random: Random): Partial<Account> {
  const allowing = (trade: number) => (trade === 0 ? random.pick([...RESTRICTIONS]) : trade > 0 ? 'noSell' : 'noBuy');
  const rules = ids.flatMap((id, k) => (random.chance(0.25) ? [[id, allowing(trades[k])] as const] : []));
  const unreachable = rules.filter(([, rule]) => rule === 'frozen').map(([id]) => [id, { min: 1.5 }]);
  return { restrictions: Object.fromEntries(rules), bounds: { ...bounds, ...Object.fromEntries(unreachable) } };
}

/** The account as it was before this share of its budget came in. */
function beforeCashFlow({ budget, holdings = {} }: Account, flow: number): Partial<Account> {
  const before = Object.entries(holdings).map(([id, weight]) => [id, weight / (1 - flow)]);
  return { budget: budget * (1 - flow), cashFlow: budget * flow, holdings: Object.fromEntries(before) };
}

function accountTerms(
  account: Account,
  dense: DenseAccount,
  anchor: number[],
  ids: string[],
  random: Random,
  has: Has,
) {
  const some = (term: ConvexTerm) => has(term) && random.chance(0.75);
  const active = minus(anchor, dense.benchmark);
  const above = (value: number) => value * random.uniform(1, 1.2) + 1e-3;
  const riskOf = (weights: number[]) => Math.sqrt(Math.max(0, dot(weights, times(dense.covariance, weights))));
  return {
    ...(some('trackingCap') && { maxTrackingError: above(riskOf(active)) }),
    ...(some('riskCap') && { maxRisk: above(riskOf(anchor)) }),
    ...(some('gross') && { maxGross: sum(anchor) + random.pick([0, 0.1, 0.6]) }),
    ...(some('activeWeights') && { maxActiveWeight: above(Math.max(...active.map(Math.abs))) }),
    ...(some('relativeLimits') && relativeLimits(account, dense)),
    ...(some('restrictions') && restrictions(account, minus(anchor, dense.holdings), ids, random)),
    ...(some('cashFlow') && beforeCashFlow(account, random.uniform(-0.3, 0.3))),
    ...(has('tracking') && random.chance(0.4) && { objective: 'track' as const }),
  };
}

export function withConvexTerms(scenario: Scenario, anchors: number[][], random: Random, terms: readonly string[]) {
  const has: Has = (term) => terms.includes(term);
  if (!CONVEX_TERMS.some(has)) return scenario;
  const { market } = scenario;
  const ids = market.assets.map(({ id }) => id);
  const drawn = scenario.accounts.map((account, v) => withNearBenchmark(account, anchors[v], ids));
  const { accounts, totalBudget } = denseModel({ ...scenario, accounts: drawn });
  const [exponent, maxParticipation] = [random.pick(BLOCK_EXPONENTS), random.uniform(0.05, 0.3)];
  const typicalBlock = totalBudget / ids.length;
  const blockOf = (k: number, sign: number) =>
    sum(accounts.map(({ budget, holdings }, v) => budget * Math.max(0, sign * (anchors[v][k] - holdings[k]))));
  const blockCap = (k: number) => Math.max(blockOf(k, 1), blockOf(k, -1)) + typicalBlock * random.uniform(0.001, 0.2);
  const assets = market.assets.map((asset, k) => ({
    ...asset,
    ...(has('borrowCosts') && random.chance(0.8) && { borrowCost: random.uniform(0.002, 0.05) }),
    ...(has('participation') && random.chance(0.8) && { tradedValue: blockCap(k) / maxParticipation }),
  }));
  const coefficients = ids.map(() => (random.chance(0.8) ? random.uniform(0.001, 0.03) / typicalBlock ** exponent : 0));
  const result: Scenario = {
    ...scenario,
    market: { ...market, assets, ...(has('blocks') && { blockImpact: { exponent, coefficients } }) },
    accounts: drawn.map((account, v) => ({
      ...account,
      ...accountTerms(account, accounts[v], anchors[v], ids, random, has),
    })),
    ...(has('cashReturn') && { cashReturn: random.uniform(-0.01, 0.08) }),
    ...(has('participation') && { maxParticipation }),
  };
  return result;
}
