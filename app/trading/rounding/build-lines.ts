import { clamp } from '../../linalg/vector.ts';
import type { BySide } from '../../scenario/blocks.ts';
import { byForm } from '../../terms/forms.ts';
import { hasShape } from '../../terms/limits.ts';
import { dustLimit } from './dust.ts';
import { Line, narrowTo, pinOutside, tradeAtLeast, tradeAtMost } from './line.ts';
import { NOISE, type Order } from './order.ts';
import { sumTolerance } from './problem.ts';
import { sharesWorth, stepValue } from './rules.ts';

/** A line's stride is at least this part of the budget, and of its minimum trade. */
const STRIDE = { ofBudget: 2e-6, ofMinimum: 1 / 8 };

/** The most of a position that counts as a crumb of it. */
const CRUMB = 0.01;

/** Sets the line's bounds from the account's. Rounding error may pass a bound, but not a ban or the shares owned. */
function applyBounds(line: Line, { account }: Order): void {
  const { budget, holdings, min, max } = account;
  const k = line.asset;
  const tolerance = sumTolerance(account);
  const asTrade = (weight: number): number => (weight === 0 ? -line.held : budget * (weight - holdings[k]));
  let low = asTrade(min[k]) - tolerance;
  let high = asTrade(max[k]) + tolerance;
  if (min[k] >= 0) low = Math.max(low, -line.held);
  if (min[k] >= holdings[k]) low = Math.max(low, 0);
  if (max[k] <= holdings[k]) high = Math.min(high, 0);
  if (!narrowTo(line, low, high)) pinOutside(line, low, high);
  line.optional = line.low <= 0 && line.high >= 0;
}

/** Keeps the line within the account's part of the caps on its two blocks, as far as its own bounds allow. */
function applyBlockParts(line: Line, { buy, sell }: BySide): void {
  const { asset: k, low, high } = line;
  if (sell[k] < Infinity) line.low = clamp(tradeAtLeast(line, -sell[k]), low, high);
  if (buy[k] < Infinity) line.high = clamp(tradeAtMost(line, buy[k]), low, high);
}

/** The line of asset `k` under the rules and the bounds as they are stated. */
export function buildLine(order: Order, k: number): Line {
  const { model, account, rules, target } = order;
  const { budget, holdings } = account;
  const { price } = model.assets[k];
  const shares = price === undefined ? 0 : (account.shares?.[k] ?? sharesWorth(budget * holdings[k], price));
  const held = price === undefined ? budget * holdings[k] : shares * price;
  const divisible = price === undefined || rules.fractionalShares;
  const closing = 0 - (divisible || rules.closeFractions ? held : Math.trunc(shares) * price);
  const closes = Math.abs(target[k]) < NOISE;
  const stays = Math.abs(target[k] - holdings[k]) < NOISE;
  const line = new Line();
  line.asset = k;
  line.held = held;
  line.step = stepValue(model.assets[k], budget, rules);
  line.divisible = divisible;
  line.minimum = rules.minimumTrade;
  line.stride = Math.max(STRIDE.ofBudget * budget, STRIDE.ofMinimum * rules.minimumTrade);
  line.closing = closing;
  line.wanted = closes ? closing : stays ? 0 : budget * target[k] - held;
  applyBounds(line, order);
  if (order.blockParts) applyBlockParts(line, order.blockParts);
  return line;
}

/** Whether the run's trade all but closes the position, and leaves less than is worth an order. */
function leavesCrumb({ asset, held, wanted, closing, low, high }: Line, { model, account }: Order): boolean {
  const least = dustLimit(account.budget, 0, model.assets[asset].price !== undefined);
  return Math.abs(held + wanted) < Math.min(least, CRUMB * Math.abs(held)) && closing >= low && closing <= high;
}

function avoidDust(line: Line, { model, account, target }: Order): void {
  const k = line.asset;
  const weight = Math.max(Math.abs(target[k]), Math.abs(account.holdings[k]));
  line.minimum = dustLimit(account.budget, weight, model.assets[k].price !== undefined);
  if (!narrowTo(line, line.low, line.high)) line.minimum = 0;
  line.stride = Math.max(line.stride, STRIDE.ofMinimum * line.minimum);
}

/**
 * Narrows a line to what the account would rather do, as far as its bounds allow: close what the run closes, place no
 * dust, and stay inside bounds that have shrunk by the fraction `shrinkage`, without trading for that alone.
 */
export function preferTidyOrders(line: Line, order: Order, shrinkage: number): void {
  const { account, target, rules } = order;
  const k = line.asset;
  if (Math.abs(target[k]) < NOISE) {
    const closing = Math.abs(line.closing) >= line.minimum ? line.closing : 0;
    if (closing >= line.low && closing <= line.high) line.low = line.high = closing;
    return;
  }
  if (leavesCrumb(line, order) && narrowTo(line, line.closing, line.closing)) return;
  if (rules.minimumTrade === 0) avoidDust(line, order);
  if (shrinkage === 0 || (account.min[k] >= 0 && account.max[k] >= 1)) return;
  const shrunk = (bound: number): number => account.budget * bound * (1 - shrinkage) - line.held;
  const low = account.min[k] < 0 ? Math.max(line.low, shrunk(account.min[k])) : line.low;
  const high = account.max[k] < 1 ? Math.min(line.high, shrunk(account.max[k])) : line.high;
  if (line.optional) narrowTo(line, Math.min(low, 0), Math.max(high, 0));
  else narrowTo(line, low, high);
}

/** The lines with their minimum weights given up, to raise cash. They sell no more than is owned, and nothing banned. */
export function withoutMinimumWeights(lines: Line[], { account }: Order): Line[] {
  const bans = byForm(account.constraints).box.filter(
    ({ side, source }) => side === 'min' && hasShape(source.kind, 'rule'),
  );
  const unsellable = new Set(bans.flatMap(({ assets }) => [...assets]));
  return lines.map((line) => {
    const lowest = unsellable.has(line.asset) ? 0 : tradeAtLeast(line, -line.held);
    return { ...line, low: Math.min(line.low, 0, lowest) };
  });
}
