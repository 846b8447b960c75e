import { formatBp, formatMoney, formatNumber, formatPercent, formatScientific, signed } from '../../format.ts';
import type { Quantity, Unit } from '../document/document.ts';

/** Whole shares have no decimals; a fraction has up to four. */
export function spellShares(shares: number): string {
  return formatNumber(shares, 4).replace(/\.?0+$/, '');
}

const SPELLINGS: Record<Unit, (value: number, currency: string) => string> = {
  percent: (value) => formatPercent(value),
  bp: (value) => formatBp(value, 2),
  money: (value, currency) => formatMoney(value, currency),
  amount: (value, currency) => formatMoney(value, currency, 2),
  price: (value, currency) => formatMoney(value, currency, value < 1 ? 4 : 2),
  shares: spellShares,
  fractionalShares: (value) => formatNumber(value, 4),
  count: (value) => formatNumber(value),
  ratio: (value) => formatNumber(value, 2),
  scientific: formatScientific,
};

export function spellQuantity(quantity: Quantity, currency: string): string {
  const text = SPELLINGS[quantity.unit](quantity.value, quantity.currency ?? currency);
  return quantity.signed ? signed(text) : text;
}

/** "2026-03-02 14:05:09 UTC", from ISO 8601. */
export function spellTime(iso: string): string {
  return `${iso.slice(0, 10)} ${iso.slice(11, 19)} UTC`;
}

/** Without the control characters that end a field or a record, or spaces at either end. */
export function onOneLine(text: string): string {
  return text.replace(/\p{Cc}/gu, ' ').trim();
}
