import { sumOf } from '../collections.ts';
import { compareIds, SHARE_DECIMALS } from './rounding/rules.ts';

/** An account's claim on a block. The quantity is positive. */
export interface Claim {
  id: string;
  quantity: number;
}

/** Quantities are shared as whole millionths, so that no sum has a rounding error. */
const UNITS_A_SHARE = 10 ** SHARE_DECIMALS;
const SHARE = BigInt(UNITS_A_SHARE);

const toUnits = (quantity: number): bigint => BigInt(Math.round(quantity * UNITS_A_SHARE));
const least = (a: bigint, b: bigint): bigint => (a < b ? a : b);

/**
 * Shares out a fill by the method of largest remainders, in multiples of `step` as far as the fill and the orders allow.
 * The parts total `filled`, which must not exceed the claims, and none exceeds its own. Ties go by id.
 */
export function shareQuantity(filled: number, claims: Claim[], step: number): number[] {
  const parts = claims.map(({ id, quantity }) => ({ id, ordered: toUnits(quantity), given: 0n }));
  const [total, lot] = [parts.reduce((units, { ordered }) => units + ordered, 0n), toUnits(step) || 1n];
  const units = least(toUnits(filled), total);
  type Part = (typeof parts)[number];
  const shortfall = ({ ordered, given }: Part): bigint => units * ordered - given * total;
  let left = units;
  const handOut = (amount: (room: bigint, part: Part) => bigint): void => {
    if (left === 0n) return;
    for (const part of [...parts].sort((a, b) => Number(shortfall(b) - shortfall(a)) || compareIds(a, b))) {
      const more = amount(part.ordered - part.given, part);
      if (more > left) continue;
      part.given += more;
      left -= more;
    }
  };
  const multiple = (amount: bigint, size: bigint): bigint => amount - (amount % size);
  handOut((_, { ordered }) => (units === total ? ordered : multiple((units * ordered) / total, lot)));
  // One more lot each, or the odd lot that completes an order.
  handOut((room) => (room >= lot ? lot : multiple(room, SHARE)));
  // What is left fits no such lot. A fraction of a share goes first to the orders that have one.
  for (const size of [lot, SHARE]) handOut((room) => multiple(least(room, left), size));
  handOut((room) => least(room % SHARE, left));
  handOut((room) => least(room, left));
  return parts.map(({ ordered, given }, at) =>
    given === ordered ? claims[at].quantity : Number(given) / UNITS_A_SHARE,
  );
}

/** Shares out an amount of currency in whole cents that total it, each within a cent of its exact part. */
export function shareAmount(amount: number, claims: Claim[]): number[] {
  const order = [...claims.keys()].sort((a, b) => compareIds(claims[a], claims[b]));
  const total = sumOf(order, (at) => claims[at].quantity);
  const parts = claims.map(() => 0);
  let [quantitySoFar, centsSoFar] = [0, 0];
  for (const at of order) {
    quantitySoFar += claims[at].quantity;
    const cents = Math.round(toCents(amount) * (quantitySoFar / total));
    parts[at] = (cents - centsSoFar) / 100;
    centsSoFar = cents;
  }
  return parts;
}

/** Half a cent rounds away from zero, even where binary arithmetic has left it a hair short, as in 1.005. */
export function toCents(amount: number): number {
  return Math.sign(amount) * Math.round(Number(Math.abs(100 * amount).toFixed(5))) + 0;
}
