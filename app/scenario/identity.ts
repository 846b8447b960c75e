// Whether two descriptions are of one security.
import { countryOfExchange, splitListing } from './exchanges.ts';

export const CODES = ['isin', 'cusip', 'sedol', 'wkn'] as const;
export const IDENTIFIERS = [...CODES, 'exchange'] as const;

export type Identifier = (typeof IDENTIFIERS)[number];
export type Identifiers = Partial<Record<Identifier, string>>;

/** An asset, an other holding or a line of a file. */
export interface Identified extends Identifiers {
  id: string;
}

/** All that is known of a security, or follows from it. */
export interface Identity extends Omit<Identifiers, 'exchange'> {
  /** The ticker without its exchange. */
  symbol: string;
  /** Of its exchange. */
  country?: string;
}

const ISIN = /^[A-Z]{2}[A-Z\d]{9}\d$/;
/** As in the id of one of two securities with a ticker. */
const ISIN_IN_BRACKETS = /(?<= \()[A-Z]{2}[A-Z\d]{9}\d(?=\)$)/;
/** An ISIN is its country, the national code with zeros in front, and a check digit. */
const WITHIN_ISIN = {
  cusip: /^(?:US|CA)(.{9}).$/,
  sedol: /^(?:GB|IE)00([B-Z].{6}|\d{7}).$/,
  wkn: /^DE000(.{6}).$/,
};
/** A spreadsheet takes a code of digits for a number, and drops its zeros. */
const LENGTHS = { isin: 12, cusip: 9, sedol: 7, wkn: 6 };

export function identifiersOf(source: Identifiers): Identifiers {
  return Object.fromEntries(IDENTIFIERS.flatMap((key) => (source[key] ? [[key, source[key]]] : [])));
}

/** The code as its issuer writes it; undefined for text that cannot be one. */
export function tidyCode(kind: (typeof CODES)[number], text = ''): string | undefined {
  const bare = text.toUpperCase().replace(/[\s-]/g, '');
  const length = LENGTHS[kind];
  const code = /^\d+$/.test(bare) && bare.length >= length - 3 ? bare.padStart(length, '0') : bare;
  const isValid = kind === 'isin' ? ISIN.test(code) : code.length === length && /^[A-Z\d*@#]+$/.test(code);
  return isValid && !/^(.)\1*$/.test(code) ? code : undefined;
}

export function identityOf(security: Identified): Identity {
  const { symbol, country } = splitListing(security.id);
  const isin = tidyCode('isin', security.isin) ?? (ISIN.exec(security.id) ?? ISIN_IN_BRACKETS.exec(security.id))?.[0];
  const national = (kind: keyof typeof WITHIN_ISIN): string | undefined =>
    tidyCode(kind, security[kind]) ?? WITHIN_ISIN[kind].exec(isin ?? '')?.[1];
  return {
    symbol,
    country: country ?? countryOfExchange(security.exchange),
    isin,
    cusip: national('cusip'),
    sedol: national('sedol'),
    wkn: national('wkn'),
  };
}

/** A CUSIP that starts with a digit is a national number, and so stands within the security's ISIN. */
function rulesOut({ cusip }: Identity, { isin }: Identity): boolean {
  return cusip !== undefined && isin !== undefined && /^\d/.test(cusip) && isin.slice(2, 11) !== cusip;
}

/**
 * The first code that both have decides, since one ISIN has a SEDOL for each listing. Without one, listings in two
 * countries are taken for two securities. Undefined where nothing tells.
 */
export function compareIdentities(one: Identity, other: Identity): 'same' | 'different' | undefined {
  const code = (['isin', 'cusip', 'wkn', 'sedol'] as const).find((kind) => one[kind] && other[kind]);
  if (code) return one[code] === other[code] ? 'same' : 'different';
  const isElsewhere = one.country && other.country && one.country !== other.country;
  return isElsewhere || rulesOut(one, other) || rulesOut(other, one) ? 'different' : undefined;
}
