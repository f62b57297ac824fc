import { defineConfig } from '@playwright/test';

export default defineConfig({
  testDir: 'e2e',
  workers: 2,
  fullyParallel: true,
  timeout: 90_000,
  expect: { timeout: 15_000 },
  forbidOnly: Boolean(process.env.CI),
  // Only what needs a real window is here. The screens' rules are tested in app/renderer/test/screens.
  // `classic` is the browser with those keys, and `mac` with a Mac's user agent. Electron runs the tests that are
  // tagged @electron, and it alone those tagged @desktop.
  projects: [
    { name: 'browser', testIgnore: ['installed.spec.ts', 'x-keys.spec.ts'], grepInvert: /@desktop/ },
    { name: 'classic', testMatch: 'entry.spec.ts' },
    {
      name: 'mac',
      testMatch: ['entry', 'habits', 'keyboards', 'getting-started'].map((name) => `${name}.spec.ts`),
      grepInvert: /@desktop/,
    },
    { name: 'electron', testIgnore: 'installed.spec.ts', grep: /@electron|@desktop|x-keys\.spec/ },
    { name: 'installed', testMatch: 'installed.spec.ts' },
  ],
});
