import { quote } from '../../parsing/wording.ts';
import { keysOf } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { parseFigure } from '../cells/numbers.ts';
import type { Cell } from '../cells/sheet.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { find, findAll, parseOfx, textIn, type OfxElement } from './ofx-elements.ts';
import { checkClosed } from './walk-markup.ts';

const HEADINGS = {
  account: 'Account',
  date: 'Date',
  ticker: 'Ticker',
  cusip: 'CUSIP',
  isin: 'ISIN',
  sedol: 'SEDOL',
  name: 'Name',
  type: 'Asset type',
  shares: 'Shares',
  face: 'Face value',
  price: 'Price',
  value: 'Market value',
  currency: 'Currency',
};

const ASSET_TYPES: Record<string, string> = {
  posstock: 'Stock',
  posmf: 'Fund',
  posdebt: 'Bond',
  posopt: 'Option',
  posother: '',
};

type Amount = 'shares' | 'face' | 'price' | 'value';
type Line = Partial<Record<Amount, number> & Record<Exclude<keyof typeof HEADINGS, Amount>, string>>;

interface Context {
  file: string;
  /** The entries of the security list, by their ids. */
  securities: Map<string, OfxElement[]>;
  warn(message: string): void;
}

/** The standard allows either decimal mark and no grouping, though some servers group all the same. */
function amountIn(parent: OfxElement | undefined, tag: string, { file }: Context): number | undefined {
  const text = textIn(parent, tag);
  if (text === '') return undefined;
  const figure = parseFigure(text, ',') && !text.includes('.') ? parseFigure(text, ',') : parseFigure(text, '.');
  if (figure) return figure.value;
  throw new InputError(`${file}: ${quote(text)} in <${tag.toUpperCase()}> is not a number. Download it again.`);
}

function identify(position: OfxElement, { securities, warn }: Context): Line {
  const id = textIn(position, 'uniqueid');
  const entries = securities.get(id) ?? [];
  const tickers = new Set(entries.map((entry) => textIn(entry, 'ticker')).filter((ticker) => ticker && ticker !== id));
  if (tickers.size > 1) warn(`${id} is listed as ${listSome([...tickers])}, so its lines were given no ticker.`);
  const [ticker, name] = tickers.size > 1 ? [] : [[...tickers][0], textIn(entries[0], 'secname')];
  const scheme = textIn(position, 'uniqueidtype').toLowerCase();
  if (scheme === 'cusip' || scheme === 'isin' || scheme === 'sedol') return { ticker, name, [scheme]: id };
  return scheme === 'ticker' ? { ticker: ticker ?? id, name } : { ticker, name: name || id };
}

/** Amounts in another currency come with their rate. A rate of exactly 1 is a server's way of giving none. */
function currencyOf(position: OfxElement, own: string, context: Context): { currency: string; rate: number } {
  const stated = find(position, 'currency');
  const currency = textIn(stated, 'cursym') || own;
  const rate = amountIn(stated, 'currate', context) || 1;
  if (currency === own || rate === 1) return { currency, rate: 1 };
  context.warn(`amounts in ${currency} were converted to ${own} at the statement's rate of ${rate}.`);
  return { currency: own, rate };
}

function positionLine(position: OfxElement, own: string, context: Context): Line {
  const { currency, rate } = currencyOf(position, own, context);
  const [units, price, value] = ['units', 'unitprice', 'mktval'].map((tag) => amountIn(position, tag, context));
  // Servers differ on whether a short position's figures carry a minus.
  const signed = (amount: number): number => (textIn(position, 'postype') === 'SHORT' ? -Math.abs(amount) : amount);
  return {
    ...identify(position, context),
    type: ASSET_TYPES[position.tag],
    [position.tag === 'posdebt' ? 'face' : 'shares']: units && signed(units),
    price: price && price * rate,
    value: value && signed(value) * rate,
    currency,
  };
}

/** The available cash is meant to include any sweep fund, which some servers also list as a position. */
function withCash(lines: Line[], statement: OfxElement, account: string, context: Context): Line[] {
  const balances = find(statement, 'invbal');
  const [available, margin = 0] = ['availcash', 'marginbalance'].map((tag) => amountIn(balances, tag, context));
  if (available === undefined) return lines;
  const warn = (message: string): void => context.warn(`in account ${account}, ${message}`);
  const sweep = lines.find(({ price, value }) => price === 1 && available > 0 && value === available);
  if (sweep)
    warn(`${sweep.ticker || sweep.name || 'a fund'} is worth just the available cash, and was counted once, as cash.`);
  const loan = margin < 0 && available >= 0 ? margin : 0;
  if (margin !== 0 && margin !== available) {
    const fate = loan < 0 ? 'is a loan, and was taken off' : 'was taken to be part of';
    warn(`the margin balance of ${formatNumber(margin, 2)} ${fate} the available cash.`);
  }
  const cash = { name: 'Cash', type: 'Cash', value: available + loan, currency: textIn(statement, 'curdef') };
  return [...lines.filter((line) => line !== sweep), cash];
}

function statementLines(statement: OfxElement, context: Context): Line[] {
  const account = textIn(find(statement, 'invacctfrom'), 'acctid');
  const date = textIn(statement, 'dtasof').replace(/^(\d{4})(\d\d)(\d\d).*/, '$1-$2-$3');
  const currency = textIn(statement, 'curdef');
  const positions = findAll(find(statement, 'invposlist'), ...Object.keys(ASSET_TYPES));
  const lines = positions.map((position) => positionLine(position, currency, context));
  return withCash(lines, statement, account, context).map((line) => ({ account, date, ...line }));
}

function refuse(root: OfxElement, file: string): never {
  const failure = findAll(root, 'status').find((status) => textIn(status, 'severity') === 'ERROR');
  if (failure) {
    const reason = quote(textIn(failure, 'message') || `code ${textIn(failure, 'code')}`);
    throw new InputError(`${file} is no statement, but the broker's refusal: ${reason}. Download it again.`);
  }
  const content = findAll(root, 'invtranlist', 'banktranlist').length > 0 ? 'only transactions, and ' : '';
  throw new InputError(`${file} holds ${content}no positions. Download a statement with the account's positions.`);
}

/** The positions and cash of an OFX or QFX file's accounts, as a list under ordinary headings. */
export function readOfx(source: string, file: string, { warnings }: Remarks): Cell[][] {
  checkClosed(source, 'OFX', file);
  const root = parseOfx(source, file);
  const said = new Set<string>();
  const context: Context = { file, securities: new Map(), warn: (message) => said.add(`${file}: ${message}`) };
  for (const entry of findAll(root, 'secinfo')) {
    const id = textIn(entry, 'uniqueid');
    context.securities.set(id, [...(context.securities.get(id) ?? []), entry]);
  }
  // Without a list of positions, an account's cash alone would read as if all else had been sold.
  const statements = findAll(root, 'invstmtrs', 'stmtrs', 'ccstmtrs');
  const lines = statements.flatMap((one) => (find(one, 'invposlist') ? statementLines(one, context) : []));
  if (lines.length === 0) refuse(root, file);
  const read = new Set(lines.map(({ account }) => account));
  const others = statements.map((one) => textIn(one, 'acctid')).filter((account) => !read.has(account));
  if (others.length > 0) context.warn(`accounts that list no positions were left out: ${listSome(others)}.`);
  for (const warning of said) warnings.push(warning);
  const keys = keysOf(HEADINGS).filter((key) => lines.some((line) => (line[key] ?? '') !== ''));
  return [keys.map((key) => HEADINGS[key]), ...lines.map((line) => keys.map((key) => line[key] ?? ''))];
}
