import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  // One suite for both windows: the fixture reads the project's name. `classic` is the browser with those keys,
  // and `mac` with a Mac's user agent.
  projects: [
    { name: 'browser', testIgnore: 'installed.spec.ts', grepInvert: /@desktop/ },
    { name: 'classic', testMatch: ['entry.spec.ts', 'smart-keys.spec.ts'] },
    {
      name: 'mac',
      testMatch: ['entry', 'habits', 'smart-keys', 'keyboards', 'every-screen', 'getting-started'].map(
        (name) => `${name}.spec.ts`,
      ),
    },
    { name: 'electron', testIgnore: ['wine.spec.ts', 'installed.spec.ts'] },
    { name: 'installed', testMatch: 'installed.spec.ts' },
  ],
});
