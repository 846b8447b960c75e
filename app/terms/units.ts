import { formatMoney, formatNumber } from '../format.ts';
import { outward, type Side } from './range.ts';

/** A sum of plain weights reads in percent, any other weighted sum as a number, and a firm limit in currency. */
export type Unit = 'percent' | 'number' | { currency: string };

export function unitOfWeights(weights: Iterable<number>): 'percent' | 'number' {
  for (const weight of weights) if (weight !== 0 && Math.abs(weight) !== 1) return 'number';
  return 'percent';
}

export function spellLimit(value: number, unit: Unit): string {
  const shown = Number((unit === 'percent' ? 100 * value : value).toPrecision(14));
  let digits = 0;
  while (digits < 10 && Number(shown.toFixed(digits)) !== shown) digits++;
  if (typeof unit === 'object') return formatMoney(shown, unit.currency, shown.toFixed(2).endsWith('.00') ? 0 : 2);
  return formatNumber(shown, digits) + (unit === 'percent' ? '%' : '');
}

/**
 * A relaxed value in round figures, never on the tight side of the exact one. It keeps enough digits to show how far
 * the limit has to move.
 */
export function roundRelaxed(limit: { side: Side; value: number }, relaxTo: number, unit: Unit): number {
  const usual = typeof unit === 'object' ? 0 : 4;
  const needed = Math.ceil(-Math.log10(Math.abs(relaxTo - limit.value)) - 1e-6);
  const scale = 10 ** Math.min(12, Math.max(usual, needed));
  const sign = outward(limit);
  const steps = sign * relaxTo * scale;
  // Rounding error in the exact value must not cost a whole step.
  return (sign * Math.ceil(steps - 1e-13 * Math.max(scale, Math.abs(steps)))) / scale + 0;
}
