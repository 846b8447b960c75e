import { groupBy } from '../../collections.ts';
import { InputError } from '../../errors.ts';
import type { EstimateOptions, Observation } from '../../scenario/estimate-options.ts';
import type { AssetHistory, MarketHistory } from '../../scenario/history.ts';

/** The part of a history that an estimate looks at. */
export interface SampleWindow {
  /** Positions in the history's dates. A date on which no asset has a value is a holiday, and is left out. */
  rows: Int32Array;
  /** The dates of those rows. */
  dates: string[];
  /** The date on which each return ends: from prices, every date but the first. */
  returnDates: string[];
}

/** A variance needs two. */
export const FEWEST_RETURNS = 2;

export function chooseWindow(history: MarketHistory, assets: AssetHistory[], options: EstimateOptions): SampleWindow {
  const { from = history.dates[0], to = history.dates[history.dates.length - 1] } = options;
  if (options.from && options.to && from > to) {
    throw new InputError(`The window starts on ${from}, after its end on ${to}. Swap the dates.`, ['from']);
  }
  const rows = Int32Array.from(history.dates.keys()).filter(
    (row) =>
      history.dates[row] >= from && history.dates[row] <= to && assets.some(({ values }) => !Number.isNaN(values[row])),
  );
  const dates = Array.from(rows, (row) => history.dates[row]);
  const returnDates = history.kind === 'prices' ? dates.slice(1) : dates;
  if (returnDates.length < FEWEST_RETURNS) throw tooShort(history, options);
  return { rows, dates, returnDates };
}

function tooShort({ dates, kind }: MarketHistory, { from, to }: EstimateOptions): InputError {
  const need = `An estimate needs ${kind === 'prices' ? 'prices on at least 3' : 'returns on at least 2'} dates.`;
  if (!from && !to) return new InputError(`${need} Supply a longer history.`);
  const fix = `The data run from ${dates[0]} to ${dates.at(-1)}; widen the window.`;
  return new InputError(`${need} ${fix}`, [from ? 'from' : 'to']);
}

/** One asset's simple returns on the window's `returnDates`. NaN where either price is missing or not positive. */
export function returnsOf(history: MarketHistory, { values }: AssetHistory, { rows }: SampleWindow): Float64Array {
  if (history.kind === 'returns') {
    const returns = new Float64Array(rows.length);
    for (let t = 0; t < rows.length; t++) returns[t] = values[rows[t]];
    return returns;
  }
  const returns = new Float64Array(rows.length - 1);
  for (let t = 0; t < returns.length; t++) {
    const before = values[rows[t]];
    const after = values[rows[t + 1]];
    returns[t] = before > 0 && after > 0 ? after / before - 1 : NaN;
  }
  return returns;
}

export function covers({ date, until = date }: Observation, day: string): boolean {
  return day >= date && day <= until;
}

/** Gives the observations that are of one asset. */
export function byAsset(observations: Observation[] = []): (id: string) => Observation[] {
  const groups = groupBy(observations, ({ asset }) => asset);
  return (id) => groups.get(id) ?? [];
}

/** Gives an asset's returns with the excluded observations missing. */
export function cleanReturns(
  history: MarketHistory,
  sample: SampleWindow,
  options: EstimateOptions,
): (asset: AssetHistory) => Float64Array {
  const prices = byAsset(options.excludedPrices);
  const jumps = byAsset(options.excludedReturns);
  const offset = sample.dates.length - sample.returnDates.length;
  return (asset) => {
    const returns = returnsOf(history, asset, sample);
    const remove = (observation: Observation, count: number): void =>
      sample.dates.forEach((date, at) => {
        if (covers(observation, date)) returns.fill(NaN, Math.max(at - offset, 0), at - offset + count);
      });
    for (const price of prices(asset.id)) remove(price, 2);
    for (const jump of jumps(asset.id)) remove(jump, 1);
    return returns;
  };
}
