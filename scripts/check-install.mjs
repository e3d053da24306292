// Installs the committed project into empty folders, from a tarball and from a git URL, and uses it as a stranger would.
import { chromium } from '@playwright/test';
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { get } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { stripVTControlCharacters } from 'node:util';
import { browserOnPath } from './browser.mjs';

const root = join(fileURLToPath(import.meta.url), '..', '..');
const scratch = mkdtempSync(join(tmpdir(), 'biactive-install-'));
const { devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
/** What scripts/consumer/use.ts prints: the optimum of a small model, and of one large enough for HiGHS. */
const ANSWERS = 'stationary 1, optimal 120';

const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
const npx = (cwd, ...args) => run(cwd, 'npx', '--no', '--', ...args);

function packed() {
  const clone = join(scratch, 'clone');
  run(scratch, 'git', 'clone', '--quiet', root, clone);
  run(clone, 'node', 'scripts/install.mjs');
  return join(clone, run(clone, 'npm', 'pack', '--silent').trim().split('\n').at(-1));
}

/** Starts a server, and gives `use` the address that it prints. */
async function whileServing(cwd, args, use) {
  const server = spawn('npx', ['--no', '--', ...args], { cwd, detached: true, stdio: ['ignore', 'pipe', 'inherit'] });
  try {
    let printed = '';
    for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
      printed += stripVTControlCharacters(String(chunk));
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(printed);
      if (address) return await use(address[0]);
    }
    assert.fail(`npx ${args.join(' ')} printed no loopback address.`);
  } finally {
    if (server.exitCode === null) process.kill(-server.pid);
  }
}

async function expectOnPage(browser, url, text) {
  const page = await browser.newPage({ serviceWorkers: 'block' });
  page.on('pageerror', (error) => console.error(error));
  await page.goto(url);
  await page.getByText(text).first().waitFor({ timeout: 60_000 });
  await page.close();
}

async function statusOf(url, path) {
  const [response] = await once(get(url, { path }), 'response');
  return response.resume().statusCode;
}

async function check(browser, name, source) {
  const folder = join(scratch, name);
  cpSync(join(root, 'scripts', 'consumer'), folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
  const tools = ['typescript', 'vite'].map((tool) => `${tool}@${devDependencies[tool]}`);
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', source, ...tools);
  const passed = (what) => console.log(`${name}: ${what}`);

  await whileServing(folder, ['biactive'], async (url) => {
    await expectOnPage(browser, url, 'is B-stationary');
    for (const outside of ['/package.json', '/../node/index.js', '/%2e%2e/%2e%2e/package.json'])
      assert.equal(await statusOf(url, outside), 404);
  });
  passed('npx biactive serves a working page, and nothing else');

  const { objective } = JSON.parse(npx(folder, 'biactive', 'solve', 'corner.mod', '--json'));
  assert.ok(Math.abs(objective - 1) < 1e-6);
  passed('npx biactive solve solves');

  const strictly = ['use.ts', '--strict', '--target', 'es2023'];
  npx(folder, 'tsc', ...strictly, '--module', 'nodenext', '--outDir', 'out');
  assert.equal(run(folder, 'node', 'out/use.js').trim(), ANSWERS);
  passed('the library works in Node, with types');

  npx(folder, 'tsc', ...strictly, '--module', 'esnext', '--moduleResolution', 'bundler', '--noEmit');
  npx(folder, 'vite', 'build', '--logLevel', 'error');
  for (const mode of ['preview', 'dev'])
    await whileServing(folder, ['vite', mode, '--host', '127.0.0.1'], (url) => expectOnPage(browser, url, ANSWERS));
  passed('the library works in a Vite project, built and in development, with types');
}

const browser = await chromium.launch({ executablePath: browserOnPath() });
try {
  await check(browser, 'tarball', packed());
  await check(browser, 'git', `git+${pathToFileURL(root)}`);
} finally {
  await browser.close();
  rmSync(scratch, { recursive: true, force: true });
}
