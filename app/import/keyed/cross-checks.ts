// Compares what was read with what the file itself says of it. A difference is shown, and changes nothing.
import { groupBy, median, sumOf } from '../../collections.ts';
import { formatNumber, formatPercent } from '../../format.ts';
import { listSome } from '../../lists.ts';
import type { TableReader } from '../cells/table-reader.ts';
import type { Position } from '../datasets/dataset.ts';
import { optionalNumbers } from './entries.ts';
import type { PositionLine } from './line.ts';

/** A total that the file states. */
export interface Total {
  row: number;
  amount: number;
  currency?: string;
}

/** The worth of a unit of each currency in the statement's own. */
export type Rates = Map<string, number>;

/** A price and a value may have been taken minutes apart. */
const PRICE_TOLERANCE = 0.01;
/** Rates are printed to about five digits. */
const RATE_TOLERANCE = 1e-4;
/** Weights may leave out accruals and the like. */
const WEIGHT_TOLERANCE = 0.01;
/** How many earlier subtotals a total may span, short of the whole table. */
const LONGEST_SPAN = 50;

function money(amount: number): string {
  return formatNumber(amount, 2);
}

/** In the one currency that the positions have, or else in the statement's. NaN if a value or a rate is lacking. */
export function worthOf(positions: Position[], rates: Rates, currency?: string): number {
  const currencies = new Set([currency, ...positions.map((position) => position.currency)].filter(Boolean));
  const rateOf = (code?: string): number => (currencies.size < 2 || !code ? 1 : (rates.get(code) ?? NaN));
  return sumOf(positions, ({ value = NaN, currency: code }) => value * rateOf(code)) / rateOf(currency);
}

/** Whether a total is that of the positions, with or without their cash, up to rounding. True if there is no telling. */
function agrees({ amount, currency }: Total, positions: Position[], rates: Rates): boolean {
  const rounding = positions.every(({ value }) => Number.isInteger(value)) && Number.isInteger(amount) ? 0.5 : 0.005;
  const isExchanged = positions.some((position) => position.currency !== (currency ?? positions[0].currency));
  const tolerance = rounding * (positions.length + 1) + (isExchanged ? RATE_TOLERANCE * Math.abs(amount) : 0);
  const near = (some: Position[]): boolean => !(Math.abs(worthOf(some, rates, currency) - amount) > tolerance);
  return near(positions) || near(positions.filter(({ cash }) => !cash));
}

export function checkTotal(reader: TableReader, total: Total, positions: Position[], rates: Rates): void {
  if (agrees(total, positions, rates)) return;
  const read = worthOf(positions, rates, total.currency);
  reader.warn(
    `${reader.place(total.row)} gives a total of ${money(total.amount)}, but the positions add up to ${money(read)}: ` +
      `a difference of ${money(total.amount - read)}.`,
  );
}

/** A row of totals may be of the lines since an earlier one, of an account, of those below it, or of the whole table. */
export function checkTotalRows(reader: TableReader, totals: Total[], lines: PositionLine[], rates: Rates): void {
  const between = (from: number, to: number): Position[] => lines.slice(from, to).map(({ position }) => position);
  let end = 0;
  const ends = totals.map(({ row }) => {
    while (end < lines.length && lines[end].row < row) end++;
    return end;
  });
  totals.forEach((total, at) => {
    const to = ends[at];
    const earlier = ends.slice(Math.max(0, at - LONGEST_SPAN), at).filter((from) => from < to);
    const spans = [...earlier.reverse(), 0].map((from) => [from, to]);
    spans.push([to, ends[at + 1] ?? lines.length], [0, lines.length]);
    const filled = spans.filter(([from, until]) => from < until);
    if (filled.length === 0 || filled.some(([from, until]) => agrees(total, between(from, until), rates))) return;
    checkTotal(reader, total, between(filled[0][0], filled[0][1]), rates);
  });
}

/** A line's value over its shares times its price, where it has all three. */
export function priceRatio({
  position: { shares, face, price, value, cash, instrument },
  scale,
}: PositionLine): number {
  if (cash || instrument === 'future' || !price) return NaN;
  return (value ?? NaN) / ((shares ?? face ?? NaN) * price * scale);
}

export function isNear(ratio: number, expected: number, slack = 0): boolean {
  return Math.abs(ratio / expected - 1) <= PRICE_TOLERANCE + slack;
}

/** Lines that are priced in another currency than they are valued in must at least agree on the rate. */
export function checkPrices(reader: TableReader, lines: PositionLine[]): void {
  const priced = lines.filter((line) => Number.isFinite(priceRatio(line)));
  const differences = [...groupBy(priced, ({ listing }) => listing)].flatMap(([listing, group]) => {
    const rate = listing ? median(group.map(priceRatio)) : 1;
    return group.flatMap((line) => {
      const { asset, price = 0, value = 0, instrument } = line.position;
      const ratio = priceRatio(line);
      // Prices and values are rounded to cents, and a bond's value may hold a year's interest.
      const slack = 0.005 / Math.abs(price) + 0.005 / Math.abs(value) + (instrument === 'bond' ? 0.08 : 0);
      if (value === 0 || [1, rate, 0.01, rate / 100].some((expected) => isNear(ratio, expected, slack))) return [];
      return `${asset} in ${reader.place(line.row)} (${money((rate * value) / ratio)} against ${money(value)})`;
    });
  });
  if (differences.length > 0) reader.warn(`shares × price is not the file's value for ${listSome(differences, 3)}.`);
}

/** The one row of totals under lines that are only weights. It may be a fraction or a percentage. */
export function checkWeightTotal(
  reader: TableReader,
  row: number,
  column: number | undefined,
  lines: PositionLine[],
): void {
  const [stated] = optionalNumbers(reader, [row], column);
  const read = sumOf(lines, ({ position, row: own }) => (own < row ? (position.weight ?? NaN) : 0));
  if ([stated, stated / 100].every((total) => Math.abs(total - read) > WEIGHT_TOLERANCE / 2))
    reader.warn(
      `${reader.place(row)} gives a total of ${reader.text(row, column)}, but the weights add up to ${formatPercent(read, 1)}.`,
    );
}

/** The weights that stand beside an account's values. `isWhole` says that the lines are all that the account has. */
export function checkWeights(reader: TableReader, lines: PositionLine[], rates: Rates, isWhole: boolean): void {
  const weighted = lines.filter(({ weight }) => weight !== undefined);
  if (weighted.length === 0) return;
  const owner = lines[0].account === undefined ? '' : ` of ${lines[0].account}`;
  const total = sumOf(weighted, ({ weight = 0 }) => weight);
  if (isWhole && weighted.length === lines.length && Math.abs(total - 1) > WEIGHT_TOLERANCE)
    reader.warn(`the weights${owner} add up to ${formatPercent(total, 1)}, so the file may not list all that is held.`);
  const isMixed = new Set(weighted.map(({ position }) => position.currency)).size > 1;
  const valueOf = ({ position: { value = NaN, currency } }: PositionLine): number =>
    value * (isMixed ? (rates.get(currency ?? '') ?? NaN) : 1);
  const worth = sumOf(weighted, valueOf) / total;
  const differences = weighted.flatMap((line) => {
    const [stated = 0, read] = [line.weight, valueOf(line) / worth];
    if (!(Math.abs(read - stated) > WEIGHT_TOLERANCE / 2 + 1e-9)) return [];
    return `${line.position.asset} (${formatPercent(read, 1)} against ${formatPercent(stated, 1)})`;
  });
  if (differences.length > 0)
    reader.warn(`the values${owner} do not give the file's weights for ${listSome(differences, 3)}.`);
}
