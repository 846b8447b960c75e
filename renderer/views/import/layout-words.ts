import { formatCount } from '../../../app/format.ts';
import { listSome } from '../../../app/lists.ts';
import type { Understanding } from '../../../app/import/cells/table-reader.ts';

const LAYOUTS: Record<string, string | undefined> = {
  wide: 'a column an asset',
  long: 'a row for each date and asset',
  'dates across': 'an asset a row, with the dates across the top',
  'side by side': 'blocks side by side, each with its own dates',
  list: 'a position a row',
  statement: 'a statement in sections, with a position a row',
  matrix: 'a matrix, its rows and columns matched by ticker',
  pairs: 'a pair of assets a row',
};

/** "A position a row. Read “Symbol” as asset and “Qty” as shares; 6 other columns are not used." */
export function describeLayout({ layout, columns }: Understanding): string {
  const words = LAYOUTS[layout] ?? layout;
  const headed = columns.filter(({ heading }) => heading !== '');
  const used = headed.filter(({ role }) => role !== 'not used').map(({ heading, role }) => `“${heading}” as ${role}`);
  const unused = headed.length - used.length;
  const rest = unused > 0 ? `; ${formatCount(unused, 'other column is', 'other columns are')} not used` : '';
  return `${words[0].toUpperCase()}${words.slice(1)}.${used.length > 0 ? ` Read ${listSome(used, 12)}${rest}.` : ''}`;
}
