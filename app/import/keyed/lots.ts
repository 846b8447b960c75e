// Joins tax lots to their positions.
import { groupBy, sumOf } from '../../collections.ts';
import { formatNumber } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { quote } from '../../parsing/wording.ts';
import { dateParser } from '../cells/dates.ts';
import type { TableReader } from '../cells/table-reader.ts';
import type { Lot } from '../datasets/dataset.ts';
import type { DateOrder } from '../datasets/options.ts';
import type { PositionLine } from './line.ts';

/** Brokers round each lot's shares to three or four decimals. */
const SHARE_ROUNDING = 5e-4;
const ORDERS = ['month-first', 'day-first'] as const;

function amountOf({ position }: PositionLine): number {
  return position.shares ?? position.face ?? 0;
}

function sameShares(positions: PositionLine[], lots: PositionLine[]): boolean {
  return Math.abs(sumOf(positions, amountOf) - sumOf(lots, amountOf)) <= SHARE_ROUNDING * lots.length;
}

/** Lots change no order, so dates that read both ways leave them out with a warning, and do not stop the import. */
function lotDates(reader: TableReader, lines: PositionLine[], others: string[]): Map<string, string | undefined> {
  const parse = dateParser();
  const texts = [...new Set(lines.flatMap(({ acquired }) => acquired ?? []))];
  const open = [...texts, ...others].flatMap((text) => (parse(text)?.open ? [text] : []));
  const dateOf = (text: string, order: DateOrder): string | undefined => parse(text)?.readings[order];
  const dotted = open.some((text) => /^\d+\.\d/.test(text));
  const fitting = ORDERS.filter(
    (order) => open.every((text) => dateOf(text, order)) && (!dotted || order === 'day-first'),
  );
  const orders = reader.options.dateOrder ? [reader.options.dateOrder] : fitting;
  const doubtful = texts.find(
    (text) => parse(text)?.open && new Set(orders.map((order) => dateOf(text, order))).size !== 1,
  );
  if (doubtful === undefined) {
    if (texts.some((text) => parse(text)?.open)) reader.understood.dateOrder = orders[0];
    return new Map(texts.map((text) => [text, dateOf(text, orders[0] ?? 'year-first')]));
  }
  reader.warn(
    `its lots were left out, since ${quote(doubtful)} can be read in two ways. Give the order of dates to read them.`,
  );
  return new Map();
}

/** Of one security's lines in one account, those that repeat in lots what the others hold. */
function detailsAmong(reader: TableReader, lines: PositionLine[]): PositionLine[] {
  const whole = lines.filter(({ acquired, isDetail }) => !acquired && !isDetail);
  const details = lines.filter(({ isDetail }) => isDetail);
  if (whole.length === 0) return details.length < lines.length ? details : [];
  const lots = lines.filter((line) => !whole.includes(line));
  if (lots.every(({ isDetail, table }) => isDetail || table !== whole[0].table)) return lots;
  if (lots.length < 2 || !sameShares(whole, lots)) return [];
  reader.tally('taken for the total of its lots, and not added to them', whole[0].row);
  return lots;
}

/**
 * Returns the lines that add up to the positions, the first of each with all its lots. `otherDates` are more dates of
 * the file, which may settle the order of day and month.
 */
export function attachLots(reader: TableReader, lines: PositionLine[], otherDates: string[]): PositionLine[] {
  if (!lines.some(({ acquired, isDetail }) => acquired ?? isDetail)) return lines;
  const dates = lotDates(reader, lines, otherDates);
  const repeats = new Set<PositionLine>();
  const [unequal, incomplete]: string[][] = [[], []];
  for (const group of groupBy(lines, ({ account, position }) => `${account}|${position.asset}`).values()) {
    if (group[0].position.cash || !group.some(({ acquired, isDetail }) => acquired ?? isDetail)) continue;
    const details = detailsAmong(reader, group);
    for (const line of details) repeats.add(line);
    const counted = group.filter((line) => !repeats.has(line));
    const lotLines = details.length > 0 ? details : counted;
    const { position } = counted[0];
    for (const line of counted) line.isLot = details.length === 0;
    const lots = lotLines.flatMap((line): Lot[] => {
      const acquired = dates.get(line.acquired ?? '');
      return acquired && line.cost !== undefined && amountOf(line) !== 0
        ? [{ shares: amountOf(line), cost: line.cost, acquired }]
        : [];
    });
    if (!sameShares(counted, lotLines)) {
      const [held, inLots] = [counted, lotLines].map((some) =>
        formatNumber(sumOf(some, amountOf), 4).replace(/\.?0+$/, ''),
      );
      unequal.push(`${position.asset} has ${held} shares, and its lots ${inLots}`);
    } else if (lots.length === lotLines.length) position.lots = lots;
    else if (dates.size > 0) incomplete.push(position.asset);
  }
  if (unequal.length > 0) reader.warn(`lots that do not total their position were left out: ${listSome(unequal, 3)}.`);
  if (incomplete.length > 0)
    reader.warn(`some lots of ${listSome(incomplete)} lack shares, a date or a cost, so only their totals were read.`);
  return lines.filter((line) => !repeats.has(line));
}
