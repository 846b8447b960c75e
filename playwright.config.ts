import { defineConfig } from '@playwright/test';

export default defineConfig<{ host: 'electron' | 'chromium' }>({
  testDir: 'test/e2e',
  timeout: 180_000,
  expect: { timeout: 30_000 },
  workers: 1,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  // A test that concerns one host alone carries its tag, so that nothing is ever skipped.
  projects: [
    { name: 'electron', use: { host: 'electron' }, grepInvert: /@browser/ },
    { name: 'chromium', use: { host: 'chromium' }, grepInvert: /@desktop/ },
    { name: 'installed', testDir: 'test/installed', timeout: 900_000 },
  ],
});
