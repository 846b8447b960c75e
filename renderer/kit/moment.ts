const moments = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** "20 Dec 2026, 14:05", in the user's time zone. */
export function formatMoment(iso: string): string {
  return moments.format(new Date(iso));
}
