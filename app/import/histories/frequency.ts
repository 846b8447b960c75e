import { formatCount } from '../../format.ts';
import type { Frequency } from '../../scenario/history.ts';
import { DAY } from '../../time.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { FREQUENCY_LABELS } from '../datasets/options.ts';
import type { Remarks } from '../datasets/remarks.ts';
import { gapsInDays } from './row-dates.ts';
import type { HistoryTable } from '../datasets/history-table.ts';

/** The days that lie between one date and the next. */
const USUAL_GAPS: [Frequency, number, number][] = [
  ['daily', 1, 4],
  ['weekly', 5, 9],
  ['monthly', 25, 35],
  ['quarterly', 85, 97],
  ['annual', 355, 375],
];

export function findFrequency(reader: TableReader, dates: string[]): Frequency {
  if (reader.options.frequency) return reader.options.frequency;
  if (dates.length < 2) return 'daily';
  const gaps = gapsInDays(dates).sort((one, other) => one - other);
  const gap = gaps[(gaps.length - 1) >> 1];
  const usual = USUAL_GAPS.find(([, least, most]) => gap >= least && gap <= most);
  const message = `its dates are typically ${formatCount(gap, 'day')} apart, which is no usual frequency.`;
  return usual?.[0] ?? reader.ask('frequency', message, FREQUENCY_LABELS);
}

export const PERIOD_OF: Record<Frequency, (date: string) => string | number> = {
  daily: (date) => date,
  // Weeks run from Sunday, since some vendors stamp a week with the Sunday before it. Day 0 was a Thursday.
  weekly: (date) => Math.floor((Date.parse(date) / DAY + 4) / 7),
  monthly: (date) => date.slice(0, 7),
  quarterly: (date) => `${date.slice(0, 4)} ${Math.ceil(Number(date.slice(5, 7)) / 3)}`,
  annual: (date) => date.slice(0, 4),
};

/**
 * Vendors stamp one month with its first day, its last day or its last trading day. Such dates become the latest of
 * them, unless some asset has values on two.
 */
export function alignPeriods(tables: HistoryTable[], remarks: Remarks): Map<string, string> {
  const { frequency } = tables[0];
  const moved = new Map<string, string>();
  if (frequency === 'daily') return moved;
  const crowded = new Set<string | number>();
  const latest = new Map<string | number, string>();
  for (const { dates, series } of tables) {
    const periods = dates.map(PERIOD_OF[frequency]);
    periods.forEach((period, at) => latest.set(period, [latest.get(period) ?? '', dates[at]].sort()[1]));
    for (const { values } of series) {
      const filled = periods.filter((_, at) => !Number.isNaN(values[at]));
      filled.forEach((period, at) => period === filled[at - 1] && crowded.add(period));
    }
  }
  for (const date of tables.flatMap(({ dates }) => dates)) {
    const period = PERIOD_OF[frequency](date);
    if (!crowded.has(period) && latest.get(period) !== date) moved.set(date, latest.get(period) ?? date);
  }
  if (moved.size > 0)
    remarks.warnings.push(`The ${frequency} figures are dated on different days; each period took its latest date.`);
  return moved;
}
