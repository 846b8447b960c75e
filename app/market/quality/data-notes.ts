import { formatCount, formatNumber, formatPercent, signed } from '../../format.ts';
import { listSome } from '../../lists.ts';
import { FEW_RETURNS } from '../returns/few-returns.ts';
import type { Series } from '../returns/series.ts';
import type { SampleWindow } from '../returns/window.ts';
import { PERIODS_PER_YEAR, type Frequency } from '../../scenario/history.ts';
import { DAY } from '../../time.ts';
import { LATE_ALLOWANCE } from './findings.ts';
import { findJumps } from './jumps.ts';
import { extent, findStaleRuns } from './stretches.ts';

function note(items: string[], sentence: (list: string) => string): string[] {
  return items.length === 0 ? [] : [sentence(listSome(items))];
}

function jumpNotes(series: Series[], dates: string[]): string[] {
  const jumps = series
    .flatMap(({ id, returns }) => findJumps(returns).map((jump) => ({ id, ...jump })))
    .sort((a, b) => Math.abs(b.size) - Math.abs(a.size));
  const named = (isBadPrint: boolean): string[] =>
    jumps
      .filter(({ kind }) => (kind === 'bad-print') === isBadPrint)
      .map(({ id, at, size }) => `${id} on ${dates[at]} (${signed(formatPercent(size, 0))})`);
  return [
    ...note(named(true), (list) => `Likely bad prints are in the estimate: ${list}.`),
    ...note(
      named(false),
      (list) => `Large jumps, perhaps unadjusted splits or spin-offs, are in the estimate: ${list}.`,
    ),
  ];
}

/** Breaks in the dates themselves, which no asset shows as a gap: over two weeks, and over two periods. */
function breakNotes({ dates }: SampleWindow, frequency: Frequency): string[] {
  const longest = Math.max(14, (2.5 * 365) / PERIODS_PER_YEAR[frequency]) * DAY;
  const times = dates.map((date) => Date.parse(date));
  const breaks = dates.flatMap((date, t) => (times[t] - times[t - 1] > longest ? [`${dates[t - 1]} to ${date}`] : []));
  return note(breaks, (list) => `No asset has data from ${list}; each such stretch counts as one period.`);
}

/** What a reader of the estimate should know about the returns that went into it. */
export function dataNotes(series: Series[], sample: SampleWindow, frequency: Frequency): string[] {
  const { returnDates } = sample;
  const ragged = series.filter(({ count }) => count < returnDates.length).sort((a, b) => a.count - b.count);
  const coverage = ragged.map(
    ({ id, count }) => `${id} (has ${formatNumber(count)} of ${formatNumber(returnDates.length)})`,
  );
  const ended = ragged.flatMap(({ id, returns }) => {
    const { to } = extent(returns);
    return returnDates.length - 1 - to > LATE_ALLOWANCE ? [`${id} (${returnDates[to]})`] : [];
  });
  const thin = ragged.filter(({ count }) => count < FEW_RETURNS).map(({ id }) => id);
  const stale = series.filter(
    ({ returns, variance }) => variance === 0 || findStaleRuns(returns, frequency).length > 0,
  );
  const isShort = returnDates.length < FEW_RETURNS;
  return [
    ...(isShort ? [`The window has only ${formatCount(returnDates.length, 'return')}; every figure is rough.`] : []),
    ...jumpNotes(series, returnDates),
    ...note(
      coverage,
      (list) =>
        `Returns are missing for ${list}. Nothing was filled in: each is related to the others by a regression ` +
        'on longer histories, over the dates that it has.',
    ),
    ...note(isShort ? [] : thin, (list) => `Fewer than ${FEW_RETURNS} returns make the figures of ${list} rough.`),
    ...note(ended, (list) => `The data stop early, perhaps at a delisting, for ${list}.`),
    ...note(
      stale.map(({ id }) => id),
      (list) => `The price stands still for a stretch, which understates risk, for ${list}.`,
    ),
    ...breakNotes(sample, frequency),
  ];
}
