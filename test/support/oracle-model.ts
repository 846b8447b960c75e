// A scenario in dense arrays, straight from the formulas of docs/reference/model.md. It shares no code with app/solver.
import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Asset } from '../../app/scenario/market-file.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
import type { TagLimit } from '../../app/terms/tag-limits.ts';
import type { Limit } from '../../app/terms/weighted-sums.ts';

export interface Row {
  coefficients: number[];
  min: number;
  max: number;
}

export const sum = (values: number[]) => values.reduce((total, value) => total + value, 0);
export const dot = (a: number[], b: number[]) => a.reduce((total, value, k) => total + value * b[k], 0);
export const minus = (a: number[], b: number[]) => a.map((value, k) => value - b[k]);
export const times = (matrix: number[][], x: number[]) => matrix.map((row) => dot(row, x));
export const transposed = (matrix: number[][]) => matrix.map((_, j) => matrix.map((row) => row[j]));

/** `Σ weights[v] × vectors[v]`. */
export const mix = (weights: number[], vectors: number[][]) =>
  vectors[0].map((_, k) => sum(vectors.map((vector, v) => weights[v] * vector[k])));

export function denseOf({ dense, loadings, diagonal }: MatrixFile, divisor = 1) {
  const places = [...(dense ?? loadings ?? diagonal)!.keys()];
  const entry = (i: number, j: number) =>
    dense?.[i][j] ?? (loadings ? dot(loadings[i], loadings[j]) : 0) + (i === j ? (diagonal?.[i] ?? 0) : 0);
  return places.map((i) => places.map((j) => entry(i, j) / divisor));
}

const own = <Value>(record: Record<string, Value> | undefined, key: string) =>
  record && Object.hasOwn(record, key) ? record[key] : undefined;
const vectorOf = (assets: Asset[], byId?: Record<string, number>) => assets.map(({ id }) => own(byId, id) ?? 0);

function rowOf(coefficients: number[], limit: Omit<Limit, 'weights'>, benchmark: number[] = []): Row {
  const { min = -Infinity, max = Infinity, relative } = limit;
  const origin = relative ? dot(coefficients, benchmark) : 0;
  return { coefficients, min: min + origin, max: max + origin };
}

function rowsOf({ invested, limits = [], tagLimits = [] }: Account, assets: Asset[], benchmark: number[]) {
  const groupsOf = ({ tag, value }: TagLimit) =>
    [...new Set(assets.map(({ tags }) => own(tags, tag)))]
      .filter((group) => group !== undefined && (value ?? group) === group)
      .map((group) => assets.map(({ tags }) => Number(own(tags, tag) === group)));
  return [
    { coefficients: assets.map(() => 1), min: invested?.min ?? 1, max: invested?.max ?? 1 },
    ...limits.map((limit) => rowOf(vectorOf(assets, limit.weights), limit, benchmark)),
    ...tagLimits.flatMap((limit) => groupsOf(limit).map((group) => rowOf(group, limit, benchmark))),
  ];
}

/** Restrictions come after every other bound. */
function boundsOf(account: Account, assets: Asset[], holdings: number[], benchmark: number[]) {
  const { minWeight = 0, maxWeight = 1, maxActiveWeight = Infinity } = account;
  const ranges = assets.map(({ id, restriction }, k) => {
    const { min = minWeight, max = maxWeight } = own(account.bounds, id) ?? {};
    let range = [Math.max(min, benchmark[k] - maxActiveWeight), Math.min(max, benchmark[k] + maxActiveWeight)];
    for (const rule of [own(account.restrictions, id), restriction]) {
      if (rule === 'noBuy' || rule === 'frozen') range = range.map((bound) => Math.min(bound, holdings[k]));
      if (rule === 'noSell' || rule === 'frozen') range = range.map((bound) => Math.max(bound, holdings[k]));
    }
    return range;
  });
  return { min: ranges.map(([min]) => min), max: ranges.map(([, max]) => max) };
}

export function denseModel(scenario: Scenario) {
  const { market, holdingPeriod = 1, cashReturn = 0, maxParticipation } = scenario;
  const { assets, blockImpact } = market;
  const budgets = scenario.accounts.map(({ budget, cashFlow = 0 }) => budget + cashFlow);
  const totalBudget = sum(budgets);
  const [covariance, impact] = [denseOf(market.covariance), denseOf(market.impact, holdingPeriod)];
  const accounts = scenario.accounts.map((account, v) => {
    const budget = budgets[v];
    const holdings = vectorOf(assets, account.holdings).map((weight) => weight * (account.budget / budget));
    const benchmark = vectorOf(assets, account.benchmark);
    const forecasts = account.expectedReturns ?? market.expectedReturns;
    return {
      budget,
      share: budget / totalBudget,
      riskAversion: account.riskAversion,
      /** Over the return on cash. */
      returns: forecasts.map((forecast) => (account.objective === 'track' ? 0 : forecast - cashReturn)),
      covariance: account.covariance ? denseOf(account.covariance) : covariance,
      impact: account.impact ? denseOf(account.impact, holdingPeriod) : impact,
      holdings,
      benchmark,
      ...boundsOf(account, assets, holdings, benchmark),
      maxTurnover: (account.maxTurnover ?? Infinity) + Math.abs(account.cashFlow ?? 0) / budget / 2,
      maxGross: account.maxGross ?? Infinity,
      riskCaps: [
        { cap: account.maxTrackingError ?? Infinity, centre: benchmark },
        { cap: account.maxRisk ?? Infinity, centre: assets.map(() => 0) },
      ].filter(({ cap }) => cap < Infinity),
      rows: rowsOf(account, assets, benchmark),
    };
  });
  return {
    scenario,
    totalBudget,
    covariance,
    /** Costs and impact are already spread over the holding period. */
    costs: assets.map(({ linearCost = 0 }) => linearCost / holdingPeriod),
    blockCoefficients: assets.map((_, k) => (blockImpact?.coefficients[k] ?? 0) / holdingPeriod),
    blockExponent: blockImpact?.exponent ?? 1,
    borrowCosts: assets.map(({ borrowCost = 0 }) => borrowCost),
    /** These two are in shares of the total budget. */
    firmRows: (scenario.firmLimits ?? [])
      .map((limit) => rowOf(vectorOf(assets, limit.weights), limit))
      .map((row) => ({ ...row, min: row.min / totalBudget, max: row.max / totalBudget })),
    blockCaps: assets.map(({ tradedValue }) =>
      maxParticipation === undefined || tradedValue === undefined
        ? Infinity
        : (maxParticipation * tradedValue) / totalBudget,
    ),
    accounts,
  };
}

export type DenseModel = ReturnType<typeof denseModel>;
export type DenseAccount = DenseModel['accounts'][number];

/** Weights laid out account after account, as one array an account. */
export function byAccount({ accounts, costs }: DenseModel, weights: ArrayLike<number>) {
  return accounts.map((_, v) => costs.map((_, k) => weights[v * costs.length + k]));
}

/** Each risk cap, with the risk of these weights and its gradient. */
export function riskCapsAt({ riskCaps, covariance }: DenseAccount, weights: number[]) {
  return riskCaps.map(({ cap, centre }) => {
    const product = times(covariance, minus(weights, centre));
    const risk = Math.sqrt(Math.max(0, dot(minus(weights, centre), product)));
    return { cap, risk, gradient: product.map((value) => risk && value / risk) };
  });
}
