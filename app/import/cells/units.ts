import { UNIT_LABELS, type Unit } from '../datasets/options.ts';
import type { NumberColumn } from './table-reader.ts';

/** Divides as a whole number where it can, so that 2.37 percent is the very number that 0.0237 is. */
function shift(value: number, divisor: number): number {
  const whole = Math.round(value * 1e8);
  return whole / 1e8 === value ? whole / (1e8 * divisor) : value / divisor;
}

const TO_FRACTION: Partial<Record<Unit, (value: number) => number>> = {
  percent: (value) => shift(value, 100),
  bp: (value) => shift(value, 10_000),
  log: Math.expm1,
  gross: (value) => value - 1,
};

/** The unit that a heading or title states. */
export function statedUnit(text: string): Unit | undefined {
  const words = text.replace(/([a-z])([A-Z])/g, '$1 $2').replaceAll('_', ' ');
  if (/\b(bps?|basis points?)\b/i.test(words)) return 'bp';
  if (/(?<!\d ?)%|\b(per ?cent(ages?)?|pct(?! ?change)|prozent)\b/i.test(words)) return 'percent';
  return /\b(fractions?|decimals?)\b/i.test(words) ? 'fraction' : undefined;
}

/** The numbers whose unit is still open: all but zeros and cells that state their own. At most about `most`. */
export function bareValues(columns: NumberColumn[], most = Infinity): number[] {
  const bare: number[] = [];
  const step = Math.max(1, Math.floor((columns.length * (columns[0]?.values.length ?? 0)) / most));
  for (const { values, proportions } of columns) {
    for (let at = 0; at < values.length; at += step) if (values[at] && !proportions?.[at]) bare.push(values[at]);
  }
  return bare;
}

/** Turns bare numbers into fractions, in place. */
export function toFractions(columns: NumberColumn[], unit: Unit): void {
  const convert = TO_FRACTION[unit];
  if (!convert) return;
  for (const { values, proportions } of columns) {
    for (let at = 0; at < values.length; at++) if (!proportions?.[at]) values[at] = convert(values[at]);
  }
}

/** The choices of a question about units, each with what it would make of `example`. */
export function unitLabels(example: number, units: Unit[]): Record<string, string> {
  const inPercent = (unit: Unit): number => Number((100 * (TO_FRACTION[unit]?.(example) ?? example)).toPrecision(12));
  return Object.fromEntries(units.map((unit) => [unit, `${UNIT_LABELS[unit]}: it is ${inPercent(unit)}%`]));
}
