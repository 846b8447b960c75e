import { DAY } from '../../time.ts';
import { isoOfTime, type SpeltDate } from '../cells/dates.ts';
import type { TableReader } from '../cells/table-reader.ts';

const [SUNDAY, FRIDAY] = [0, 5];

/** Some exchanges trade from Sunday to Thursday, but none of them closes in the evening. */
function couldBeMidnight({ hour = 0, zone }: SpeltDate): boolean {
  return hour >= (zone === 'utc' ? 12 : 18);
}

/**
 * A day stamped with its midnight and then written in a zone further west falls on the day before, so that the week
 * runs from Sunday to Thursday. Such days are put back, and the user is told of any other time whose zone could matter.
 */
export function settleZones(reader: TableReader, resolved: Map<SpeltDate, string>): void {
  const stamps = [...resolved.keys()];
  if (stamps.some(({ zone }) => !zone) || !stamps.some(({ hour }) => hour)) return;
  const weekdays = new Set([...resolved.values()].map((date) => new Date(date).getUTCDay()));
  if (!weekdays.has(SUNDAY) || weekdays.has(FRIDAY)) {
    reader.note('its dates were taken as written, whatever their time and zone.');
  } else if (weekdays.size >= 4 && stamps.every(couldBeMidnight)) {
    for (const [stamp, date] of resolved) resolved.set(stamp, isoOfTime(Date.parse(date) + DAY));
    reader.warn('its times are midnights written in another zone, so each was taken as the day that begins then.');
  } else {
    reader.warn(
      'its dates were taken as written, but fall on a Sunday and on no Friday. If its times were moved from ' +
        "another zone, each is a day early: export it in the exchange's zone.",
    );
  }
}
