// What a statement says of its accounts outside the lines of their positions.
import { isLabel, isNumeric } from '../cells/numbers.ts';
import { isBlank, textOf } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isTotal, KEYS } from '../cells/words.ts';
import { currencyIn, isCurrency } from './currencies.ts';
import { optionalNumbers } from './entries.ts';
import type { Section } from './sections.ts';
import { dateInText } from './statement-dates.ts';
import { FACT_WORDS, SUMMARY_WORDS } from './statement-words.ts';
import { accountInTitle } from './titles.ts';
import { POSITION_WORDS } from './vocabulary.ts';

/** Text for an account, its alias, its currency or its date; an amount otherwise. */
export interface Fact {
  role: 'account' | 'rate' | NonNullable<ReturnType<typeof FACT_WORDS.roleOf>>;
  row: number;
  text: string;
  amount: number;
  currency?: string;
  /** Where the fact's own row names one. */
  account?: string;
}

const CURRENCY_REMARK =
  /\b(values|amounts|figures|beträge|werte|montants|importes|importi|bedragen)\b.{0,30} [ie]n [A-Z]{3}\.?$/i;

function factAt(reader: TableReader, role: Fact['role'], row: number, column: number, currency?: string): Fact[] {
  const text = reader.text(row, column);
  if (role === 'account' || role === 'alias') return [{ role, row, text, amount: NaN }];
  if (role === 'currency' || role === 'period') {
    const read = role === 'period' ? dateInText(text) : isCurrency(text) && text;
    return read ? [{ role, row, text: read, amount: NaN }] : [];
  }
  const [amount] = optionalNumbers(reader, [row], column);
  return Number.isNaN(amount) ? [] : [{ role, row, text, amount, currency }];
}

/** A label with its text or its figure, and perhaps a currency. */
function pairFacts(reader: TableReader, section: Section, row: number, columns: number[]): Fact[] {
  const [label, ...others] = columns.map((column) => reader.text(row, column));
  const account = section.tags === 0 ? accountInTitle(section, row) : KEYS.roleOf(label) === 'account' && others[0];
  if (account) return [{ role: 'account', row, text: account, amount: NaN }];
  const remark = others.length === 0 && CURRENCY_REMARK.test(label) && currencyIn(label.slice(-5));
  if (remark) return [{ role: 'currency', row, text: remark, amount: NaN }];
  const isRate = isCurrency(label) && SUMMARY_WORDS.columnsOf(section.headings).rate !== undefined;
  const role = isRate ? 'rate' : FACT_WORDS.roleOf(label);
  const column = columns.slice(1).find((each) => isNumeric(reader.text(row, each))) ?? columns.at(1);
  const currency = isRate ? label : (others.find(isCurrency) ?? currencyIn(label));
  return role && column !== undefined ? factAt(reader, role, row, column, currency) : [];
}

/** A summary has an account a row with a column for each fact, or a fact a row with a column of figures. */
function summaryReader(reader: TableReader, { headings, tags, body }: Section): (row: number) => Fact[] {
  const { account: accountColumn } = KEYS.columnsOf(headings);
  const { currency: currencyColumn } = POSITION_WORDS.columnsOf(headings);
  const { figure, summary } = SUMMARY_WORDS.columnsOf(headings);
  const byColumn = accountColumn === undefined ? {} : FACT_WORDS.columnsOf(headings);
  const isByClass = summary === undefined && body.some((row) => FACT_WORDS.roleOf(reader.text(row, tags)) === 'cash');
  return (row) => {
    const code = reader.text(row, currencyColumn);
    const currency = isCurrency(code) ? code : undefined;
    if (accountColumn === undefined) {
      const label = reader.text(row, tags);
      const role = isByClass && isTotal(label) ? 'total' : FACT_WORDS.roleOf(label);
      return role && figure !== undefined ? factAt(reader, role, row, figure, currency) : [];
    }
    const account = reader.text(row, accountColumn);
    if (account === '' || isTotal(account)) return [];
    const facts = (['cash', 'total', 'worth'] as const).flatMap((role) => {
      const column = byColumn[role];
      return column === undefined ? [] : factAt(reader, role, row, column, currency);
    });
    const named = body.length === 1 ? factAt(reader, 'account', row, accountColumn) : [];
    return [...named, ...facts.map((fact) => ({ ...fact, account }))];
  };
}

/** `rowsOf` gives the rows under a section's header that may hold facts. In the order of the file. */
export function findFacts(
  reader: TableReader,
  sections: Section[],
  summaries: Set<Section>,
  rowsOf: (section: Section) => number[],
): Fact[] {
  return sections.flatMap((section) => {
    reader.headings = section.headings;
    const wideFacts = summaries.has(section) ? summaryReader(reader, section) : undefined;
    const isByAccount = KEYS.columnsOf(section.headings).account !== undefined;
    return [...section.preamble, ...rowsOf(section)].flatMap((row) => {
      const cells = reader.sheet.rows[row];
      const columns = [...cells.keys()].filter((column) => column >= section.tags && !isBlank(cells[column]));
      const isInSummary = wideFacts && row > (section.header ?? 0) && columns.length > (isByAccount ? 1 : 3);
      if (isInSummary) return wideFacts(row);
      const isPair = columns.length <= 3 && isLabel(cells[columns[0]]) && textOf(cells[columns[0]]).length < 200;
      return isPair ? pairFacts(reader, section, row, columns) : [];
    });
  });
}
