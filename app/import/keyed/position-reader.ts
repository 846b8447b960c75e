// Makes a position of each line of one table.
import { cached } from '../../collections.ts';
import { CODES, IDENTIFIERS } from '../../scenario/identity.ts';
import { isMissing, isNumeric } from '../cells/numbers.ts';
import { textOf } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import type { Position } from '../datasets/dataset.ts';
import { currencyIn, currencyNamed, isCurrency } from './currencies.ts';
import { checkId } from './entries.ts';
import { CLASS_WORDS, instrumentOf, isCash, isCashName, isExchangeTicker, type AssetClass } from './instruments.ts';
import type { KeyedTable } from './keyed-table.ts';
import type { Line, PositionLine } from './line.ts';
import { MEASURES } from './portfolios.ts';
import type { PositionColumns } from './position-columns.ts';
import type { Figures } from './position-figures.ts';
import { identifierOf } from './securities.ts';

const DESCRIPTIONS = [...IDENTIFIERS, 'name'] as const;
const AMOUNTS = [...MEASURES, 'face'] as const;
const PENCE = /pence|\(p\)|GB[pX]/;
const SHORT = /^(short|court|corto)$/i;
const OPTION_SIZE = 100;

function known(figure: number): number | undefined {
  return Number.isFinite(figure) ? figure : undefined;
}

/** The currency of the value in a row. */
export function currencyAt(reader: TableReader, row: number, columns: PositionColumns): string | undefined {
  const text = reader.text(row, columns.currency);
  return columns.valueCurrency ?? (text === 'GBp' ? 'GBX' : /^[A-Z]{3}$/i.test(text) ? text.toUpperCase() : undefined);
}

export class PositionReader {
  private readonly classes = new Map<string, AssetClass | null>();
  private readonly reader: TableReader;
  private readonly table: KeyedTable;
  private readonly columns: PositionColumns;
  private readonly figures: Figures;
  private above?: Position;

  constructor(reader: TableReader, table: KeyedTable, columns: PositionColumns, figures: Figures) {
    this.reader = reader;
    this.table = table;
    this.columns = columns;
    this.figures = figures;
  }

  /** `at` is the line's place among the figures. `onlyAsset` is that of a table which names none. */
  read(line: Line, at: number, onlyAsset?: string): PositionLine | undefined {
    const { reader, figures, columns, table } = this;
    const { row } = line;
    const position = onlyAsset === undefined ? this.security(line) : { asset: onlyAsset };
    if (!this.measure(position, row, at)) return undefined;
    checkId(reader, position.asset, row);
    checkId(reader, line.account ?? '', row);
    let currency = currencyAt(reader, row, columns);
    const listing = this.listingAt(row, currency);
    position.currency = currency;
    const scale = this.classify(position, line, figures.multiplier[at], listing);
    const { asset, name = '', shares, face, price = NaN, cash } = position;
    if (!cash && columns.value === undefined) position.value = known((shares ?? face ?? NaN) * price * scale);
    // A number of units of cash is in the currency that it is named after.
    if (cash && position.value === undefined) currency = isCurrency(asset) ? asset : (currencyNamed(name) ?? currency);
    position.currency = (position.value ?? (cash && shares)) === undefined ? undefined : currency;
    const isOwnTicker = asset === this.text(row, columns.ticker);
    if (asset === name && !isOwnTicker && columns.keys.length > 1 && !cash && !line.isDetail)
      reader.tally('kept under its name, having no ticker of its own', row);
    this.above = position;
    const [weight, cost] = [known(figures.statedWeight[at]), known(figures.cost[at])];
    const { account, acquired, isDetail } = line;
    return { row, account, acquired, isDetail, table, position, weight, cost, scale, listing };
  }

  /** NA is a ticker. */
  private text(row: number, column: number | undefined): string | undefined {
    const text = this.reader.text(row, column);
    return text === '' || (isMissing(text) && text !== 'NA') ? undefined : text;
  }

  /** The currency of the price, where a code in the row, or the price's own sign, is not the value's. */
  private listingAt(row: number, currency: string | undefined): string | undefined {
    const { reader, columns } = this;
    const codes = columns.currencies.map((column) => reader.text(row, column).slice(0, 3));
    const price = currency ? reader.text(row, columns.price) : '';
    const sign = price.includes('$') && !currency?.endsWith('D') ? '$' : price && currencyIn(price);
    return [...codes, sign].find((code) => code && code !== currency);
  }

  /** A lot that names no security is of the one above it. */
  private security({ row, isDetail, acquired }: Line): Position {
    const { columns, above } = this;
    const ticker = this.text(row, columns.ticker);
    const isLot = above && (isDetail ?? acquired);
    if (isLot && (ticker ? ticker === acquired : columns.keys.every((key) => !this.text(row, key))))
      return { asset: above.asset, ...Object.fromEntries(DESCRIPTIONS.map((key) => [key, above[key]])) };
    const other = this.text(row, columns.identifier);
    const position: Position = Object.assign({ asset: '' }, identifierOf(other ?? ''), identifierOf(ticker ?? ''));
    for (const key of DESCRIPTIONS) {
      const text = this.text(row, columns[key]);
      if (text) position[key] = text;
    }
    position.asset = ticker ?? CODES.map((key) => position[key]).find(Boolean) ?? other ?? position.name ?? '';
    return position;
  }

