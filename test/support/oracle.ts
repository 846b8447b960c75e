// Checks weights against a scenario by linear programs alone, sharing no code with app/solver.
import { loadLinearSolver } from '../../app/linalg/linear-program.ts';
import type { SparseRow } from '../../app/linalg/sparse-row.ts';
import type { Mode } from '../../app/run/outcome.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { byAccount, denseModel, dot, minus, mix, sum, times, transposed } from './oracle-model.ts';
import type { DenseAccount, DenseModel, Row } from './oracle-model.ts';

/** GLPK's tolerances are about 1e-7 and absolute, so weights and costs both go to it magnified. */
const MAGNIFICATION = 1e4;

function toSparse({ coefficients, min, max }: Row): SparseRow {
  const indices = Int32Array.from(coefficients.keys()).filter((j) => coefficients[j] !== 0);
  const values = Float64Array.from(indices, (j) => coefficients[j]);
  return { indices, values, min: MAGNIFICATION * min, max: MAGNIFICATION * max };
}

/** The least `cost'x`, by GLPK. */
export async function minimum(cost: number[], min: number[], max: number[], rows: Row[]) {
  const magnified = (values: number[]) => Float64Array.from(values, (value) => MAGNIFICATION * value);
  const program = { cost: magnified(cost), min: magnified(min), max: magnified(max), rows: rows.map(toSparse) };
  const outcome = (await loadLinearSolver())(program);
  if (outcome.status !== 'optimal') throw new Error(`The oracle's linear program is ${outcome.status}.`);
  return outcome.value / MAGNIFICATION ** 2;
}

/** Minus each account's marginal utility, linear costs aside. In the collective mode it counts what others pay too. */
export function slopes({ accounts }: DenseModel, weights: number[][], mode: Mode) {
  const budgets = accounts.map(({ budget }) => budget);
  const trades = accounts.map(({ holdings }, v) => minus(weights[v], holdings));
  const pooled = mix(budgets, trades);
  const suffered = accounts.map(({ impact }, v) => times(transposed(impact), trades[v]));
  const sufferedByAll = mix(budgets, suffered);
  return accounts.map((account, v) => {
    const risk = times(account.covariance, minus(weights[v], account.benchmark));
    const price = times(account.impact, mode === 'independent' ? mix([account.budget], [trades[v]]) : pooled);
    const harm = mode === 'collective' ? sufferedByAll : mix([account.budget], [suffered[v]]);
    return mix([-1, account.riskAversion, 1, 1], [account.returns, risk, price, harm]);
  });
}

/** The largest of `slope'(y − x) + c'(|y − h| − |x − h|)`, summed with `shares`, over buys and sells `x − h`. */
async function jointGap(
  { costs }: DenseModel,
  members: { account: DenseAccount; own: number[]; slope: number[]; share: number }[],
  firmRows: Row[],
) {
  const split = (values: number[]) => [...values, ...values.map((value) => -value)];
  const none = [...costs, ...costs].map(() => 0);
  const place = (at: number, part: number[]) => members.flatMap((_, v) => (v === at ? part : none));
  const from = (row: Row, value: number, coefficients: number[]) => ({
    coefficients,
    min: row.min - value,
    max: row.max - value,
  });
  const rows = members.flatMap(({ account }, at) => [
    ...account.rows.map((row) =>
      from(row, dot(row.coefficients, account.holdings), place(at, split(row.coefficients))),
    ),
    {
      coefficients: place(
        at,
        none.map(() => 0.5),
      ),
      min: -Infinity,
      max: account.maxTurnover,
    },
  ]);
  for (const row of firmRows) {
    const held = sum(members.map(({ account, share }) => share * dot(row.coefficients, account.holdings)));
    rows.push(
      from(
        row,
        held,
        members.flatMap(({ share }) => split(mix([share], [row.coefficients]))),
      ),
    );
  }
  const tradesTo = (buy: number[], sell: number[], { holdings }: DenseAccount) =>
    [...minus(buy, holdings), ...minus(holdings, sell)].map((trade) => Math.max(0, trade));
  const cost = members.flatMap(({ slope, share }) => mix([share, share], [split(slope), [...costs, ...costs]]));
  const min = members.flatMap(({ account }) => tradesTo(account.min, account.max, account));
  const max = members.flatMap(({ account }) => tradesTo(account.max, account.min, account));
  const chosen = members.flatMap(({ account, own }) => tradesTo(own, own, account));
  return dot(cost, chosen) - (await minimum(cost, min, max, rows));
}

function breachOf({ accounts }: DenseModel, weights: number[][], firmRows: Row[]) {
  const outside = ({ coefficients, min, max }: Row, x: number[]) =>
    Math.max(min - dot(coefficients, x), dot(coefficients, x) - max);
  const pooled = mix(
    accounts.map(({ share }) => share),
    weights,
  );
  const own = accounts.map((account, v) =>
    Math.max(
      ...minus(account.min, weights[v]),
      ...minus(weights[v], account.max),
      ...account.rows.map((row) => outside(row, weights[v])),
      sum(minus(weights[v], account.holdings).map(Math.abs)) / 2 - account.maxTurnover,
    ),
  );
  return Math.max(0, ...own, ...firmRows.map((row) => outside(row, pooled)));
}

/** The largest account's gap or, under firm limits, the budget-weighted gap over the joint set; and the largest breach. */
export async function checkWeights(scenario: Scenario, flatWeights: ArrayLike<number>, mode: Mode = 'equilibrium') {
  const model = denseModel(scenario);
  const weights = byAccount(model, flatWeights);
  const firmRows = mode === 'independent' ? [] : model.firmRows;
  const members = slopes(model, weights, mode).map((slope, v) => {
    const account = model.accounts[v];
    return { account, own: weights[v], slope, share: firmRows.length > 0 ? account.share : 1 };
  });
  const groups = firmRows.length > 0 ? [members] : members.map((member) => [member]);
  const gaps = await Promise.all(groups.map((group) => jointGap(model, group, firmRows)));
  return { gap: Math.max(...gaps), breach: breachOf(model, weights, firmRows) };
}
