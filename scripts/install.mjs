// Installs what a fresh clone lacks: the packages and, with --browser, a Chromium for the browser tests.
import { spawnSync } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { browserOnPath } from './browser.mjs';

const run = (command) => spawnSync(command, { shell: true, stdio: 'inherit' }).status === 0;

function fail(message) {
  console.error(message);
  process.exit(1);
}

function installPackages() {
  const stamp = 'node_modules/.package-lock.json';
  if (existsSync(stamp) && statSync(stamp).mtimeMs >= statSync('package-lock.json').mtimeMs) return;
  // Without scripts, because `prepare` would build what the caller is about to build.
  if (!run('npm ci --ignore-scripts --include=dev --no-audit --no-fund')) fail('The packages could not be installed.');
}

async function installBrowser() {
  const { chromium } = await import('@playwright/test');
  if (browserOnPath() || existsSync(chromium.executablePath())) return;
  if (run('npx playwright install chromium')) return;
  if (process.getuid?.() === 0 && run('apt-get update && apt-get install -y chromium')) return;
  fail('The browser tests need Chromium or Chrome. Install one on PATH, or name it in BIACTIVE_BROWSER.');
}

installPackages();
if (process.argv.includes('--browser')) await installBrowser();
