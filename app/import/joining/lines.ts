import { InputError } from '../../errors.ts';
import { identifiersOf, type Identifiers } from '../../scenario/identity.ts';
import { pricesOf } from '../../scenario/positions.ts';
import type { Portfolio, Position, Positions } from '../datasets/dataset.ts';
import type { Join, Sourced } from './join.ts';

/** A line of a file, with `value` in the scenario's currency. */
export interface Line extends Pick<Position, 'name' | 'shares' | 'value' | 'weight'> {
  ticker: string;
  /** Absent for cash, and for a holding outside the market. */
  asset?: string;
  isCash: boolean;
  /** The file's currency for it, where that is not the scenario's. */
  foreign?: string;
  /** Of shares outside the market, by which they are known if they join it. */
  identifiers?: Identifiers;
}

function rateOf(join: Join, currency: string | undefined, rates: Positions['rates']): number {
  if (currency === undefined || currency === join.currency.toUpperCase()) return 1;
  const implied = (rates?.[currency] ?? NaN) / (rates?.[join.currency.toUpperCase()] ?? NaN);
  const rate = join.choices.rates?.[currency] ?? (implied > 0 ? implied : join.rates.get(currency));
  join.rates.set(currency, rate);
  return rate ?? 1;
}

export function linesOf(join: Join, { positions }: Portfolio, { kind, file, rates }: Sourced<Positions>): Line[] {
  return positions.flatMap((position): Line[] => {
    const { asset: ticker, name, shares, face, value: stated, weight, currency, cash, instrument } = position;
    if (!cash && !shares && !face && !stated && !weight) return [];
    const value = stated && stated * rateOf(join, currency, rates);
    const foreign = currency === join.currency.toUpperCase() ? undefined : currency;
    const use = { value, weight, isTarget: kind !== 'holdings' };
    const resolution = cash ? 'isCash' : join.tickers.resolve(position, file, use);
    // A share of a sweep fund is a unit of currency.
    if (resolution === 'isCash') return [{ ticker, value: value ?? shares ?? face, weight, isCash: true, foreign }];
    const line = { ticker, name, shares, value, weight, isCash: false, foreign };
    if (resolution !== 'keep') return [Object.assign(line, resolution)];
    const identifiers = instrument ? undefined : identifiersOf(position);
    return [{ ...line, ticker: join.tickers.idOf(position), shares: shares ?? face, identifiers }];
  });
}

/** The total of `amountOf` for each asset of the market. */
export function totalsByAsset(lines: Line[], amountOf: (line: Line) => number): Record<string, number> {
  const totals = new Map<string, number>();
  for (const line of lines)
    if (line.asset !== undefined) totals.set(line.asset, (totals.get(line.asset) ?? 0) + amountOf(line));
  return Object.fromEntries([...totals].filter(([, total]) => total !== 0));
}

/** What a line is worth: the file's own value, or else its shares at the market's price. 0 for a bare weight. */
export function valueOf(join: Join, { ticker, asset, shares, value, weight }: Line, file: string): number {
  const price = pricesOf(join.market).get(asset ?? '');
  const worth = value ?? (shares !== undefined && price !== undefined ? shares * price : undefined);
  if (worth !== undefined || weight !== undefined || asset === undefined) return worth ?? 0;
  throw new InputError(
    `${file} gives shares of ${ticker}, but there is no price to value them at. Add prices or a column of values.`,
  );
}
