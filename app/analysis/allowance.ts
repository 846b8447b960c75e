import { spellReadings } from './criteria.ts';
import type { TradeOff } from './trade-off.ts';

/**
 * The firm's criterion at an allowance, read off the traced path. Near an equilibrium what an account forgoes grows
 * as the square of its move and the criterion in proportion to it, so the interpolation is in the square root.
 */
export function readingAt({ points }: TradeOff, exact: number, allowance: number): number {
  let last = { root: 0, reading: exact };
  for (const { forgone, readings } of points) {
    const next = { root: Math.sqrt(forgone), reading: readings[0] };
    if (forgone > allowance) {
      return (
        last.reading + ((next.reading - last.reading) * (Math.sqrt(allowance) - last.root)) / (next.root - last.root)
      );
    }
    last = next;
  }
  return last.reading;
}

/** What to expect of an allowance before solving to it. `exact` is the exact equilibrium's reading. */
export function previewAllowance(tradeOff: TradeOff, exact: number, allowance: number): string {
  return `By the curve, ${spellReadings(tradeOff.scales[0], exact, readingAt(tradeOff, exact, allowance))}.`;
}
