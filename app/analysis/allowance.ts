import { spellReadings } from './criteria.ts';
import type { TradeOff } from './trade-off.ts';

/**
 * The firm's criteria at an allowance, read off the traced path; `exact` is their readings at the exact equilibrium.
 * Near it, what an account forgoes grows as the square of its move and a criterion in proportion to the move, so the
 * interpolation is in the square root.
 */
export function readingsAt({ points }: TradeOff, exact: number[], allowance: number): number[] {
  const path = [{ forgone: 0, readings: exact }, ...points];
  const beyond = path.findIndex(({ forgone }) => forgone > allowance);
  if (beyond < 1) return path[path.length - 1].readings;
  const [last, next] = [path[beyond - 1], path[beyond]];
  const share = (Math.sqrt(allowance) - Math.sqrt(last.forgone)) / (Math.sqrt(next.forgone) - Math.sqrt(last.forgone));
  return last.readings.map((reading, i) => reading + share * (next.readings[i] - reading));
}

/** What to expect of an allowance before solving to it. Of a blend, it speaks of the parts. */
export function previewAllowance(tradeOff: TradeOff, exact: number[], allowance: number): string {
  const readings = readingsAt(tradeOff, exact, allowance);
  const changes = tradeOff.scales.map((scale, i) => spellReadings(scale, exact[i], readings[i]));
  return `By the curve, roughly, ${(changes.length > 1 ? changes.slice(1) : changes).join('; ')}.`;
}
