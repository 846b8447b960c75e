import { expect, test as base } from '@playwright/test';
import { App } from './app.ts';
import type { HostName } from './launch.ts';

export { expect };

/** Each test gets the application on a new data folder, and fails if the page logs an error. */
export const test = base.extend<{ host: HostName; app: App }>({
  host: ['electron', { option: true }],
  app: async ({ host }, use, info) => {
    const app = await App.open(host);
    await use(app);
    if (info.status !== info.expectedStatus) {
      await app.page.screenshot({ path: info.outputPath('failure.png') }).catch(() => undefined);
    }
    await app.close();
    expect(app.errors).toEqual([]);
  },
});
