import { defineConfig } from '@playwright/test';
import { PAGE_FOLDER, SUB_PATH } from './e2e/support/host.ts';
import { browserOnPath } from './scripts/browser.mjs';

const port = Number(process.env.BIACTIVE_PORT ?? 4173);

export default defineConfig({
  testDir: 'e2e',
  outputDir: process.env.BIACTIVE_RESULTS ?? 'test-results',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // Every test runs under a sub-path, as a course page would host the build.
    baseURL: `http://127.0.0.1:${port}${SUB_PATH}/`,
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    launchOptions: { executablePath: browserOnPath() },
  },
  webServer: { command: `npx tsx e2e/support/serve.ts "${PAGE_FOLDER}" ${port}`, port },
});
