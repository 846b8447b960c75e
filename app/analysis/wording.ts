import { formatBp, formatMoney, formatMoneyCompact, formatNumber, formatPercent } from '../format.ts';
import type { Mode, NearEquilibrium } from '../run/outcome.ts';
import type { AccountModel } from '../scenario/model.ts';
import type { LongShort } from './positioning.ts';

export const MODE_NAMES: Record<Mode, string> = {
  independent: 'Independent',
  equilibrium: 'Equilibrium',
  collective: 'Collective',
};

export const NEAR_EQUILIBRIUM = 'Near-equilibrium';

export type Idle = NonNullable<AccountModel['idle']>;

/** Why an account makes no trade: as a label, and to follow "is" or "are". */
export const IDLE_WORDS: Record<Idle, { label: string; state: string }> = {
  setAside: { label: 'Set aside', state: 'set aside' },
  insideBands: { label: 'Inside bands', state: 'left alone inside drift bands' },
};

/** What a list of a run's accounts shows beside each name. */
export interface AccountMarks {
  hypothetical: boolean;
  /** Why it makes no trade, if it was not rebalanced. */
  idle?: Idle;
}

export function marksOf({ shares, idle }: AccountModel): AccountMarks {
  return { hypothetical: !shares, idle };
}

/** What to call the size of some accounts. Only hypothetical ones have a budget. */
export function valueName(areAllHypothetical: boolean): string {
  return areAllHypothetical ? 'Budget' : 'Market value';
}

/** What a set of weights may be called. Weights solved to an allowance are never called an equilibrium. */
export function allocationName({ mode, nearEquilibrium }: { mode: Mode; nearEquilibrium?: NearEquilibrium }): string {
  return nearEquilibrium ? NEAR_EQUILIBRIUM : MODE_NAMES[mode];
}

/** Basis points with a second decimal below 1 bp, where the first would hide the figure. */
export function spellBp(fraction: number): string {
  return formatBp(fraction, Math.abs(fraction) < 1e-4 ? 2 : 1);
}

/** Money for a sentence: "$412,000", "$1.92B". */
export function spellAmount(value: number, currency: string): string {
  if (Math.abs(value) >= 999_500) return formatMoneyCompact(value, currency);
  return formatMoney(Number(value.toPrecision(3)), currency);
}

/** A figure that somebody typed, without trailing zeros: "2.5", "10". */
export function spellPlain(value: number, significant = 6): string {
  const rounded = Number(value.toPrecision(significant));
  const digits = Math.min(12, Math.max(0, significant - 1 - Math.floor(Math.log10(Math.abs(rounded) || 1))));
  return formatNumber(rounded, digits)
    .replace(/(\.\d*?)0+$/, '$1')
    .replace(/\.$/, '');
}

/** A limit's level: "7.5%" for a sum of weights, and "60" for a sum of scores or other figures. */
export function spellLevel(value: number, unit: 'percent' | 'number'): string {
  return unit === 'percent' ? `${spellPlain(100 * value, 4)}%` : spellPlain(value);
}

/** "130.0% long and 30.0% short". */
export function spellLongShort({ long, short }: LongShort): string {
  return `${formatPercent(long, 1)} long and ${formatPercent(short, 1)} short`;
}

/** "130/30 long/short". */
export function spellBook({ long, short }: LongShort): string {
  return `${formatNumber(100 * long)}/${formatNumber(100 * short)} long/short`;
}

/** An upper bound in basis points. It is rounded up, so that the words never claim more than was proved. */
export function spellBound(fraction: number): string {
  const bp = Math.max(1e4 * fraction, 1e-4);
  const unit = 10 ** (Math.floor(Math.log10(bp)) - 1);
  return `${spellPlain(Math.ceil(Number((bp / unit).toPrecision(12))) * unit)} bp`;
}

/** "raises expected return from 6.10% to 7.25%", or "keeps … at 6.10%" when both print alike. */
export function spellMove(subject: string, before: number, after: number): string {
  const [from, to] = [formatPercent(before), formatPercent(after)];
  if (from === to) return `keeps ${subject} at ${to}`;
  return `${after > before ? 'raises' : 'lowers'} ${subject} from ${from} to ${to}`;
}
