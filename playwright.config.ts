import { defineConfig } from '@playwright/test';
import { browserOnPath } from './scripts/browser.mjs';

const folder = process.env.BIACTIVE_PAGE ?? 'dist/page';
const port = Number(process.env.BIACTIVE_PORT ?? 4173);

export default defineConfig({
  testDir: 'e2e',
  outputDir: process.env.BIACTIVE_RESULTS ?? 'test-results',
  timeout: 90_000,
  expect: { timeout: 20_000 },
  fullyParallel: true,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  use: {
    // Every test runs under a sub-path, as a course page would host the build.
    baseURL: `http://127.0.0.1:${port}/course/biactive/`,
    viewport: { width: 1440, height: 900 },
    permissions: ['clipboard-read', 'clipboard-write'],
    serviceWorkers: 'block',
    launchOptions: { executablePath: browserOnPath() },
  },
  webServer: { command: `npx tsx e2e/support/serve.ts "${folder}" ${port}`, port },
});
