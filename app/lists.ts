import { formatNumber } from './format.ts';

/** "A, B and C". */
export function listAll(items: readonly string[], joint: 'and' | 'or' = 'and'): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} ${joint} ${items.at(-1)}`;
}

/** "A, B and C", or "A, B, C, D, E and 95 more", so that a message stays readable for any universe. */
export function listSome(items: readonly string[], shown = 5): string {
  const rest = items.length - shown;
  return listAll(rest > 1 ? [...items.slice(0, shown), `${formatNumber(rest)} more`] : items);
}
