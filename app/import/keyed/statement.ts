// Makes accounts of the lists of positions in a sheet, and of what stands around them.
import { groupBy } from '../../collections.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { rowText } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { wordOf } from '../cells/words.ts';
import type { Portfolio, Positions } from '../datasets/dataset.ts';
import { completeAccount } from './account-totals.ts';
import { labelReader } from './account-labels.ts';
import { contentsOf } from './contents.ts';
import { checkPrices, checkTotal, checkTotalRows, type Rates } from './cross-checks.ts';
import { checkId } from './entries.ts';
import { attachLots } from './lots.ts';
import { Portfolios } from './portfolios.ts';
import { readPositionList, type PositionList } from './position-list.ts';
import type { PositionLine } from './line.ts';
import type { Section } from './sections.ts';
import { addIdentifiers, separateNamesakes } from './securities.ts';
import { commonDate, dateReader, datesInText, statedDate } from './statement-dates.ts';
import { findFacts, type Fact } from './statement-facts.ts';

/** The sections of a sheet that are read together, in the order of the file. */
export interface Statement {
  sections: Section[];
  /** Those of them that list positions. */
  lists: Section[];
}

/** A section that lists again what another has, as one of gains does, adds nothing. Lots are joined later. */
function withoutRepeats(reader: TableReader, lists: PositionList[]): PositionList[] {
  if (lists.length < 2) return lists;
  const isValued = ({ columns }: PositionList): number => Number(columns.value !== undefined);
  const seen = new Map<string, string>();
  const repeats = [...lists]
    .sort((one, other) => isValued(other) - isValued(one))
    .filter(({ table, lines }) => {
      const header = table.headings.join();
      const keys = lines.flatMap(({ account, position, acquired }) => (acquired ? [] : `${account}|${position.asset}`));
      const isRepeat = keys.length > 0 && keys.every((key) => (seen.get(key) ?? header) !== header);
      if (isRepeat) reader.tally('a table that lists the same securities again was left out', table.header ?? 0);
      else for (const key of keys) seen.set(key, header);
      return isRepeat;
    });
  return lists.filter((list) => !repeats.includes(list));
}

/** Gives each line and fact that names no account the one last named above it or, failing that, the only one. */
function assignAccounts(lists: PositionList[], facts: Fact[]): void {
  const titles = facts.filter(({ role }) => role === 'account');
  const namedAt = (row: number): string | undefined => titles.findLast((title) => title.row <= row)?.text;
  for (const { table, lines } of lists) {
    const named = namedAt(table.header ?? 0);
    for (const line of lines) line.account ??= named;
  }
  const accounts = new Set(lists.flatMap(({ lines }) => lines.map(({ account }) => account)));
  const areTitled = accounts.size === 0 || titles.some(({ text }) => accounts.has(text));
  const only = accounts.size === 1 ? [...accounts][0] : undefined;
  for (const fact of facts) fact.account ??= (areTitled ? namedAt(fact.row) : undefined) ?? only;
}

type Describe = (lines: PositionLine[]) => Omit<Portfolio, 'positions'>;

/** What a table says of the account that has some of its lines. */
function describer(reader: TableReader, { table, columns, lines }: PositionList): Describe {
  // In a list of positions, a bare "Number" may well be of shares.
  const headings = table.headings.map((heading) => (wordOf(heading) === 'number' ? '' : heading));
  const [labelsAt, dateAt] = [labelReader(reader, headings, columns.account), dateReader(reader, table)];
  const dateOfAll = statedDate(reader, table, lines);
  return (own) => {
    const dated = own.filter(
      (line) => line.table === table && (!line.acquired || columns.acquired !== undefined || line.isDetail),
    );
    const asOf = commonDate(dated.flatMap(({ row }) => dateAt(row) ?? [])) ?? dateOfAll;
    return { ...labelsAt(own[0].row, own[0].account), ...(asOf && { asOf }) };
  };
}

function readFacts(reader: TableReader, { sections }: Statement, lists: PositionList[]): Fact[] {
  const remarks = new Map(lists.map(({ table, remarks: rows }) => [table, rows]));
  const others = sections.filter((section) => !remarks.has(section));
  const summaries = others.filter((section) => (contentsOf(section) ?? (section.marked && 'summary')) === 'summary');
  const passed = others.filter((section) => section.body.length > 0 && contentsOf(section) === 'transactions');
  const titles = new Set(passed.map(({ title, header = 0 }) => (title ? quote(title) : reader.place(header))));
  if (titles.size > 0) reader.note(`its transactions were not needed: ${listSome([...titles])}.`);
  return findFacts(reader, sections, new Set(summaries), (section) => remarks.get(section) ?? section.body);
}

