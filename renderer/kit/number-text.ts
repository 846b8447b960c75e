export type NumberUnit = 'number' | 'integer' | 'percent' | 'bp' | 'money';

/** The power of ten that turns what is typed into the model's value. */
const UNIT_POWERS: Record<NumberUnit, number> = { number: 0, integer: 0, money: 0, percent: -2, bp: -4 };
const FRACTION_SUFFIXES = new Map([
  ['%', -2],
  ['bp', -4],
  ['bps', -4],
]);
const AMOUNT_SUFFIXES = new Map([
  ['k', 3],
  ['m', 6],
  ['mm', 6],
  ['mn', 6],
  ['b', 9],
  ['bn', 9],
  ['t', 12],
  ['tn', 12],
]);

/** Digits with a decimal point and no grouping. A comma groups thousands where it can, and else marks decimals. */
function plainDigits(digits: string): string | undefined {
  if (/^(\d+\.?\d*|\.\d+)$/.test(digits)) return digits;
  if (/^[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(digits)) return digits.replaceAll(',', '');
  if (/^(\d*,\d+|[1-9]\d{0,2}(\.\d{3})+(,\d+)?)$/.test(digits)) return digits.replaceAll('.', '').replace(',', '.');
  return undefined;
}

/** Reads what a user typed, such as "12.5%", "$50m" or "1e-8", into the model's units. Undefined if it is no number. */
export function parseNumber(text: string, unit: NumberUnit): number | undefined {
  const compact = text
    .toLowerCase()
    .replace(/[\s'’]/g, '')
    .replace(/[−–]/g, '-');
  const bare = unit === 'money' ? compact.replace(/\p{Sc}/u, '') : compact;
  const match = /^([+-]?)([\d.,]+)(?:e([+-]?\d{1,3}))?([a-z%]*)$/.exec(bare);
  if (!match) return undefined;
  const [, sign, digits, exponent = '0', suffix] = match;
  const suffixes = UNIT_POWERS[unit] < 0 ? FRACTION_SUFFIXES : AMOUNT_SUFFIXES;
  const power = suffix ? suffixes.get(suffix) : UNIT_POWERS[unit];
  const plain = plainDigits(digits);
  if (power === undefined || plain === undefined) return undefined;
  // Shifting the exponent in the text keeps 7% exactly 0.07, which dividing by 100 does not.
  const value = Number(`${sign}${plain}e${Number(exponent) + power}`);
  return Number.isFinite(value) ? value + 0 : undefined;
}

const grouped = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 15 });

/** A model's value as a field shows it, without the unit. */
export function spellNumber(value: number | undefined, unit: NumberUnit): string {
  if (value === undefined || !Number.isFinite(value)) return '';
  const digits = unit === 'money' || unit === 'integer' ? 15 : 8;
  const shown = Number((value * 10 ** -UNIT_POWERS[unit]).toPrecision(digits));
  return shown !== 0 && Math.abs(shown) < 1e-4 ? shown.toExponential() : grouped.format(shown);
}

export interface NumberRules {
  unit: NumberUnit;
  min?: number;
  max?: number;
  positive?: boolean;
  optional?: boolean;
}

const EXAMPLES: Record<NumberUnit, string> = {
  number: 'a number, such as 2.5',
  integer: 'a whole number, such as 100',
  percent: 'a percentage, such as 12.5',
  bp: 'basis points, such as 5',
  money: 'an amount, such as 250,000 or 50m',
};

export const UNIT_SIGNS: Partial<Record<NumberUnit, string>> = { percent: '%', bp: 'bp' };

/** What is wrong with a field's text and how to fix it, or undefined if it can be taken. */
export function numberFault(text: string, { unit, min, max, positive, optional }: NumberRules): string | undefined {
  if (optional && text.trim() === '') return undefined;
  const value = parseNumber(text, unit);
  if (value === undefined || (unit === 'integer' && !Number.isSafeInteger(value))) return `Enter ${EXAMPLES[unit]}.`;
  const spell = (limit: number): string =>
    spellNumber(limit, unit) + (unit === 'bp' ? ' bp' : (UNIT_SIGNS[unit] ?? ''));
  if (positive && value <= 0) return 'Enter more than 0.';
  if (min !== undefined && value < min) return `Enter ${spell(min)} or more.`;
  if (max !== undefined && value > max) return `Enter ${spell(max)} or less.`;
  return undefined;
}
