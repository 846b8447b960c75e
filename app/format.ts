// Figures are spelt the same way on every machine, so that a report reads the same wherever it was made.
const LOCALE = 'en-US';
const MISSING = '–';
const formats = new Map<string, Intl.NumberFormat>();

function spell(value: number, options: Intl.NumberFormatOptions): string {
  if (!Number.isFinite(value)) return MISSING;
  const key = JSON.stringify(options);
  const format = formats.get(key) ?? new Intl.NumberFormat(LOCALE, options);
  formats.set(key, format);
  const text = format.format(value);
  return /[1-9]/.test(text) ? text.replace('-', '−') : text.replace('-', '');
}

function withUnit(text: string, unit: string): string {
  return text === MISSING ? text : text + unit;
}

export function formatNumber(value: number, digits = 0): string {
  return spell(value, { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** From a fraction: 0.125 is "12.50%". */
export function formatPercent(fraction: number, digits = 2): string {
  return withUnit(formatNumber(100 * fraction, digits), '%');
}

/** From a fraction: 0.0009 is "9.0 bp". */
export function formatBp(fraction: number, digits = 1): string {
  return withUnit(formatNumber(1e4 * fraction, digits), ' bp');
}

/** A scenario's currency is free text; one that is not an ISO code follows the figure. */
function spellMoney(value: number, currency: string, options: Intl.NumberFormatOptions): string {
  if (/^[A-Za-z]{3}$/.test(currency)) return spell(value, { ...options, style: 'currency', currency });
  return withUnit(spell(value, options), currency && ` ${currency}`);
}

/** "$412,000". */
export function formatMoney(value: number, currency: string, digits = 0): string {
  return spellMoney(value, currency, { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** "$1.92B", and below ten thousand "$3,966". */
export function formatMoneyCompact(value: number, currency: string): string {
  if (Math.abs(value) < 1e4) return formatMoney(value, currency);
  return spellMoney(value, currency, { notation: 'compact', maximumSignificantDigits: 3 });
}

/** "3.1e-10", for gaps and residuals. */
export function formatScientific(value: number): string {
  if (!Number.isFinite(value)) return MISSING;
  return value === 0 ? '0' : value.toExponential(1).replace('e+', 'e');
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${formatNumber(1000 * seconds)} ms` : `${formatNumber(seconds, seconds < 10 ? 2 : 1)} s`;
}

/** Marks a change as a rise: "+9.0 bp". Falls and zeros pass through. */
export function signed(text: string): string {
  return /[1-9]/.test(text) && !text.includes('−') ? `+${text}` : text;
}

/** "1 account", "1,000 accounts". */
export function formatCount(count: number, singular: string, plural = `${singular}s`): string {
  return `${formatNumber(count)} ${count === 1 ? singular : plural}`;
}
