import type { MatrixFile } from '../../app/linalg/matrix-file.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';

// A run's figures by plain sums over the scenario file, sharing no code with the product.

export const total = (values: number[]) => values.reduce((sum, value) => sum + value, 0);

function entry({ dense, loadings, diagonal }: MatrixFile, i: number, j: number) {
  if (dense) return dense[i][j];
  return (i === j ? (diagonal?.[i] ?? 0) : 0) + total(loadings?.[i].map((value, f) => value * loadings[j][f]) ?? []);
}

const form = (x: number[], matrix: MatrixFile, y: number[]) =>
  total(x.map((left, i) => total(y.map((right, j) => left * entry(matrix, i, j) * right))));

/** `weights` is account after account. Without it, the figures are those of keeping the holdings. */
export function plainFigures(
  { market, accounts, holdingPeriod = 1, cashReturn = 0 }: Scenario,
  weights?: ArrayLike<number>,
) {
  const vector = (byAsset = {}) =>
    market.assets.map(({ id }) => new Map<string, number>(Object.entries(byAsset)).get(id) ?? 0);
  const held = accounts.map(({ holdings }) => vector(holdings));
  const target = held.map((row, v) => row.map((holding, k) => weights?.[v * row.length + k] ?? holding));
  const trades = target.map((row, v) => row.map((weight, k) => weight - held[v][k]));
  const budget = total(accounts.map((account) => account.budget));
  const pool = (rows: number[][]) =>
    market.assets.map((_, k) => total(accounts.map((account, v) => account.budget * rows[v][k])));
  const [buys, sells] = [1, -1].map((sign) => pool(trades.map((row) => row.map((trade) => Math.max(0, sign * trade)))));
  const { exponent = 1, coefficients = [] } = market.blockImpact ?? {};
  const blockCost = (row: number[], blockOf: (k: number) => number) =>
    total(row.map((trade, k) => Math.abs(trade) * (coefficients[k] ?? 0) * blockOf(k) ** exponent));
  const each = accounts.map((account, v) => {
    const {
      expectedReturns = market.expectedReturns,
      covariance = market.covariance,
      impact = market.impact,
    } = account;
    const active = vector(account.benchmark).map((weight, k) => target[v][k] - weight);
    const fees = total(trades[v].map((trade, k) => Math.abs(trade) * (market.assets[k].linearCost ?? 0)));
    const cost =
      form(trades[v], impact, pool(trades)) +
      blockCost(trades[v], (k) => (trades[v][k] > 0 ? buys[k] : sells[k])) +
      fees;
    const returnOf = (row: number[]) =>
      total(row.map((weight, k) => weight * expectedReturns[k])) + cashReturn * (1 - total(row));
    const expectedReturn = returnOf(target[v]);
    const shorts = target[v].map((weight) => Math.max(0, -weight));
    const borrowCost = total(shorts.map((weight, k) => weight * (market.assets[k].borrowCost ?? 0)));
    const earned = account.objective === 'track' ? 0 : expectedReturn;
    return {
      expectedReturn,
      cost,
      costAlone:
        account.budget * form(trades[v], impact, trades[v]) +
        blockCost(trades[v], (k) => account.budget * Math.abs(trades[v][k])) +
        fees,
      volatility: Math.sqrt(form(target[v], covariance, target[v])),
      turnover: total(trades[v].map(Math.abs)) / 2,
      trackingError: Math.sqrt(form(active, covariance, active)),
      activeReturn: expectedReturn - returnOf(vector(account.benchmark)),
      activeShare: total([...active, total(active)].map(Math.abs)) / 2,
      largestActive: Math.max(...active.map(Math.abs)),
      long: total(target[v].filter((weight) => weight > 0)),
      short: total(shorts),
      gross: total(target[v].map(Math.abs)),
      borrowCost,
      netReturn: expectedReturn - borrowCost - cost / holdingPeriod,
      utility:
        earned - borrowCost - (account.riskAversion / 2) * form(active, covariance, active) - cost / holdingPeriod,
    };
  });
  const mean = (key: keyof (typeof each)[number]) =>
    total(each.map((figures, v) => figures[key] * accounts[v].budget)) / budget;
  const pooledActive = pool(
    accounts.map(({ benchmark }, v) => vector(benchmark).map((weight, k) => (target[v][k] - weight) / budget)),
  );
  const firm = {
    expectedReturn: mean('expectedReturn'),
    cost: mean('cost'),
    costAlone: mean('costAlone'),
    volatility: Math.sqrt(form(pool(target), market.covariance, pool(target))) / budget,
    turnover: mean('turnover'),
    trackingError: Math.sqrt(form(pooledActive, market.covariance, pooledActive)),
    activeReturn: mean('activeReturn'),
    activeShare: total([...pooledActive, total(pooledActive)].map(Math.abs)) / 2,
    largestActive: Math.max(...pooledActive.map(Math.abs)),
    long: mean('long'),
    short: mean('short'),
    gross: mean('gross'),
    borrowCost: mean('borrowCost'),
    netReturn: mean('netReturn'),
    utility: mean('utility'),
  };
  return {
    budget,
    firm,
    accounts: each,
    target,
    buys,
    sells,
    pooledTrade: pool(trades),
    pooled: pool(target).map((amount) => amount / budget),
  };
}
