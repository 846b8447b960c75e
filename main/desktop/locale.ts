import { app } from 'electron';

/**
 * The system's language and region, such as `en-GB`. The page cannot tell them by itself: `navigator.language` is one of
 * Chromium's translations, and a package has only American English.
 */
export function systemLocale(): string {
  const [tag, keywords = ''] = app.getSystemLocale().split('@');
  // macOS names a region that differs from the language's own in a keyword, as in `en-US@rg=dezzzz`.
  const region = /\brg=([a-z]{2})/.exec(keywords)?.[1];
  return region ? `${tag.split('-')[0]}-${region.toUpperCase()}` : tag;
}
