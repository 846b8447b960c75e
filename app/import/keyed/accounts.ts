import { withLimit } from '../../editing/terms.ts';
import { listSome } from '../../lists.ts';
import { FIELDS_BY_KEY, LIMIT_FIELDS } from '../../terms/fields.ts';
import { LIMITS } from '../../terms/registry.ts';
import { markRelative } from '../../terms/relative.ts';
import type { NumberColumn, TableReader } from '../cells/table-reader.ts';
import { bareValues, statedUnit } from '../cells/units.ts';
import { KEYS } from '../cells/words.ts';
import type { AccountRow, KeyedDataset, NamedRange } from '../datasets/dataset.ts';
import { looksLikeTicker, nameKey } from '../datasets/ids.ts';
import { labelReader } from './account-labels.ts';
import { describeColumns, readEntries } from './entries.ts';
import { keyColumn, type KeyedTable } from './keyed-table.ts';
import { readPositionGrid } from './position-grid.ts';
import { inCurrency, SCALES, settleUnit } from './scales.ts';
import { ACCOUNT_WORDS, LABEL_WORDS } from './vocabulary.ts';

type Term = Exclude<NonNullable<ReturnType<typeof ACCOUNT_WORDS.roleOf>>, 'mandate'>;

interface TermColumn extends NumberColumn {
  column: number;
  term: Term | { side: 'min' | 'max'; subject: string };
}

/** The terms that are amounts of currency. */
const AMOUNTS: TermColumn['term'][] = ['budget', 'cashFlow', 'withdrawal'];

/** A limit on cash is the opposite limit on what is invested. */
const CASH_LIMITS = { maxCash: FIELDS_BY_KEY.minInvested, minCash: FIELDS_BY_KEY.maxInvested };

const RELATIVE = /\b(vs\.?|versus|relative to) (the )?(benchmark|bm|index|model)\b|(?<=\([^)]*)\b(active|relative)\b/i;

/** "Max sector", "Min sector: Energy", "AAPL max (%)", "Max sector vs benchmark". */
function rangeOf(heading: string): TermColumn['term'] | undefined {
  const spaced = heading.replaceAll('_', ' ');
  const words = spaced
    .replace(RELATIVE, '')
    .replace(/ ?\(.*\)| ?%/g, '')
    .trim()
    .replace(/^(min|max)(?=[A-Z][a-z])/, '$1 ');
  const match =
    /^(?<side>min|max)(imum)?[ .:]+(?<subject>.+)$/i.exec(words) ??
    /^(?<subject>.+) (?<side>min|max|cap|limit)(imum)?$/i.exec(words);
  if (!match?.groups) return undefined;
  const named = match.groups.subject.replace(/^(weight )?(in |per )?(each )?| weight$/gi, '').trim();
  const subject = markRelative(named, RELATIVE.test(spaced));
  return { side: match.groups.side.toLowerCase() === 'min' ? 'min' : 'max', subject };
}

/** A column of 0.5 beside a column of 25 could be half a percent or a half, so it is asked about. */
function settleLimits(reader: TableReader, limits: TermColumn[], headings: string[]): void {
  const isNearWhole = (term: TermColumn['term']): boolean =>
    LIMIT_FIELDS.some(({ key, source }) => key === term && LIMITS[source.kind].nearWhole);
  const scaleOf = ({ term }: TermColumn): typeof SCALES.limits =>
    isNearWhole(term) ? SCALES.nearWhole : SCALES.limits;
  const isPercent = (limit: TermColumn): boolean =>
    !statedUnit(headings[limit.column]) && scaleOf(limit).judge(bareValues([limit]).map(Math.abs)) === 'percent';
  const percent = limits.filter(isPercent);
  for (const limit of limits) {
    const scale = scaleOf(limit);
    if (percent.includes(limit)) settleUnit(reader, [limit], '', { ...scale, units: ['percent'] });
    else
      settleUnit(reader, [limit], headings[limit.column], {
        ...scale,
        units: statedUnit(headings[limit.column]) ? [] : scale.units,
        judge: percent.length > 0 ? () => undefined : scale.judge,
      });
  }
}

