// Where rounding breaks a limit of the whole firm that the run keeps, each account is given its part of that limit.
import { sum, sumOf } from '../../collections.ts';
import { rowValue, type SparseRow } from '../../linalg/sparse-row.ts';
import { TRADE_SIDES, type TradeSide } from '../../scenario/blocks.ts';
import type { LimitRow, Model } from '../../scenario/model.ts';
import { bookedBlocks, type Booking } from './booking.ts';
import { buildLine } from './build-lines.ts';
import { tradeAtLeast, tradeAtMost } from './line.ts';

/** Of the total budget: a run that comes this near a limit meets it. */
const RUN_TOLERANCE = 1e-8;
/** Of a cap: what the rounding error of a sum can add to a block. */
const SUM_ERROR = 1e-12;

/** The firm's position under a firm limit once the trades are made, in currency. */
function firmPosition(row: SparseRow, bookings: Booking[]): number {
  return sumOf(
    bookings,
    ({ order: { account }, trades }) => account.budget * rowValue(row, account.holdings) + rowValue(row, trades),
  );
}

/**
 * Shares out the firm limits that the run keeps and rounding breaks: each account may use what the run gave it, and
 * its share by budget of what the run left free. Returns whether there were any.
 */
export function shareFirmLimits(model: Model, bookings: Booking[], unshared: Set<LimitRow>): boolean {
  const before = unshared.size;
  for (const row of unshared) {
    const rounded = firmPosition(row, bookings);
    if (rounded >= row.min && rounded <= row.max) continue;
    const planned = sumOf(bookings, ({ order }) => order.account.budget * rowValue(row, order.target));
    const [below, above] = [(planned - row.min) / model.totalBudget, (row.max - planned) / model.totalBudget];
    if (Math.min(below, above) < -RUN_TOLERANCE) continue;
    unshared.delete(row);
    for (const { order } of bookings) {
      const own = rowValue(row, order.target);
      const [min, max] = [own - below, own + above];
      order.firmParts.push(own === 0 ? { ...row, min: Math.min(0, min), max: Math.max(0, max) } : { ...row, min, max });
    }
  }
  return unshared.size < before;
}

/** An account's place in one block. Amounts are in currency, and never negative. */
interface Claim {
  booking: Booking;
  /** What the run trades, and what its order is now. */
  planned: number;
  size: number;
  /** Whether its own limits made it pass the part that it was given. */
  insists: boolean;
  /** Its order, or the largest that can be placed within `most` if that is less. */
  within: (most: number) => number;
}

function claimsOn(side: TradeSide, k: number, bookings: Booking[]): Claim[] {
  const sign = side === 'buy' ? 1 : -1;
  return bookings.map((booking) => {
    const { account, target, blockParts } = booking.order;
    const size = Math.max(0, sign * booking.trades[k]);
    const planned = Math.max(0, sign * account.budget * (target[k] - account.holdings[k]));
    const insists = size > (1 + SUM_ERROR) * (blockParts?.[side][k] ?? Infinity);
    const within = (most: number): number => {
      if (size <= most) return size;
      const line = buildLine(booking.order, k);
      return side === 'buy' ? tradeAtMost(line, most) : 0 - tradeAtLeast(line, -most);
    };
    return { booking, planned, size, insists, within };
  });
}

/**
 * Each claim's part of a cap. Orders are cut back to the run's, and further only for those who insist. What room there
 * is then goes first to keeping orders as they are, in the order of the claims, and the rest is shared by budget.
 */
function partsOfCap(claims: Claim[], cap: number): number[] {
  const planned = claims.map(({ insists, planned, within }) => (insists ? 0 : within(planned)));
  const left = Math.max(0, cap - sumOf(claims, ({ insists, size }) => (insists ? size : 0)));
  const kept = left < sum(planned) ? left / sum(planned) : 1;
  const parts = claims.map(({ insists, size, within }, at) => (insists ? size : within(kept * planned[at])));
  let room = Math.max(0, cap - sum(parts));
  claims.forEach(({ size }, at) => {
    if (size - parts[at] > room) return;
    room -= size - parts[at];
    parts[at] = size;
  });
  return parts.map((part, at) => part + room * claims[at].booking.order.account.share);
}

/**
 * If a block passes a cap that the run keeps, shares out that cap. It also shares those that the run fills, which the
 * freed cash would break next. Returns the accounts that must give up some of an order.
 */
export function shareBlockCaps(model: Model, bookings: Booking[]): Booking[] {
  const { blockCaps, totalBudget } = model;
  if (!blockCaps) return [];
  const blocks = bookedBlocks(model, bookings);
  const isBroken = (side: TradeSide, k: number): boolean => blocks[side][k] > (1 + SUM_ERROR) * blockCaps[k];
  if (!TRADE_SIDES.some((side) => blockCaps.some((_, k) => isBroken(side, k)))) return [];
  // One share matters most to the smallest accounts.
  const bySize = [...bookings].sort((a, b) => a.order.account.budget - b.order.account.budget);
  const unlimited = (): Float64Array => new Float64Array(blockCaps.length).fill(Infinity);
  const cut = new Set<Booking>();
  for (const side of TRADE_SIDES) {
    blockCaps.forEach((cap, k) => {
      const claims = claimsOn(side, k, bySize);
      const spare = (cap - sumOf(claims, ({ planned }) => planned)) / totalBudget;
      const isShared = (bookings[0].order.blockParts?.[side][k] ?? Infinity) < Infinity;
      if (spare < -RUN_TOLERANCE || (!isBroken(side, k) && (isShared || spare > RUN_TOLERANCE))) return;
      partsOfCap(claims, cap).forEach((part, at) => {
        const { booking, size, insists } = claims[at];
        // It keeps the part that it passed, and so is not asked again.
        if (insists) return;
        booking.order.blockParts ??= { buy: unlimited(), sell: unlimited() };
        booking.order.blockParts[side][k] = part;
        if (size > part) cut.add(booking);
      });
    });
  }
  return [...cut];
}
