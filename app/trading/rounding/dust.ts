// What is too small to be worth an order. Sizes are fractions of the account's budget unless they say otherwise.
import { clamp } from '../../linalg/vector.ts';

/** Utility a year, 0.01 bp, that does not pay for the trouble of trading. */
export const NEGLIGIBLE_GAIN = 1e-6;
/** Trades that total no more than this, or this much spare cash, leave an account on its target. */
export const NEGLIGIBLE_TRADING = 5e-4;

/** An order of this size is more than a correction, even if utility is flat and only the selection asks for it. */
const MATERIAL_ORDER = 2.5e-3;
/** The part of what rounding loses that each order must win back, and the most that is asked of a whole list. */
const RECOVERY = { each: 0.02, most: 0.2 };
/** An order is dust below a part of its position, which counts as no less than `least` and no more than `most`. */
const DUST = { ofPosition: 0.1, least: 1e-5, most: 1e-4 };
/** An order for shares is also dust below this amount of currency, unless the account is so small that it matters. */
const SMALL_CHANGE = { amount: 5, most: 1e-3 };

/** The minimum trade, in currency, where the rules set none. `weight` is the larger of the holding and the target. */
export function dustLimit(budget: number, weight: number, priced: boolean): number {
  const relative = budget * clamp(DUST.ofPosition * weight, DUST.least, DUST.most);
  return priced ? Math.max(relative, Math.min(SMALL_CHANGE.amount, SMALL_CHANGE.most * budget)) : relative;
}

interface Prospect {
  /** In currency. */
  trades: Float64Array;
  /** The utility lost against the run, in currency a year: with the trades, and with none. */
  loss: number;
  untradedLoss: number;
}

/** Whether an account that keeps its limits as it stands should make these trades all the same. */
export function isWorthTrading({ trades, loss, untradedLoss }: Prospect, budget: number, hasFlow: boolean): boolean {
  let [count, total, largest] = [0, 0, 0];
  for (const trade of trades) {
    if (trade !== 0) count++;
    total += Math.abs(trade);
    largest = Math.max(largest, Math.abs(trade));
  }
  const gain = untradedLoss - loss;
  // Coarse orders come near a target in many ways that are about as good, and moving between them is churn.
  if (gain <= Math.min(RECOVERY.most, RECOVERY.each * count) * Math.abs(untradedLoss)) return false;
  if (hasFlow || largest >= MATERIAL_ORDER * budget) return true;
  return gain > NEGLIGIBLE_GAIN * budget && total > NEGLIGIBLE_TRADING * budget;
}
