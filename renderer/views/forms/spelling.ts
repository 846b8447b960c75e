import { formatNumber } from '../../../app/format.ts';
import { spellNumber } from '../../kit/number-text.ts';

/** A setting to four digits, without padding: "7.5%". */
export function spellPercent(fraction: number): string {
  return `${spellNumber(Number(fraction.toPrecision(4)), 'percent').replace(/^-/, '−')}%`;
}

/** Whole shares without decimals, and a fraction to as many as four. */
export function spellShares(shares: number): string {
  return formatNumber(shares, 4).replace(/\.?0+$/, '');
}