function toAccount(reader: TableReader, id: string, row: number, at: number, terms: TermColumn[]): AccountRow {
  const ranges = new Map<string, NamedRange>();
  let account: AccountRow = { id, ranges: [] };
  for (const { term, values, column } of terms) {
    const value = values[at];
    if (Number.isNaN(value)) continue;
    if (typeof term !== 'string')
      ranges.set(term.subject, { ...ranges.get(term.subject), subject: term.subject, [term.side]: value });
    else if (term === 'budget' && value <= 0) reader.reject('a budget must be above 0.', row, column);
    else if (term === 'riskAversion' && value < 0) reader.reject('this cannot be negative.', row, column);
    else if (term === 'budget' || term === 'riskAversion') account[term] = value;
    else if (term === 'cashFlow') account.cashFlow = (account.cashFlow ?? 0) + value;
    else if (term === 'withdrawal') account.cashFlow = (account.cashFlow ?? 0) - Math.abs(value);
    else if (term === 'maxCash' || term === 'minCash') account = withLimit(account, CASH_LIMITS[term], 1 - value);
    else {
      const { min = -Infinity } = FIELDS_BY_KEY[term];
      if (value < min) reader.reject(`this cannot be ${min === 0 ? 'negative' : `below ${min}`}.`, row, column);
      else account = withLimit(account, FIELDS_BY_KEY[term], value);
    }
  }
  return { ...account, ranges: [...ranges.values()] };
}

/** An account a row, with its budget, risk aversion and limits. Columns headed by tickers are its holdings. */
export function readAccounts(reader: TableReader, table: KeyedTable): KeyedDataset[] {
  const { headings } = table;
  const key = KEYS.columnsOf(headings).account ?? keyColumn(table);
  if (ACCOUNT_WORDS.roleOf(headings[key]))
    reader.fail('it has no column that names the accounts. Add one headed "Account".');
  const { rows, ids } = readEntries(reader, table, key, nameKey);
  const { mandate, ...known } = ACCOUNT_WORDS.columnsOf(headings);
  const { number, model } = LABEL_WORDS.columnsOf(headings);
  const terms = headings.flatMap((heading, column): TermColumn[] => {
    const role = ACCOUNT_WORDS.roleOf(heading);
    const worded = role === 'riskAversion' && !/aversion/i.test(heading) && table.textColumns.includes(column);
    // "Max weight (vs benchmark)" must not pass for the maximum weight.
    const isRelative = (role === 'minWeight' || role === 'maxWeight') && RELATIVE.test(heading);
    const term =
      role && !isRelative ? role !== 'mandate' && known[role] === column && !worded && role : rangeOf(heading);
    return term && column !== key ? [{ column, term, ...reader.numbers(rows, [column])[0] }] : [];
  });
  if (terms.length === 0 && (mandate ?? model ?? number) === undefined)
    reader.fail('it has no column such as Number, Model, Risk aversion or Max weight. See the template.');
  for (const { term, column, values } of terms) {
    if (AMOUNTS.includes(term)) values.set(inCurrency(reader, rows, column, values));
  }
  settleLimits(
    reader,
    terms.filter(({ term }) => !AMOUNTS.includes(term) && term !== 'riskAversion'),
    headings,
  );
  const labelsAt = labelReader(reader, headings, key);
  const accounts = rows.map((row, at) => ({
    ...toAccount(reader, ids[at], row, at, terms),
    ...labelsAt(row, ids[at]),
    ...(reader.text(row, model) && { model: reader.text(row, model) }),
    ...(reader.text(row, mandate) && { mandate: reader.text(row, mandate) }),
  }));
  const unknown = table.figureColumns.filter(
    (column) =>
      ![key, mandate, model, number].includes(column) &&
      headings[column] !== '' &&
      !terms.some((term) => term.column === column),
  );
  const tickers = unknown.filter((column) => looksLikeTicker(headings[column]) || /^cash$/i.test(headings[column]));
  const holdings =
    tickers.length > 1 && tickers.length === unknown.length
      ? [readPositionGrid(reader, table, 'holdings', tickers)]
      : [];
  if (holdings.length === 0 && unknown.length > 0)
    reader.warn(
      `these columns are not known, and were left out: ${listSome(unknown.map((column) => headings[column]))}.`,
    );
  reader.understood.layout = 'an account a row';
  const roleOf = ({ term }: TermColumn): string =>
    typeof term === 'string' ? term.replace(/[A-Z]/g, ' $&').toLowerCase() : `${term.side} in ${term.subject}`;
  describeColumns(reader, table, [
    [number, 'number'],
    [key, 'account'],
    [model, 'model'],
    [mandate, 'mandate'],
    ...terms.map((term): [number, string] => [term.column, roleOf(term)]),
    ...(holdings.length > 0 ? tickers : []).map((column): [number, string] => [column, 'holding']),
  ]);
  return [{ kind: 'accounts', accounts }, ...holdings];
}
