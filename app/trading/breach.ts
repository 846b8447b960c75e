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

const MOST_DIGITS = 12;

/** Two figures with at least `digits` decimals, and as many more as it takes to tell them apart. */
function spellApart(figures: number[], digits: number, spell: (figure: number, digits: number) => string): string[] {
  const [one, other] = figures.map((figure) => spell(figure, digits));
  return one !== other || digits >= MOST_DIGITS ? [one, other] : spellApart(figures, digits + 1, spell);
}

/** "Tech is 30.004%, above its maximum of 30.000% by $412.50." */
export function describeBreach(breach: Breach, currency: string): string {
  const { account, limit, side, plain } = breach;
  const money = (figure: number, digits: number): string => formatMoney(figure, currency, digits === 1 ? 2 : digits);
  const [spell, digits] = account === undefined ? [money, 0] : plain ? [formatNumber, 4] : [formatPercent, 3];
  const [value, bound] = spellApart([breach.value, breach.bound], digits, spell);
  const [amount] = spellApart([breach.amount, 0], 2, money);
  const relation = side === 'min' ? 'below its minimum' : 'above its maximum';
  const subject = limit.charAt(0).toUpperCase() + limit.slice(1);
  return `${subject} is ${value}, ${relation} of ${bound} by ${amount}.`;
}
