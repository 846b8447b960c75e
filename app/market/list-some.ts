import { formatNumber } from '../format.ts';

/** "A, B and C", or "A, B, C, D, E and 95 more", so that a message stays readable for any universe. */
export function listSome(items: string[], shown = 5): string {
  const parts =
    items.length > shown + 1 ? [...items.slice(0, shown), `${formatNumber(items.length - shown)} more`] : items;
  return parts.length < 2 ? parts.join('') : `${parts.slice(0, -1).join(', ')} and ${parts.at(-1)}`;
}
