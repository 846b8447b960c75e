import { isNumeric } from '../cells/numbers.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import type { Position, Positions } from '../datasets/dataset.ts';
import type { Sheet } from '../cells/sheet.ts';
import { checkId } from './entries.ts';
import { Portfolios } from './portfolios.ts';
import { dateInText } from './statement-dates.ts';

/** A row of one of the statement's tables, with the columns of that table's latest header. */
interface StatementRow {
  row: number;
  section: string;
  type: string;
  headings: Sheet['rows'][number];
  columns: Map<string, number>;
}

/** What one account's part of the statement says. */
interface Statement {
  account?: string;
  alias?: string;
  base?: string;
  cash?: number;
  positions: Position[];
}

/** An activity statement names a table in each row's first cell, and the row's part in it in the second. */
export function isActivityStatement({ rows }: Sheet): boolean {
  const types = rows
    .slice(0, 200)
    .filter((row) => row.length > 2)
    .map((row) => wordOf(row[1]));
  return (
    types.includes('header') && types.filter((type) => type === 'data' || type === 'header').length > types.length / 2
  );
}

function statementRows({ rows }: Sheet): StatementRow[] {
  const headers = new Map<string, Pick<StatementRow, 'headings' | 'columns'>>();
  return rows.flatMap((cells, row) => {
    const [section, type] = [wordOf(cells[0]).replace(/^(long|short)(?=open)/, ''), wordOf(cells[1])];
    if (type === 'header')
      headers.set(section, { headings: cells, columns: new Map(cells.map((cell, at) => [wordOf(cell), at])) });
    const header = headers.get(section);
    return header && type !== 'header' ? [{ row, section, type, ...header }] : [];
  });
}

class StatementReader {
  readonly statements: Statement[] = [{ positions: [] }];
  readonly rates = new Map<string, number>();
  /** The last day of the statement's period. */
  asOf?: string;
  private readonly reader: TableReader;
  private lastTotal?: { row: number; currency: string; value: number };

  constructor(reader: TableReader) {
    this.reader = reader;
  }

  private get current(): Statement {
    return this.statements[this.statements.length - 1];
  }

  read(line: StatementRow): void {
    const { reader } = this;
    const text = (word: string): string => reader.text(line.row, line.columns.get(word));
    const number = (word: string): number => reader.number(line.row, line.columns.get(word));
    reader.headings = line.headings;
    if (line.section === 'accountinformation') this.readField(wordOf(text('fieldname')), text('fieldvalue'));
    else if (line.section === 'statement' && wordOf(text('fieldname')) === 'period')
      this.asOf = dateInText(text('fieldvalue'));
    else if (line.section === 'basecurrencyexchangerate' && number('rate') > 0)
      this.rates.set(text('currency'), number('rate'));
    else if (line.section === 'netassetvalue' && wordOf(text('assetclass')) === 'cash')
      this.current.cash ??= number('currenttotal');
    else if (line.section === 'cashreport' && wordOf(text('currencysummary')) === 'endingcash') {
      if ([wordOf(this.current.base), 'basecurrencysummary'].includes(wordOf(text('currency'))))
        this.current.cash ??= number('total');
    } else if (line.section === 'openpositions' && line.type === 'total')
      this.readTotal(line.row, text('currency'), number('value'));
    else if (line.section === 'openpositions' && line.type === 'data' && wordOf(text('datadiscriminator')) !== 'lot') {
      if (text('symbol') === '' && reader.sheet.rows[line.row].some(isNumeric))
        return reader.reject('this position has no ticker.', line.row);
      checkId(reader, text('symbol'), line.row);
      const [shares, value] = [number('quantity'), number('value')];
      if (Number.isNaN(shares) && Number.isNaN(value)) return reader.tally('left out, having no amount', line.row);
      const amounts = { ...(!Number.isNaN(shares) && { shares }), ...(!Number.isNaN(value) && { value }) };
      this.current.positions.push({
        asset: text('symbol'),
        ...amounts,
        currency: text('currency').toUpperCase() || undefined,
      });
    }
  }

  private readField(name: string, value: string): void {
    if (name === 'account' && this.current.account !== undefined) this.statements.push({ positions: [] });
    if (name === 'account') this.current.account = value;
    if (name === 'accountalias') this.current.alias = value;
    if (name === 'basecurrency') this.current.base = value.toUpperCase();
  }

  /** A foreign currency's total is followed by the same total in the base currency, which gives the rate. */
  private readTotal(row: number, currency: string, value: number): void {
    const last = this.lastTotal;
    this.lastTotal = { row, currency, value };
    if (
      !last ||
      last.currency === currency ||
      this.reader.sheet.rows.slice(last.row + 1, row).some((cells) => wordOf(cells[1]) === 'data')
    )
      return;
    this.current.base ??= currency;
    if (currency === this.current.base && value / last.value > 0 && !this.rates.has(last.currency))
      this.rates.set(last.currency, value / last.value);
  }
}

/** Reads `Open Positions` without its `Lot` rows, which repeat the `Summary` rows, and the cash in the base currency. */
export function readActivityStatement(reader: TableReader): Positions {
  const lines = statementRows(reader.sheet);
  const header = lines.find(({ section }) => section === 'openpositions')?.headings;
  if (!header) reader.fail('this statement has no "Open Positions" section. Export one that includes it.');
  const found = new StatementReader(reader);
  for (const line of lines) found.read(line);
  const portfolios = new Portfolios();
  for (const { account, alias, base, cash, positions } of found.statements) {
    const held = portfolios.open(account, () => ({
      alias: alias || undefined,
      number: account?.split(' ')[0],
      asOf: found.asOf,
    }));
    for (const position of positions) portfolios.add(held, position);
    if (cash !== undefined && !Number.isNaN(cash))
      portfolios.add(held, { asset: 'Cash', value: cash, currency: base, cash: true });
  }
  const bases = new Set(found.statements.map(({ base }) => base));
  const [base] = bases;
  reader.understood.layout = 'Interactive Brokers statement';
  reader.understood.columns = Object.entries({
    Symbol: 'asset',
    Quantity: 'shares',
    Value: 'value',
    Currency: 'currency',
  }).map(([heading, role]) => ({ heading, role }));
  const rates = base && bases.size === 1 ? { ...Object.fromEntries(found.rates), [base]: 1 } : undefined;
  return { kind: 'holdings', portfolios: portfolios.finish(reader), rates };
}
