// Tells cash, bonds, options and futures from shares and funds.
import { CURRENCY_CODES } from '../cells/numbers.ts';
import { Vocabulary, wordOf } from '../cells/words.ts';
import type { Position } from '../datasets/dataset.ts';
import { currencyNamed, isCurrency } from './currencies.ts';

/** What a column of types, or a title over some lines, may say. */
export const CLASS_WORDS = new Vocabulary({
  share: `stock stocks stk equity equities commonstock shares etf etfs fund funds mutualfund mutualfunds aktie aktien fonds action
    actions opcvm acciones fondos azione azioni azionario fondi aandeel aandelen fondsen`,
  bond: `bond bonds bill bills fixedincome corporatebond corporatebonds governmentbond governmentbonds municipalbond
    municipalbonds treasury treasuries treasurybill treasurybills anleihe anleihen renten obligation obligations bono bonos
    rentafija obbligazione obbligazioni obbligazionario obligatie obligaties`,
  option: `option options opt fop call put equityoption equityoptions equityandindexoptions futuresoptions optionsonfutures
    optionen aktienundindexoptionen opción opciones opzione opzioni optie opties`,
  future: 'future futures fut terminkontrakte contratsàterme futuros',
  cash: `cash cashandcashequivalents cashcashequivalents cashandequivalents cashequivalents cashandmoneymarket cashmoneymarketfunds
    cashcollateralandmargins currency fx forex barmittel geldmarkt liquidität liquidités espèces trésorerie efectivo
    liquidez liquidità contanti contanten liquiditeiten`,
});

export type AssetClass = NonNullable<ReturnType<typeof CLASS_WORDS.roleOf>>;

const CASH_WORD =
  'cash|barmittel|bargeld|kasse|liquidität|verrechnungskonto|espèces|liquidités|trésorerie|efectivo|liquidez|liquidità|contanti|contanten|liquiditeiten|gotówka';

/** Fidelity marks its cash funds with `**`. Most currency codes could be tickers, and are cash only beside the word. */
const CASH = new RegExp(
  `\\*\\*$|^\\$?(${CASH_WORD})\\$?$|^cash ?(&|and )|^(${CASH_WORD})[ _:(-]+(balance|(in )?(${CURRENCY_CODES}))\\)?$|` +
    `^(${CURRENCY_CODES}|futures|net|solde)[ _-]?(${CASH_WORD})$|^(USD|EUR|GBP|CHF|JPY|pending activity|money accounts?)$|^_?currency[ _]?(${CURRENCY_CODES})$`,
  'i',
);
const CASH_IN_NAME = new RegExp(`(?<!\\p{L})(${CASH_WORD})(?!\\p{L})`, 'iu');

/** As the OCC, Fidelity, Schwab and Interactive Brokers spell them. */
const OPTION_SYMBOL =
  /^[-.]?\d?[A-Z.]{1,6}\d? ?\d{6}[CP][\d.]+$|^\S+ (\d\d\/\d\d\/\d{2,4}|\d\d[A-Z]{3}\d\d) \$?[\d.]+ [CP]$/;
const FUTURE_SYMBOL = /^\/[A-Z\d]{1,4}[FGHJKMNQUVXZ]\d\d?\b/;
/** A coupon and then a maturity. */
const BOND_NAME = /\d ?%.*(\d[-/.]\d|20\d\d)|\d\.\d+ \d\d?\/\d\d?\/\d\d/;
const FUND_NAME = /\b(etf|ucits|fund|fonds)\b/i;
const EXCHANGE_TICKER = /^[A-Z][A-Z\d]{0,4}([-./ ][A-Z]{1,2})?$/;

/** What a line says of its kind, besides its position. */
export interface Signs {
  assetClass?: AssetClass;
  /** It has a strike, or is a put or a call. */
  hasTerms?: boolean;
  inPence?: boolean;
}

export function isCashName(asset: string): boolean {
  return CASH.test(asset);
}

export function isExchangeTicker(asset: string): boolean {
  return EXCHANGE_TICKER.test(asset);
}

/** CASH and USD are also tickers, and a fund of bills may be classed as cash. A price other than 1 gives them away. */
export function isCash(
  { asset, name = '', shares, value, currency, isin }: Position,
  assetClass?: AssetClass,
): boolean {
  const isPriced = Boolean(shares && value && Math.abs(value / shares - 1) > 0.5);
  if (isCurrency(asset) && (assetClass === 'cash' || CASH_IN_NAME.test(name) || currencyNamed(name) === asset))
    return true;
  if (!isPriced && !isin && !isExchangeTicker(asset) && (CASH.test(name) || currencyNamed(name))) return true;
  if (CASH.test(asset)) {
    const isNamedOtherwise = name !== '' && !CASH_IN_NAME.test(name) && !wordOf(name).includes(wordOf(asset));
    const isExchanged = currency !== undefined && isCurrency(asset) && currency !== asset && !isNamedOtherwise;
    return !isPriced || isExchanged || !/^[A-Z*]+$/.test(asset) || (asset === 'CASH' && CASH_IN_NAME.test(name));
  }
  if (assetClass !== 'cash' || isPriced) return false;
  return (shares !== undefined && value !== undefined) || !(isExchangeTicker(asset) || isin);
}

/** Funds of bonds are classed as bonds too, but have tickers and are priced by the unit. */
function isBond(
  { asset, name = asset, shares, value, price, face }: Position,
  { assetClass, inPence }: Signs,
): boolean {
  if (face !== undefined && assetClass !== 'share' && (shares === undefined || shares === face)) return true;
  const [hasTicker, hasCoupon] = [isExchangeTicker(asset), BOND_NAME.test(name)];
  const isCalledBond = assetClass === 'bond' || (assetClass === undefined && hasCoupon);
  if (!shares || !value || !price) {
    if (!isCalledBond || FUND_NAME.test(name)) return false;
    if (hasTicker) return assetClass === 'bond' && hasCoupon;
    // Bonds come in thousands of face value.
    const ofPar =
      value === undefined && shares && shares % 1000 === 0 ? (price ?? NaN) / 100 : (value ?? NaN) / (shares ?? NaN);
    return hasCoupon || Math.abs(ofPar - 1) < 0.5;
  }
  // Accrued interest, and a rate of exchange, may be in the value.
  const scale = value / (shares * price);
  if (isCalledBond) return scale < 0.03;
  return assetClass === undefined && !hasTicker && !inPence && Math.abs(100 * scale - 1) < 0.05 && price < 150;
}

export function instrumentOf(position: Position, signs: Signs): Position['instrument'] {
  const { asset, name = '' } = position;
  const { assetClass, hasTerms } = signs;
  if (hasTerms || OPTION_SYMBOL.test(asset)) return 'option';
  if (FUTURE_SYMBOL.test(asset)) return 'future';
  if ((assetClass === 'option' || assetClass === 'future') && !FUND_NAME.test(name)) return assetClass;
  return isBond(position, signs) ? 'bond' : undefined;
}
