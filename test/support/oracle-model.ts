// A scenario in dense arrays, straight from the formulas of docs/reference/model.md. It shares no code with app/solver.
import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Account, Scenario } from '../../app/scenario/scenario.ts';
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

export function denseModel(scenario: Scenario) {
  const { market, holdingPeriod = 1 } = scenario;
  const { assets } = market;
  const own = <Value>(record: Record<string, Value> | undefined, key: string) =>
    record && Object.hasOwn(record, key) ? record[key] : undefined;
  const vectorOf = (byId?: Record<string, number>) => assets.map(({ id }) => own(byId, id) ?? 0);
  const rowOf = ({ weights, min = -Infinity, max = Infinity }: Limit) => ({
    coefficients: vectorOf(weights),
    min,
    max,
  });
  const tagRows = ({ tagLimits = [] }: Account): Row[] =>
    tagLimits.flatMap(({ tag, value, min = -Infinity, max = Infinity }) =>
      [...new Set(assets.map(({ tags }) => own(tags, tag)))]
        .filter((group) => group !== undefined && (value ?? group) === group)
        .map((group) => ({ coefficients: assets.map(({ tags }) => Number(own(tags, tag) === group)), min, max })),
    );
  const totalBudget = sum(scenario.accounts.map(({ budget }) => budget));
  const [covariance, impact] = [denseOf(market.covariance), denseOf(market.impact, holdingPeriod)];
  return {
    scenario,
    totalBudget,
    covariance,
    /** Costs and impact are already spread over the holding period. */
    costs: assets.map(({ linearCost = 0 }) => linearCost / holdingPeriod),
    /** In shares of the total budget. */
    firmRows: (scenario.firmLimits ?? [])
      .map(rowOf)
      .map((row) => ({ ...row, min: row.min / totalBudget, max: row.max / totalBudget })),
    accounts: scenario.accounts.map((account) => ({
      budget: account.budget,
      share: account.budget / totalBudget,
      riskAversion: account.riskAversion,
      returns: account.expectedReturns ?? market.expectedReturns,
      covariance: account.covariance ? denseOf(account.covariance) : covariance,
      impact: account.impact ? denseOf(account.impact, holdingPeriod) : impact,
      holdings: vectorOf(account.holdings),
      benchmark: vectorOf(account.benchmark),
      min: assets.map(({ id }) => own(account.bounds, id)?.min ?? account.minWeight ?? 0),
      max: assets.map(({ id }) => own(account.bounds, id)?.max ?? account.maxWeight ?? 1),
      maxTurnover: account.maxTurnover ?? Infinity,
      rows: [
        { coefficients: assets.map(() => 1), min: account.invested?.min ?? 1, max: account.invested?.max ?? 1 },
        ...(account.limits ?? []).map(rowOf),
        ...tagRows(account),
      ],
    })),
  };
}

export type DenseModel = ReturnType<typeof denseModel>;
export type DenseAccount = DenseModel['accounts'][number];

/** Weights laid out account after account, as one array an account. */
export function byAccount({ accounts, costs }: DenseModel, weights: ArrayLike<number>) {
  return accounts.map((_, v) => costs.map((_, k) => weights[v * costs.length + k]));
}
