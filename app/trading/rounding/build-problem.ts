import { sum } from '../../collections.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { clamp, maxAbs } from '../../linalg/vector.ts';
import { byForm, l1Value, type Form, type L1Row, type QuadraticRow } from '../../terms/forms.ts';
import { buildLine, preferTidyOrders } from './build-lines.ts';
import { cashFloor, costOfOrder, costsProvided, investsExactly, leftoverAllowed, spendsAll } from './cash.ts';
import { byLine, type Line } from './line.ts';
import { Loss } from './loss.ts';
import { NOISE, type Order, type OrderAccount } from './order.ts';
import {
  constraintValue,
  startingCash,
  sumTolerance,
  type RoundingProblem,
  type SumConstraint,
  type TradeConstraint,
} from './problem.ts';
import { Volatility } from './volatility.ts';

/**
 * How free rounding is, from least to most. `stated` has the rules and limits as they stand, on the assets that the
 * account holds or the run gives it. `tidy` narrows that to the orders that the account would rather place, and `any`
 * widens it to every asset.
 */
export type Scope = 'tidy' | 'stated' | 'any';

/** The costs of the rounded trades can pass those of the run's, so room is left for a little more. */
const COST_MARGIN = 1.25;
/** Room is left for costs up to this part of the budget. More would take the account far from the run. */
const SMALL_COSTS = 0.005;
const TRIMS = 4;

/** Cash must last with the estimated price moves and without them, so that no account spends a hoped-for gain. */
function cashConstraints(order: Order, lines: Line[]): SumConstraint[] {
  const { account, priceMove, reserve } = order;
  const buying = byLine(lines, ({ asset }) => costOfOrder(order, asset, 1));
  const selling = byLine(lines, ({ asset }) => costOfOrder(order, asset, -1));
  const absolute = byLine(lines, (_, j) => (buying[j] + selling[j]) / 2);
  const unmoved = byLine(lines, (_, j) => 1 + (buying[j] - selling[j]) / 2);
  const moved = byLine(lines, ({ asset }, j) => unmoved[j] + priceMove[asset]);
  const available = startingCash(account) - cashFloor(order);
  return [
    { kind: 'cash', signed: moved, absolute, min: -Infinity, max: available - reserve },
    { kind: 'cash', signed: unmoved, absolute, min: -Infinity, max: available - reserve },
  ];
}

/**
 * The run's trades, with the long positions that it trades cut pro rata until the costs are paid for. Buys shrink and
 * sales grow, so the mix stays the run's.
 */
function trimmedAims(lines: Line[], cash: SumConstraint[]): Float64Array {
  const positions = byLine(lines, ({ held, wanted }) => (wanted === 0 ? 0 : Math.max(0, held + wanted)));
  const floors = byLine(lines, ({ low, wanted }) => Math.min(wanted, wanted > 0 ? Math.max(0, low) : low));
  const cutBy = (cut: number): Float64Array =>
    byLine(lines, ({ wanted }, j) => Math.max(floors[j], wanted - cut * positions[j]));
  let aims = cutBy(0);
  for (let trim = 0, cut = 0; trim < TRIMS; trim++) {
    const open = byLine(lines, (_, j) => (aims[j] > floors[j] ? positions[j] : 0));
    const cuts = cash.map((limit) => (constraintValue(limit, aims) - limit.max) / constraintValue(limit, open));
    const further = Math.max(0, ...cuts.filter(Number.isFinite));
    if (further < 1e-12) break;
    cut += further;
    aims = cutBy(cut);
  }
  return aims;
}

/** A side of a limit, drawn towards 0 by the fraction `shrinkage`, though not past a value `now` that keeps it. */
function drawnIn(side: number, now: number, shrinkage: number): number {
  const drawn = side * (1 - shrinkage);
  return Math.abs(now) <= Math.abs(side) ? clamp(now, Math.min(drawn, side), Math.max(drawn, side)) : drawn;
}

/**
 * Scaled so that its largest coefficient is 1, which makes the excesses of different limits comparable. Its sides are
 * drawn in, unless that would leave no room.
 */
function limitConstraint(row: SparseRow, account: OrderAccount, lines: Line[], shrinkage = 0): SumConstraint {
  const scale = maxAbs(row.values) || 1;
  const byAsset = new Float64Array(account.holdings.length);
  for (let at = 0; at < row.indices.length; at++) byAsset[row.indices[at]] = row.values[at] / scale;
  const now = rowValue(row, account.holdings);
  const shrunk = (side: number): number => drawnIn(side, now, shrinkage);
  const inner = { min: row.min < 0 ? shrunk(row.min) : row.min, max: row.max > 0 ? shrunk(row.max) : row.max };
  const { min, max } = inner.min < inner.max ? inner : row;
  const asTrade = (side: number): number => (account.budget * (side - now)) / scale;
  const signed = byLine(lines, ({ asset }) => byAsset[asset]);
  return { kind: 'limit', signed, absolute: new Float64Array(lines.length), min: asTrade(min), max: asTrade(max) };
}

