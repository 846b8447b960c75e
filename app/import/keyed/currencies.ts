import { CURRENCY_CODES } from '../cells/numbers.ts';
import { wordOf } from '../cells/words.ts';

const CODES = new Set([...Intl.supportedValuesOf('currency'), ...CURRENCY_CODES.split('|')]);
const LANGUAGES = ['en', 'de', 'fr', 'nl', 'it', 'es'];
/** The dollar and the yen sign each stand for several currencies. */
const SIGNS = new Map(Object.entries({ '€': 'EUR', '£': 'GBP', '₹': 'INR' }));
const CODE_IN_TEXT = new RegExp(`(?<![A-Za-z])(${CURRENCY_CODES})(?![A-Za-z])`, 'i');
const CODE_AT_END = new RegExp(`[a-z](${CURRENCY_CODES})$`);

export function isCurrency(code: string): boolean {
  return CODES.has(code);
}

/** The currency in a heading or a cell, such as "Value in CHF", "ValueEUR" or "£12". */
export function currencyIn(text: string): string | undefined {
  const code = (CODE_IN_TEXT.exec(text) ?? CODE_AT_END.exec(text))?.[1];
  return code?.toUpperCase() ?? SIGNS.get(/[€£₹]/.exec(text)?.[0] ?? '');
}

let codesByName: Map<string, string> | undefined;

/** The currency that a name such as "Norwegian Krone" or "USD - US Dollar" stands for. */
export function currencyNamed(name: string): string | undefined {
  codesByName ??= new Map(
    LANGUAGES.flatMap((language) => {
      const names = new Intl.DisplayNames(language, { type: 'currency', fallback: 'none' });
      return [...CODES].flatMap((code) => (names.of(code) ? [[wordOf(names.of(code)), code] as const] : []));
    }),
  );
  return codesByName.get(wordOf(name.replace(/^[A-Z]{3} [-–] /, '')));
}
