import { sum } from '../../collections.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { maxAbs } from '../../linalg/vector.ts';
import { costOfTrade } from '../../scenario/measures.ts';
import type { AccountModel, Model } from '../../scenario/model.ts';
import { byForm, l1Value, type Form, type L1Row } from '../../terms/forms.ts';
import { withTradableBounds, type Line } from './line.ts';
import { sharesWorth, stepValue, type Rules } from './rules.ts';

/** Everything that decides one account's trades. Nothing in it depends on the order of accounts. */
export interface Order {
  model: Model;
  account: AccountModel;
  rules: Rules;
  /** The run's weights. */
  target: Float64Array;
  /** The assets' positions, sorted by id, so that ties fall the same way in any order of assets. */
  assetOrder: number[];
  /** The fraction by which the pooled trade moves each price. */
  priceMove: Float64Array;
  /** Cash held back because the other accounts' rounding moves prices too. */
  reserve: number;
  /** The account's part of firm limits, on its weights. */
  firmParts: SparseRow[];
}

/** `min ≤ Σ signed[j] x[j] + absolute[j] |x[j] − centre[j]| ≤ max`, on the lines' trades `x` in currency. */
export interface TradeConstraint {
  kind: 'cash' | 'limit';
  signed: Float64Array;
  absolute: Float64Array;
  /** Absent for 0, which is no trade. */
  centre?: Float64Array;
  min: number;
  max: number;
}

export interface RoundingProblem {
  lines: Line[];
  constraints: TradeConstraint[];
  /** The run's trades, with the buys trimmed pro rata until the costs are paid for. */
  aims: Float64Array;
  /** The rounding error of a sum of trades, in currency. */
  tolerance: number;
}

/** A weight or a trade below this is the solver's noise. */
const NOISE = 1e-7;
const STIFF = 16;

export function sumTolerance(account: AccountModel): number {
  return 1e-13 * account.budget;
}

export function startingCash({ budget, holdings }: AccountModel): number {
  return budget * (1 - sum(holdings));
}

/** The least cash that an account may end with: none, unless the run itself borrows under a leveraged mandate. */
export function cashFloor(account: AccountModel, target: Float64Array): number {
  const borrowed = Math.min(account.invested.max, sum(target)) - 1;
  return borrowed > NOISE ? -account.budget * borrowed : 0;
}

function buildLine({ model, account, rules, target }: Order, k: number): Line {
  const { budget, holdings } = account;
  const { price } = model.assets[k];
  const shares = price === undefined ? 0 : sharesWorth(budget * holdings[k], price);
  const held = price === undefined ? budget * holdings[k] : shares * price;
  const divisible = price === undefined || rules.fractionalShares;
  const closing = divisible || rules.closeFractions ? -held : -Math.trunc(shares) * price;
  const closes = Math.abs(target[k]) < NOISE;
  const stays = Math.abs(target[k] - holdings[k]) < NOISE;
  const line: Line = {
    asset: k,
    held,
    step: stepValue(model.assets[k], budget, rules),
    divisible,
    minimum: rules.minimumTrade,
    closing,
    low: budget * account.min[k] - held,
    high: budget * account.max[k] - held,
    wanted: closes ? closing : stays ? 0 : budget * target[k] - held,
    stiffness: closes || stays ? STIFF : 1,
  };
  return withTradableBounds(line, sumTolerance(account));
}

export function constraintValue({ signed, absolute, centre }: TradeConstraint, trades: Float64Array): number {
  let value = 0;
  for (let j = 0; j < trades.length; j++)
    value += signed[j] * trades[j] + absolute[j] * Math.abs(trades[j] - (centre?.[j] ?? 0));
  return value;
}

/** Cash must last with the estimated price moves and without them, so that no account spends a hoped-for gain. */
function cashConstraints(order: Order, lines: Line[]): TradeConstraint[] {
  const { model, account, target, priceMove, reserve } = order;
  const [buying, selling] = [1, -1].map((unit) =>
    Float64Array.from(lines, (line) => costOfTrade(model, line.asset, unit)),
  );
  const absolute = buying.map((cost, j) => (cost + selling[j]) / 2);
  const unmoved = buying.map((cost, j) => 1 + (cost - selling[j]) / 2);
  const available = startingCash(account) - cashFloor(account, target);
  const moved = unmoved.map((price, j) => price + priceMove[lines[j].asset]);
  return [
    { kind: 'cash', signed: moved, absolute, min: -Infinity, max: available - reserve },
    { kind: 'cash', signed: unmoved, absolute, min: -Infinity, max: available },
  ];
}

