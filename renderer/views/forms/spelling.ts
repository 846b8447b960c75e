import { formatNumber } from '../../../app/format.ts';
import { spellNumber } from '../../kit/number-text.ts';

/** A setting to four digits, without padding: "7.5%". */
export function spellPercent(fraction: number): string {
  return `${spellNumber(Number(fraction.toPrecision(4)), 'percent').replace(/^-/, '−')}%`;
}

/** "Alder Pension" or "12 accounts". */
export function spellAccounts(ids: readonly string[]): string {
  return ids.length === 1 ? ids[0] : `${formatNumber(ids.length)} accounts`;
}