/** Undefined where the accounts have different currencies of their own, so that no one set of rates holds. */
function ratesOf(lists: PositionList[], facts: Fact[]): Rates | undefined {
  const rates = new Map(lists.flatMap((list) => [...list.rates]));
  for (const { role, currency, amount } of facts)
    if (role === 'rate' && currency && amount > 0) rates.set(currency, amount);
  const bases = new Set(facts.flatMap(({ role, text }) => (role === 'currency' ? text : [])));
  for (const base of bases) rates.set(base, 1);
  return bases.size < 2 ? rates : undefined;
}

/** Every line that counts towards a position, under an id that only its security has. */
function settleLines(reader: TableReader, { sections }: Statement, lists: PositionList[]): PositionLine[] {
  const lines = lists.flatMap((list) => list.lines);
  addIdentifiers(reader, sections, lines);
  separateNamesakes(reader, lines);
  const around = [...sections.flatMap(({ preamble }) => preamble), ...lists.flatMap(({ remarks }) => remarks)];
  return attachLots(
    reader,
    lines,
    around.flatMap((row) => datesInText(rowText(reader.sheet.rows[row]))),
  );
}

function gather(
  reader: TableReader,
  lists: PositionList[],
  lines: PositionLine[],
  facts: Fact[],
  rates: Rates,
): Portfolios {
  const gathered = new Portfolios();
  const describers = new Map(lists.map((list) => [list.table, describer(reader, list)]));
  const [linesOf, factsOf] = [groupBy(lines, ({ account }) => account), groupBy(facts, ({ account }) => account)];
  const withCash = facts.flatMap(({ role, account }) => (role === 'cash' && account !== undefined ? account : []));
  const asOf = facts.find(({ role }) => role === 'period')?.text;
  const shared = (!linesOf.has(undefined) && factsOf.get(undefined)) || [];
  for (const account of new Set([...linesOf.keys(), ...withCash])) {
    const own = linesOf.get(account) ?? [];
    const said = [...(factsOf.get(account) ?? []), ...shared.filter(({ role }) => role === 'currency')];
    const cash = completeAccount(reader, own, said, rates);
    const alias = said.find(({ role }) => role === 'alias')?.text;
    checkId(reader, account ?? '', said[0]?.row ?? 0);
    const positions = gathered.open(account, () => ({
      ...(alias && { alias }),
      ...(asOf && { asOf }),
      ...(own.length > 0 ? describers.get(own[0].table)?.(own) : labelReader(reader, [], undefined)(0, account)),
    }));
    for (const { position, weight, isLot } of own) {
      if (account === undefined && weight !== undefined && position.weight === undefined)
        position.statedWeight = weight;
      gathered.add(positions, position, isLot);
    }
    for (const position of cash) gathered.add(positions, position);
  }
  for (const fact of shared) {
    if (fact.role === 'cash') reader.tally('cash of no one account, and left out', fact.row);
    if (fact.role === 'total')
      checkTotal(
        reader,
        fact,
        lines.map(({ position }) => position),
        rates,
      );
  }
  return gathered;
}

/** Holdings, a benchmark or models, from tables with one line a position. */
export function readStatement(reader: TableReader, statement: Statement, kind: Positions['kind']): Positions {
  const read = statement.lists.map((table) => readPositionList(reader, table, kind));
  const facts = kind === 'holdings' ? readFacts(reader, statement, read) : [];
  assignAccounts(read, facts);
  const lists = withoutRepeats(reader, read);
  const lines = settleLines(reader, statement, lists);
  const rates = ratesOf(lists, facts) ?? new Map<string, number>();
  checkPrices(reader, lines);
  const linesByTable = groupBy(lines, ({ table }) => table);
  for (const { table, totals } of lists) checkTotalRows(reader, totals, linesByTable.get(table) ?? [], rates);
  // For lots that name no asset, the user's `id` is the asset and not the account.
  const namesAssets = lists.every(({ columns }) => columns.keys.length > 0);
  const portfolios = gather(reader, lists, lines, facts, rates).finish(reader, namesAssets);
  const isBlocks = lists[0].columns.account === undefined && portfolios.length > 1;
  reader.understood.layout = statement.sections.length > 1 ? 'statement' : isBlocks ? 'an account a block' : 'list';
  return { kind, portfolios, ...(rates.size > 0 && { rates: Object.fromEntries(rates) }) };
}
