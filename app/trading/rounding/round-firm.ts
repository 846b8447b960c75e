import { sum } from '../../collections.ts';
import { loadLinearSolver } from '../../linalg/linear-program.ts';
import type { ReportProgress } from '../../progress.ts';
import { accountSlice, type Model } from '../../scenario/model.ts';
import type { Threads } from '../../threads.ts';
import { inOrderOfIds, updatePriceMoves, type Booking } from './booking.ts';
import { cashFloor, costsProvided, investedFloor } from './cash.ts';
import { shareBlockCaps, shareFirmLimits } from './firm-shares.ts';
import type { Order } from './order.ts';
import { startingCash, sumTolerance } from './problem.ts';
import { roundAccount, type IntegerSearch, type Rounded } from './round-account.ts';
import { compareIds, type Rules } from './rules.ts';
import { roundShared } from './shared-rounding.ts';

/** What the caller lends. Neither changes the orders. */
export interface RoundingHost {
  onProgress?: ReportProgress;
  threads?: Threads;
}

/** Seconds of integer search for all accounts together, and the least and the most that one attempt gets. */
const SEARCH_SECONDS = { all: 3, least: 0.01, most: 1 };
/**
 * Rounds in which any number of accounts get an integer search, rounds in which accounts follow the price moves either
 * way, and all rounds. The later ones only hold cash back, and search for a few accounts at most.
 */
const SETTLEMENTS = { searched: 3, free: 5, all: 40 };
const FEW_ACCOUNTS = 20;

function openBookings(model: Model, weights: Float64Array, rules: Rules): Booking[] {
  const assetOrder = [...model.assets.keys()].sort((a, b) => compareIds(model.assets[a], model.assets[b]));
  const priceMove = new Float64Array(model.assets.length);
  return model.accounts.map((account, v) => {
    const target = accountSlice(model, weights, v);
    const trades = target.map((weight, k) => account.budget * (weight - account.holdings[k]));
    return {
      order: { model, account, rules, target, assetOrder, priceMove, reserve: 0, firmParts: [] },
      trades,
      aims: trades,
      feasible: true,
    };
  });
}

function overspend({ order, trades }: Booking): number {
  const { account } = order;
  const excess = sum(trades) + costsProvided(order, trades) - startingCash(account) + cashFloor(order);
  return !account.idle && excess > 2 * sumTolerance(account) ? excess : 0;
}

/** Whether cash is left over which should be invested. */
function underspends({ order, trades }: Booking): boolean {
  const { account } = order;
  const invested = 1 - (startingCash(account) - sum(trades)) / account.budget;
  return invested < account.invested.min && invested < investedFloor(order, trades) - 1e-9;
}

/** An account's own limits come before its part of the firm's. */
function roundWithinFirm(order: Order, search: IntegerSearch): Rounded {
  const rounded = roundAccount(order, { search });
  if (rounded.feasible || (order.firmParts.length === 0 && !order.blockParts)) return rounded;
  const alone = roundAccount({ ...order, firmParts: [], blockParts: undefined }, { search });
  return alone.feasible ? alone : rounded;
}

async function roundEach(bookings: Booking[], round: number, { onProgress, threads }: RoundingHost): Promise<void> {
  // Orders that were sound need only a touch, which moves prices for the others less than a fresh start would.
  const tasks = bookings.map(({ order, feasible, trades }) => ({
    order,
    start: round > 0 && feasible ? trades : undefined,
  }));
  (await roundShared(tasks, threads)).forEach((rounded, at) => Object.assign(bookings[at], rounded));
  const broken = bookings.filter((booking) => !booking.feasible);
  if (broken.length === 0 || (round >= SETTLEMENTS.searched && broken.length > FEW_ACCOUNTS)) return;
  const { all, least, most } = SEARCH_SECONDS;
  const search = {
    solve: await loadLinearSolver(),
    seconds: Math.min(most, Math.max(least, all / broken.length / (1 + round))),
  };
  broken.forEach((booking, done) => {
    onProgress?.({ message: 'Fitting whole shares to the limits', fraction: done / broken.length });
    Object.assign(booking, roundWithinFirm(booking.order, search));
  });
}

/**
 * Rounds every account's trades; the result is in the order of accounts. An account's cost depends on what the others
 * trade, so all are rounded at the same price moves, and those whose cash is wrong at the new moves are
 * rounded again. No account goes first, and sums run in the order of ids.
 */
export async function roundFirm(
  model: Model,
  weights: Float64Array,
  rules: Rules,
  host: RoundingHost = {},
): Promise<Booking[]> {
  const bookings = openBookings(model, weights, rules);
  const sorted = inOrderOfIds(bookings);
  const unshared = new Set(model.firmRows);
  host.onProgress?.({ message: 'Rounding trades' });
  updatePriceMoves(model, sorted);
  let open = sorted;
  for (let round = 0; round < SETTLEMENTS.all && open.length > 0; round++) {
    await roundEach(open, round, host);
    // Only an account that had spent enough at the old price moves can do better at the new ones.
    const invested = round < SETTLEMENTS.free ? sorted.filter((each) => !underspends(each)) : [];
    updatePriceMoves(model, sorted);
    const short = sorted.filter((each) => overspend(each) > 0 && each.order.reserve < each.order.account.budget);
    if (round >= SETTLEMENTS.free)
      for (const each of short) each.order.reserve = 2 * each.order.reserve + overspend(each);
    const cut = shareBlockCaps(model, sorted);
    open = shareFirmLimits(model, sorted, unshared)
      ? sorted
      : [...new Set([...short, ...cut, ...invested.filter(underspends)])];
  }
  return bookings;
}