  /** Gives a position its figures. False for a line that is no position. */
  private measure(position: Position, row: number, at: number): boolean {
    const { reader, figures } = this;
    const isShort = SHORT.test(reader.text(row, this.columns.side));
    for (const key of AMOUNTS)
      if (Number.isFinite(figures[key][at])) position[key] = isShort ? -Math.abs(figures[key][at]) : figures[key][at];
    if (Number.isFinite(figures.price[at])) position.price = figures.price[at];
    if (/^pending activity$/i.test(position.asset)) {
      // Fidelity puts it under another heading than its values.
      const cells = reader.sheet.rows[row];
      const amounts = [...cells.keys()].filter(
        (column) => isNumeric(cells[column]) && /[$.]/.test(textOf(cells[column])),
      );
      position.value ??= reader.number(row, amounts.at(-1)) || 0;
      reader.tally('pending activity, counted as cash', row);
    }
    const [isNamed, isMeasured] = [position.asset !== '', AMOUNTS.some((key) => position[key] !== undefined)];
    if (isMeasured && !isNamed) reader.reject('this position has no ticker or name. Fill one in.', row);
    if (isNamed && !isMeasured) reader.tally('left out, having no amount', row);
    return isNamed && isMeasured;
  }

  private classOf({ row, assetClass }: Line): AssetClass | undefined {
    const { type = -1 } = this.columns;
    const text = this.reader.text(row, type);
    const own = cached(this.classes, text, () => {
      // Under a bare "Type", "Cash" is the opposite of "Margin".
      return wordOf(text) === 'cash' && wordOf(this.table.headings[type]) === 'type'
        ? null
        : (CLASS_WORDS.roleOf(text) ?? null);
    });
    return own ?? assetClass;
  }

  /** Settles what kind of holding a line is, and returns what its shares times its price are multiplied by. */
  private classify(position: Position, line: Line, multiplier: number, listing: string | undefined): number {
    const assetClass = this.classOf(line);
    if (isCash(position, assetClass)) {
      position.cash = true;
      const { asset } = position;
      if (isExchangeTicker(asset) && !isCurrency(asset) && !isCashName(asset))
        this.reader.tally('a fund that the file classes as cash, counted as cash', line.row);
      return 1;
    }
    const statesPence = PENCE.test(this.table.headings[this.columns.price ?? -1] ?? '');
    const inPence = statesPence || /^GB[PpX]$/.test(listing ?? position.currency ?? '');
    const [strike, right, unit] = (['strike', 'right', 'unit'] as const).map((role) =>
      this.reader.text(line.row, this.columns[role]),
    );
    if (/^prn$/i.test(unit)) position.face ??= position.shares;
    const hasTerms = /[1-9]/.test(strike) || /^(p|c|put|call)$/i.test(right);
    const instrument = instrumentOf(position, { assetClass, hasTerms, inPence });
    const amount = instrument === 'bond' ? (position.face ?? position.shares) : (position.shares ?? position.face);
    if (position.face !== undefined || instrument === 'bond')
      Object.assign(position, {
        shares: undefined,
        face: undefined,
        [instrument === 'bond' ? 'face' : 'shares']: amount,
      });
    if (!instrument) return statesPence ? 0.01 : 1;
    position.instrument = instrument;
    if (hasTerms && strike === '' && CODES.some((code) => position[code] === position.asset)) {
      // A regulatory filing lists an option under the code of its shares.
      for (const code of CODES) position[code] = undefined;
      position.asset += ` ${right}`;
    } else position.asset = this.contractId(position, line.row);
    return instrument === 'bond' ? 0.01 : multiplier || (instrument === 'option' ? OPTION_SIZE : NaN);
  }

  /** A bond or an option that is listed under its issuer's ticker must not pass for the share. */
  private contractId({ asset, isin, cusip, name, instrument }: Position, row: number): string {
    const { expiry, strike, right, type } = this.columns;
    const isDescribed = asset === name && !(isin ?? cusip) && expiry !== undefined;
    if (!isDescribed && (!isExchangeTicker(asset) || (instrument === 'future' && /\d/.test(asset)))) return asset;
    const columns = [expiry, strike, right ?? (strike === undefined ? undefined : type)];
    const terms = columns.flatMap((column) => this.text(row, column) ?? []);
    const stem = instrument === 'bond' || terms.length === 0 ? (name ?? `${asset} ${instrument}`) : asset;
    return isin ?? cusip ?? [stem, ...terms].join(' ');
  }
}
