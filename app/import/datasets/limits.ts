import { InputError } from '../../errors.ts';
import { formatNumber } from '../../format.ts';

const MEGABYTE = 2 ** 20;

/** Ten years of daily prices for 500 assets are about 9 MB and 1.3 million cells. */
export const LIMITS = {
  /** Of one file, and of all that one workbook or archive unpacks to. */
  bytes: 256 * MEGABYTE,
  /** Of one file, and of the history that all files make together. */
  cells: 40_000_000,
  rows: 8_000_000,
  columns: 50_000,
  /** In one import or archive. */
  files: 10_000,
  tables: 10_000,
} as const;

export function checkBytes(name: string, bytes: number, verb = 'is'): void {
  if (bytes <= LIMITS.bytes) return;
  const size = formatNumber(Math.ceil(bytes / MEGABYTE));
  throw new InputError(`${name} ${verb} ${size} MB; the limit is ${LIMITS.bytes / MEGABYTE} MB. Split it into parts.`);
}

export function checkCount(name: string, count: number, what: Exclude<keyof typeof LIMITS, 'bytes'>): void {
  if (count <= LIMITS[what]) return;
  throw new InputError(
    `${name} has more than ${formatNumber(LIMITS[what])} ${what}, which is the limit. Use less data.`,
  );
}
