// Checks weights against a scenario by linear programs alone, sharing no code with app/solver.
import { loadLinearSolver } from '../../app/linalg/linear-program.ts';
import type { SparseRow } from '../../app/linalg/sparse-row.ts';
import type { Mode } from '../../app/run/outcome.ts';
import type { Scenario } from '../../app/scenario/scenario.ts';
import { byAccount, denseModel, dot, minus, mix, riskCapsAt, sum, times, transposed } from './oracle-model.ts';
import type { DenseModel, Row } from './oracle-model.ts';
import { lift, onTrades, polyhedron, type Member, type PlacedRow } from './oracle-polyhedron.ts';

/** GLPK's tolerances are about 1e-7 and absolute, so weights and costs both go to it magnified. */
const MAGNIFICATION = 1e4;

function toSparse({ coefficients, places, min, max }: PlacedRow): SparseRow {
  const used = [...coefficients.keys()].filter((j) => coefficients[j] !== 0);
  const indices = Int32Array.from(used, (j) => places?.[j] ?? j);
  const values = Float64Array.from(used, (j) => coefficients[j]);
  return { indices, values, min: MAGNIFICATION * min, max: MAGNIFICATION * max };
}

/** The least `cost'x`, by GLPK. */
export async function minimum(cost: number[], min: number[], max: number[], rows: PlacedRow[]) {
  const magnified = (values: number[]) => Float64Array.from(values, (value) => MAGNIFICATION * value);
  const program = { cost: magnified(cost), min: magnified(min), max: magnified(max), rows: rows.map(toSparse) };
  const outcome = (await loadLinearSolver())(program);
  if (outcome.status !== 'optimal') throw new Error(`The oracle's linear program is ${outcome.status}.`);
  return outcome.value / MAGNIFICATION ** 2;
}

/** Minus each account's marginal utility, but for the costs that have a kink. In the collective mode it counts what others pay too. */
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

/** Each account's buys and then its sells, and the blocks that they make, in currency. */
function blocksOf({ accounts, costs }: DenseModel, members: Member[]) {
  const trades = members.map((member) => lift(member).slice(0, 2 * costs.length));
  const budgets = accounts.map(({ budget }) => budget);
  return { trades, blocks: mix(budgets, trades) };
}

function blockMove({ blockCoefficients, blockExponent }: DenseModel, side: number, amount: number) {
  return blockCoefficients[side % blockCoefficients.length] * amount ** blockExponent;
}

export const membersOf = ({ accounts }: DenseModel, weights: number[][]): Member[] =>
  accounts.map((account, v) => ({ account, own: weights[v] }));

/** What one more unit of each buy, sell and short takes from each account's utility. */
export function marginalCosts(model: DenseModel, weights: number[][], mode: Mode) {
  const { accounts, costs, borrowCosts, blockExponent } = model;
  const { trades, blocks } = blocksOf(model, membersOf(model, weights));
  return slopes(model, weights, mode).map((slope, v) => {
    const inBlocks = trades[v].map((trade, j) => {
      const own = accounts[v].budget * trade;
      const block = mode === 'independent' ? own : blocks[j];
      // The part of the block whose higher price the account minds.
      const minded = mode === 'collective' ? 1 : block && own / block;
      return costs[j % costs.length] + blockMove(model, j, block) * (1 + blockExponent * minded);
    });
    return mix([1, 1], [onTrades(slope), [...inBlocks, ...borrowCosts]]);
  });
}

/** Each account's utility at the true pooled cost, less the return on a budget held in cash. */
export function utilities(scenario: Scenario, flatWeights: ArrayLike<number>) {
  const model = denseModel(scenario);
  const { accounts, costs, borrowCosts } = model;
  const members = membersOf(model, byAccount(model, flatWeights));
  const { blocks } = blocksOf(model, members);
  const net = costs.map((_, k) => blocks[k] - blocks[costs.length + k]);
  const rates = [...blocks.map((block, j) => costs[j % costs.length] + blockMove(model, j, block)), ...borrowCosts];
  return members.map(({ own }, v) => {
    const { returns, riskAversion, covariance, benchmark, holdings, impact } = accounts[v];
    const active = minus(own, benchmark);
    const paid = dot(minus(own, holdings), times(impact, net)) + dot(rates, lift(members[v]));
    return dot(returns, own) - (riskAversion / 2) * dot(active, times(covariance, active)) - paid;
  });
}

const outside = ({ coefficients, min, max }: Row, x: number[]) =>
  Math.max(min - dot(coefficients, x), dot(coefficients, x) - max);

/** A row that `point` breaches within the tolerance is widened to it, or limits that are exactly tight could admit nothing. */
function admitting(row: PlacedRow, point: number[]) {
  const value = dot(row.coefficients, row.places?.map((j) => point[j]) ?? point);
  const isNear = Math.max(row.min - value, value - row.max) <= 1e-9;
  return isNear ? { ...row, min: Math.min(row.min, value), max: Math.max(row.max, value) } : row;
}

function ownBreach({ account, own }: Member) {
  return Math.max(
    ...minus(account.min, own),
    ...minus(own, account.max),
    ...account.rows.map((row) => outside(row, own)),
    sum(minus(own, account.holdings).map(Math.abs)) / 2 - account.maxTurnover,
    sum(own.map(Math.abs)) - account.maxGross,
    ...riskCapsAt(account, own).map(({ risk, cap }) => risk - cap),
  );
}

function firmBreach(model: DenseModel, members: Member[]) {
  const { accounts, firmRows, blockCaps, totalBudget } = model;
  const shares = accounts.map(({ share }) => share);
  const weights = members.map(({ own }) => own);
  return Math.max(
    ...firmRows.map((row) => outside(row, mix(shares, weights))),
    ...blocksOf(model, members).blocks.map((block, j) => block / totalBudget - blockCaps[j % blockCaps.length]),
  );
}

/** The largest account's gap or, under firm limits, the budget-weighted gap over the joint set; and the largest breach. */
export async function checkWeights(scenario: Scenario, flatWeights: ArrayLike<number>, mode: Mode = 'equilibrium') {
  const model = denseModel(scenario);
  const weights = byAccount(model, flatWeights);
  const members = membersOf(model, weights);
  const marginal = marginalCosts(model, weights, mode);
  const joint = mode !== 'independent' && (model.firmRows.length > 0 || model.blockCaps.some(Number.isFinite));
  const gapOf = async (group: number[]) => {
    const cost = group.flatMap((v) => mix([joint ? model.accounts[v].share : 1], [marginal[v]]));
    const among = group.map((v) => members[v]);
    const { min, max, rows } = polyhedron(model, among, joint);
    const point = among.flatMap(lift);
    return (
      dot(cost, point) -
      (await minimum(
        cost,
        min,
        max,
        rows.map((row) => admitting(row, point)),
      ))
    );
  };
  const everyone = [...members.keys()];
  const gaps = await Promise.all((joint ? [everyone] : everyone.map((v) => [v])).map(gapOf));
  const breach = Math.max(0, ...members.map(ownBreach), joint ? firmBreach(model, members) : 0);
  return { gap: Math.max(...gaps), breach };
}
