import { formatCount } from '../../../format.ts';
import type { Frequency } from '../../history.ts';
import type { TableReader } from '../cells/table-reader.ts';
import { FREQUENCY_LABELS } from '../options.ts';
import { gapsInDays } from './row-dates.ts';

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
