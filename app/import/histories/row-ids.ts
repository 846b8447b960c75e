import { listSome } from '../../lists.ts';
import { isMissing } from '../cells/numbers.ts';
import { textOf, type Cell } from '../cells/sheet.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { Vocabulary } from '../cells/words.ts';
import { tickerKey } from '../datasets/ids.ts';
import type { RowDates } from './row-dates.ts';

/** The asset of each row of a long table, or nothing for a row to skip. */
export type RowIds = (string | undefined)[];

/** What tells apart securities that share a ticker. A `permanent` number also outlasts a change of ticker. */
const QUALIFIERS = new Vocabulary({
  permanent: 'permno',
  series: 'series sctysrs',
  exchange: 'exchange exch mic market venue börse börsenplatz',
  code: 'isin cusip sedol',
  currency: 'currency ccy währung',
});

/** India's exchanges list a company's bonds and warrants under its ticker, and its shares in these series. */
const SHARE_SERIES = ['EQ', 'BE', 'BZ', 'SM', 'ST'];

function textsIn({ sheet }: TableReader, { rows }: RowDates, column: number): string[] {
  const known = new Map<Cell, string>();
  return rows.map((row) => {
    const cell = sheet.rows[row][column];
    let text = known.get(cell);
    if (text === undefined) known.set(cell, (text = textOf(cell)));
    return text;
  });
}

/** A pivot table writes each ticker once, on the first of its rows. */
function filledDown(reader: TableReader, tickers: string[]): string[] {
  if (!tickers.includes('')) return tickers;
  const written = tickers.filter((ticker) => ticker !== '');
  if (2 * written.length > tickers.length || new Set(written).size < written.length) return tickers;
  reader.warn('rows without a ticker were given the ticker above them.');
  let above = '';
  return tickers.map((ticker) => (above = ticker || above));
}

/** Otherwise `alfa` would not be seen to share its ticker with `ALFA`. */
function speltAlike(reader: TableReader, ids: RowIds): RowIds {
  const spellings = [...new Set(ids)].flatMap((id) => id ?? []);
  const byKey = new Map(spellings.map((id) => [tickerKey(id), id] as const).reverse());
  const firsts = new Map<string | undefined, string | undefined>(spellings.map((id) => [id, byKey.get(tickerKey(id))]));
  for (const [id, first] of firsts) if (id !== first) reader.warn(`${id} was taken to be ${first}.`);
  return ids.map((id) => firsts.get(id));
}

function qualifiersById(ids: RowIds, qualifiers: string[]): Map<string | undefined, Set<string>> {
  const byId = new Map<string | undefined, Set<string>>();
  ids.forEach((id, at) => {
    if (id) byId.set(id, (byId.get(id) ?? new Set<string>()).add(qualifiers[at]));
  });
  return byId;
}

/** The tickers that have two qualifiers on one date. One that moves from an exchange to another is still one asset. */
function sharedOnOneDate(ids: RowIds, qualifiers: string[], { positions }: RowDates): Set<string | undefined> {
  const byId = qualifiersById(ids, qualifiers);
  const shared = new Set<string | undefined>();
  const seen = new Map<string, string>();
  ids.forEach((id, at) => {
    if ((byId.get(id)?.size ?? 0) < 2 || shared.has(id)) return;
    const key = `${positions[at]} ${id}`;
    if ((seen.get(key) ?? qualifiers[at]) !== qualifiers[at]) shared.add(id);
    seen.set(key, qualifiers[at]);
  });
  return shared;
}

function keepApart(reader: TableReader, ids: RowIds, qualifiers: string[], shared: Set<string | undefined>): RowIds {
  const apart = ids.map((id, at) => (shared.has(id) && qualifiers[at] ? `${id} (${qualifiers[at]})` : id));
  const names = new Set(apart.flatMap((id, at) => (id && id !== ids[at] ? id : [])));
  if (names.size > 0) reader.warn(`securities that share a ticker were kept apart, as ${listSome([...names])}.`);
  return apart;
}

/** Each security is called by its latest ticker, or by its number if it never had one. */
function byPermanentNumber(reader: TableReader, tickers: string[], numbers: string[], { positions }: RowDates): RowIds {
  const latest = new Map<string, number>();
  tickers.forEach((ticker, at) => {
    if (ticker !== '' && positions[at] >= positions[latest.get(numbers[at]) ?? at]) latest.set(numbers[at], at);
  });
  const ids = numbers.map((number, at) =>
    number === '' ? tickers[at] : (tickers[latest.get(number) ?? -1] ?? number),
  );
  const renamed = new Set(tickers.flatMap((old, at) => (old === '' || old === ids[at] ? [] : `${old} as ${ids[at]}`)));
  if (renamed.size > 0) reader.warn(`earlier tickers were joined to the latest: ${listSome([...renamed])}.`);
  const reused = [...qualifiersById(ids, numbers)].flatMap(([id, { size }]) => (size > 1 ? [id] : []));
  return keepApart(reader, ids, numbers, new Set(reused));
}

function sharesOnly(reader: TableReader, ids: RowIds, series: string[], shared: Set<string | undefined>): RowIds {
  const byId = qualifiersById(ids, series);
  const ordinary = new Map([...shared].map((id) => [id, SHARE_SERIES.find((code) => byId.get(id)?.has(code))]));
  const isOther = (at: number): boolean => ordinary.get(ids[at]) !== undefined && !SHARE_SERIES.includes(series[at]);
  const others = new Set(ids.flatMap((id, at) => (isOther(at) ? `${id} ${series[at]}` : [])));
  if (others.size > 0) reader.warn(`series other than a company's shares were left out: ${listSome([...others])}.`);
  return ids.map((id, at) => (isOther(at) ? undefined : id));
}

export function readRowIds(reader: TableReader, block: RowDates, column: number): RowIds {
  const { permanent, series, exchange, code, currency } = QUALIFIERS.columnsOf(reader.headings);
  const numbered = permanent !== undefined && permanent !== column;
  const written = textsIn(reader, block, column);
  const tickers = numbered ? written : filledDown(reader, written);
  const named = numbered ? byPermanentNumber(reader, tickers, textsIn(reader, block, permanent), block) : tickers;
  let ids = named.map((id, at) => {
    if (id !== '') return id;
    const others = reader.sheet.rows[block.rows[at]].filter((other) => !isMissing(other));
    if (others.length > 1) reader.reject('this row has no ticker. Fill it in.', block.rows[at], column);
    return undefined;
  });
  for (const other of [series, exchange, code, currency]) {
    if (other === undefined || other === column) continue;
    const qualifiers = textsIn(reader, block, other);
    if (qualifiers.every((qualifier) => qualifier === qualifiers[0])) continue;
    ids = speltAlike(reader, ids);
    if (other === series) ids = sharesOnly(reader, ids, qualifiers, sharedOnOneDate(ids, qualifiers, block));
    ids = keepApart(reader, ids, qualifiers, sharedOnOneDate(ids, qualifiers, block));
  }
  return ids;
}
