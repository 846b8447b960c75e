// A column of currencies may be that of the listings, beside values that are all in the account's own.
import { groupBy, median } from '../../collections.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { isNear, priceRatio, type Rates, type Total } from './cross-checks.ts';
import { currencyIn } from './currencies.ts';
import type { PositionColumns } from './position-columns.ts';
import type { PositionLine } from './line.ts';

/** Values that are in their lines' currencies are shares times prices, and are out of proportion to the weights. */
function doubtCurrencies(reader: TableReader, lines: PositionLine[]): void {
  const groups = [...groupBy(lines, ({ position }) => position.currency)].filter(([currency]) => currency);
  if (groups.length < 2) return;
  const typical = (figureOf: (line: PositionLine) => number): number[] =>
    groups.map(([, group]) => median(group.map(figureOf).filter(Number.isFinite)));
  const ratios = typical(priceRatio);
  const own = groups.filter((_, at) => isNear(ratios[at], 1) || isNear(ratios[at], 0.01));
  const isOneAccount = lines.every(({ account }) => account === lines[0].account);
  const worths = typical(({ position: { value = NaN }, weight = NaN }) => value / weight).filter(Number.isFinite);
  const isExchanged = own.length <= 1 && ratios.filter(Number.isFinite).length > 1;
  const isProportional = isOneAccount && worths.length > 1 && worths.every((worth) => isNear(worth, worths[0]));
  if (!isExchanged && !isProportional) return;
  const currency = own.length === 1 ? own[0][0] : undefined;
  for (const line of lines) {
    const { position } = line;
    if (position.currency !== currency) line.listing = position.currency;
    position.currency = currency;
  }
  const evidence = isExchanged ? 'prices' : 'weights';
  reader.warn(
    `its ${evidence} show that every value is in ${currency ?? 'one currency'}, so its currencies were taken for those of the listings.`,
  );
}

/** Where no heading or column gives the currency, the values may each carry theirs, as "EUR 12" does beside "USD 15". */
export function settleValueCurrency(reader: TableReader, lines: PositionLine[], columns: PositionColumns): void {
  if (columns.currency !== undefined) return doubtCurrencies(reader, lines);
  const currencies = lines.map(({ row, position }) => position.currency ?? currencyIn(reader.text(row, columns.value)));
  const hasDollars = lines.some(({ row }) => reader.text(row, columns.value).includes('$'));
  if (new Set(currencies.filter(Boolean)).size + Number(hasDollars) < 2) return;
  lines.forEach(({ position }, at) => (position.currency = currencies[at]));
}

/** A foreign currency's total, followed at once by the same total in the statement's currency, gives the rate. */
export function ratesInTotals(totals: Total[]): Rates {
  const rates: Rates = new Map();
  totals.forEach(({ row, amount, currency }, at) => {
    const last = totals[at - 1];
    if (last?.row !== row - 1 || !currency || !last.currency || last.currency === currency) return;
    if (amount / last.amount > 0 && !rates.has(last.currency)) rates.set(last.currency, amount / last.amount);
    rates.set(currency, 1);
  });
  return rates;
}