function trimmedAims(lines: Line[], cash: TradeConstraint[]): Float64Array {
  const wanted = Float64Array.from(lines, (line) => line.wanted);
  const buys = wanted.map((trade, j) => (trade > 0 && lines[j].stiffness === 1 ? trade : 0));
  const cuts = cash.map((limit) => (constraintValue(limit, wanted) - limit.max) / constraintValue(limit, buys));
  const cut = Math.min(1, Math.max(0, ...cuts.filter(Number.isFinite)));
  return wanted.map((trade, j) => trade - cut * buys[j]);
}

/** Scaled so that its largest coefficient is 1, which makes the excesses of different limits comparable. */
function limitConstraint(row: SparseRow, account: AccountModel, lines: Line[], scratch: Float64Array): TradeConstraint {
  const scale = maxAbs(row.values) || 1;
  row.indices.forEach((k, j) => (scratch[k] = row.values[j] / scale));
  const signed = Float64Array.from(lines, (line) => scratch[line.asset]);
  scratch.fill(0);
  const now = rowValue(row, account.holdings);
  const asTrade = (side: number): number => (account.budget * (side - now)) / scale;
  const absolute = new Float64Array(lines.length);
  return { kind: 'limit', signed, absolute, min: asTrade(row.min), max: asTrade(row.max) };
}

/** Scaled as the others are. The assets that have no line stay as they are held, and use up their part of the cap. */
function distanceConstraint(row: L1Row, { budget, holdings }: AccountModel, lines: Line[]): TradeConstraint {
  const centre = Float64Array.from(lines, ({ asset }) => budget * (row.centre[asset] - holdings[asset]));
  const untraded = holdings.slice();
  for (const { asset } of lines) untraded[asset] = row.centre[asset];
  const max = ((row.max - l1Value(row, untraded)) / row.scale) * budget;
  const signed = new Float64Array(lines.length);
  return { kind: 'limit', signed, absolute: signed.map(() => 1), centre, min: -Infinity, max };
}

function affordableWeight({ account, target }: Order): number {
  return 1 - cashFloor(account, target) / account.budget;
}

/** Whether the account is told to invest an exact share of its budget, or all that it has. */
export function investsExactly(order: Order): boolean {
  const { min, max } = order.account.invested;
  return min >= Math.min(max, affordableWeight(order)) - NOISE;
}

/**
 * The least weight that rounding sets out to invest. An exact share can be met only up to the costs and the dearest
 * single order, and so can a minimum that leaves too little cash for the costs.
 */
export function investedFloor(order: Order, costs: number): number {
  const { model, account, rules, target } = order;
  const { min } = account.invested;
  const spendable = affordableWeight(order) - (costs + order.reserve) / account.budget;
  if (min <= spendable && !investsExactly(order)) return min;
  let dearest = rules.minimumTrade;
  target.forEach((weight, k) => {
    if (Math.abs(weight) >= NOISE) dearest = Math.max(dearest, stepValue(model.assets[k], account.budget, rules));
  });
  return Math.min(min, spendable) - Math.max(dearest / account.budget, 100 * NOISE);
}

/** `scope` says which assets may be traded: those that the account holds or the run gives it, or any. */
export function buildProblem(order: Order, scope: 'involved' | 'any'): RoundingProblem {
  const { model, account, target } = order;
  const involved = (k: number): boolean => account.holdings[k] !== 0 || Math.abs(target[k]) >= NOISE;
  const lines = order.assetOrder.filter((k) => scope === 'any' || involved(k)).map((k) => buildLine(order, k));
  const cash = cashConstraints(order, lines);
  const aims = trimmedAims(lines, cash);
  const costs = Math.max(...cash.map((limit) => constraintValue(limit, aims))) - sum(aims);
  const { linear, l1 } = byForm(account.constraints);
  const rows = linear.map((row) =>
    row.source.kind === 'invested' ? { ...row, min: investedFloor(order, costs) } : row,
  );
  const scratch = new Float64Array(model.assets.length);
  const limits: Record<Form['form'], TradeConstraint[]> = {
    // The lines keep the boxes.
    box: [],
    linear: [...rows, ...order.firmParts].map((row) => limitConstraint(row, account, lines, scratch)),
    l1: l1.map((row) => distanceConstraint(row, account, lines)),
  };
  return { lines, constraints: [...cash, ...Object.values(limits).flat()], aims, tolerance: sumTolerance(account) };
}