/** Scaled as the others are. The assets that have no line stay as they are held, and use up their part of the cap. */
function distanceConstraint(
  row: L1Row,
  { budget, holdings }: OrderAccount,
  lines: Line[],
  shrinkage: number,
): SumConstraint {
  const centre = byLine(lines, ({ asset }) => budget * (row.centre[asset] - holdings[asset]));
  const untraded = holdings.slice();
  for (const { asset } of lines) untraded[asset] = row.centre[asset];
  // A cap on trading starts afresh in the next run, and needs no room.
  const cap = row.centre === holdings ? row.max : drawnIn(row.max, l1Value(row, holdings), shrinkage);
  const max = ((cap - l1Value(row, untraded)) / row.scale) * budget;
  const signed = new Float64Array(lines.length);
  return { kind: 'limit', signed, absolute: signed.slice().fill(1), centre, min: -Infinity, max };
}

function riskConstraint(row: QuadraticRow, order: Order, lines: Line[], shrinkage: number): TradeConstraint {
  const volatility = new Volatility(row, order, lines);
  const now = volatility.at(new Float64Array(lines.length)).value;
  return { kind: 'risk', volatility, min: -Infinity, max: drawnIn(volatility.max, now, shrinkage) };
}

/** The least that the account invests, or, where cash decides that, the least that it spends with its costs. */
function investedConstraint(order: Order, row: SparseRow, lines: Line[], spending: Spending): SumConstraint {
  if (!spendsAll(order, spending.costs)) return limitConstraint(row, order.account, lines);
  const kind = investsExactly(order) ? 'leftover' : 'limit';
  return { ...spending.limit, kind, min: spending.limit.max - leftoverAllowed(order), max: Infinity };
}

/** The cash constraint that binds first at the aims, and the costs that it counts there. */
interface Spending {
  limit: SumConstraint;
  costs: number;
}

function spendingAt(aims: Float64Array, cash: SumConstraint[]): Spending {
  const all = cash.map((limit) => ({ limit, costs: constraintValue(limit, aims) - sum(aims) }));
  return all.reduce((dearest, each) => (each.costs > dearest.costs ? each : dearest));
}

/**
 * The fraction of its value that the account pays in costs. Every weight rises by that much once they are paid, and a
 * cap that was met exactly would make the next run sell a sliver. It is 0 where the costs are not small.
 */
function shrinkageOf(order: Order): number {
  const { budget, holdings } = order.account;
  const trades = order.target.map((weight, k) => budget * (weight - holdings[k]));
  const costs = costsProvided(order, trades) / budget;
  return costs <= SMALL_COSTS ? COST_MARGIN * costs : 0;
}

export function buildProblem(order: Order, scope: Scope): RoundingProblem {
  const { account, target } = order;
  const involved = (k: number): boolean => account.holdings[k] !== 0 || Math.abs(target[k]) >= NOISE;
  const lines = order.assetOrder.filter((k) => scope === 'any' || involved(k)).map((k) => buildLine(order, k));
  const shrinkage = scope === 'tidy' ? shrinkageOf(order) : 0;
  if (scope === 'tidy') for (const line of lines) preferTidyOrders(line, order, shrinkage);
  const cash = cashConstraints(order, lines);
  const aims = trimmedAims(lines, cash);
  const { linear, l1, quadratic } = byForm(account.constraints);
  const limits: Record<Form['form'], TradeConstraint[]> = {
    // The lines keep the boxes.
    box: [],
    linear: linear.map((row) =>
      row.source.kind === 'invested'
        ? investedConstraint(order, row, lines, spendingAt(aims, cash))
        : limitConstraint(row, account, lines, shrinkage),
    ),
    l1: l1.map((row) => distanceConstraint(row, account, lines, shrinkage)),
    quadratic: quadratic.map((row) => riskConstraint(row, order, lines, shrinkage)),
  };
  const firmParts = order.firmParts.map((row) => limitConstraint(row, account, lines));
  const constraints = [...cash, ...Object.values(limits).flat(), ...firmParts];
  return { lines, constraints, aims, loss: new Loss(order, lines, aims), tolerance: sumTolerance(account) };
}
