import { formatMoney, formatNumber, formatPercent } from '../format.ts';

/** A limit that the rounded trades do not keep. */
export interface Breach {
  /** Absent for a firm limit. */
  account?: string;
  limit: string;
  side: 'min' | 'max';
  /** The limit and the value reached: weights, or currency for a firm limit. */
  bound: number;
  value: number;
  /** The distance between them, in currency: as a position in the asset that counts most, if `plain`. */
  amount: number;
  /** The limit is on a sum of scores or other figures, and so not in percent. */
  plain?: true;
}

/** "Tech is 30.004%, above its maximum of 30.000% by $412.50." */
export function describeBreach(
  { account, limit, side, bound, value, amount, plain }: Breach,
  currency: string,
): string {
  const spell = (figure: number): string =>
    account === undefined ? formatMoney(figure, currency) : plain ? formatNumber(figure, 4) : formatPercent(figure, 3);
  const relation = side === 'min' ? 'below its minimum' : 'above its maximum';
  const subject = limit.charAt(0).toUpperCase() + limit.slice(1);
  return `${subject} is ${spell(value)}, ${relation} of ${spell(bound)} by ${formatMoney(amount, currency, 2)}.`;
}
