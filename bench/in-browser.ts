import { chromium, type Browser, type Page } from '@playwright/test';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { PAGE_FOLDER } from '../e2e/support/host.ts';
import { browserOnPath } from '../scripts/browser.mjs';

const TYPES: Partial<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
};
const PACKET = 16_384;

/** One line that the page and its workers share. A browser's own throttle leaves workers out. */
export interface Line {
  readonly bitsPerSecond: number;
  /** A round trip, in milliseconds. */
  readonly latency: number;
}

export interface Bench {
  readonly browser: Browser;
  readonly url: string;
  /** Every file that was asked for, with its gzipped size and `Date.now()` at the time. */
  readonly sent: { readonly path: string; readonly bytes: number; readonly asked: number }[];
  line?: Line;
  /** A page in a fresh profile. */
  newPage(): Promise<Page>;
}

function gzippedBuild(): Map<string, Buffer> {
  const entries = readdirSync(PAGE_FOLDER, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return new Map(
    paths.map((path) => [relative(PAGE_FOLDER, path).replaceAll('\\', '/'), gzipSync(readFileSync(path))]),
  );
}

/** Serves the production build gzipped on loopback, as a static host would, and gives `work` a browser. */
export async function inBrowser(work: (bench: Bench) => Promise<void>): Promise<void> {
  const files = gzippedBuild();
  let lineFreeAt = 0;
  const server = createServer(async ({ url = '/' }, response) => {
    const path = url.slice(1).split('?')[0] || 'index.html';
    const [body, line] = [files.get(path), bench.line];
    if (!body) return void response.writeHead(404).end();
    bench.sent.push({ path, bytes: body.length, asked: Date.now() });
    const type = TYPES[extname(path)] ?? 'application/octet-stream';
    response.writeHead(200, { 'content-type': type, 'content-encoding': 'gzip', 'cache-control': 'max-age=600' });
    if (!line) return void response.end(body);
    await sleep(line.latency);
    for (let at = 0; at < body.length; at += PACKET) {
      const packet = body.subarray(at, at + PACKET);
      lineFreeAt = Math.max(lineFreeAt, performance.now()) + (8000 * packet.length) / line.bitsPerSecond;
      await sleep(lineFreeAt - performance.now());
      response.write(packet);
    }
    response.end();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const browser = await chromium.launch({ executablePath: browserOnPath() });
  const profile = { viewport: { width: 1440, height: 900 }, permissions: ['clipboard-read', 'clipboard-write'] };
  const bench: Bench = {
    browser,
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    sent: [],
    newPage: () => browser.newPage({ ...profile, baseURL: bench.url, serviceWorkers: 'block' }),
  };
  try {
    await work(bench);
  } finally {
    await browser.close();
    server.close();
  }
}

/** Presses Stop, and gives the milliseconds until the page says that the run has stopped. */
export const timeStop = (page: Page): Promise<number> =>
  page.getByRole('button', { name: 'Stop', exact: true }).evaluate(
    (stop: HTMLButtonElement) =>
      new Promise<number>((resolve, reject) => {
        if (stop.disabled) return reject(new Error('The run ended before Stop was pressed.'));
        const pressed = performance.now();
        new MutationObserver((_, observer) => {
          if (!stop.disabled) return;
          observer.disconnect();
          resolve(performance.now() - pressed);
        }).observe(stop, { attributes: true });
        stop.click();
      }),
  );

/** Does something, and gives the milliseconds that each frame took meanwhile. */
export async function framesDuring(page: Page, action: () => Promise<unknown>): Promise<number[]> {
  const record = await page.evaluateHandle(() => {
    const record = { frames: [] as number[], on: true };
    void (async () => {
      while (record.on) {
        const began = performance.now();
        await new Promise(requestAnimationFrame);
        record.frames.push(performance.now() - began);
      }
    })();
    return record;
  });
  await action();
  return record.evaluate((record) => Object.assign(record, { on: false }).frames);
}

/**
 * The memory, in MB, of the largest renderer: the page with its workers. It is known on Linux only.
 * `own` leaves out the browser's mapped code, which all tabs share.
 */
export async function rendererMemory(browser: Browser): Promise<{ own: number; resident: number }> {
  const session = await browser.newBrowserCDPSession();
  const { processInfo } = await session.send('SystemInfo.getProcessInfo');
  await session.detach();
  const paths = processInfo.filter(({ type }) => type === 'renderer').map(({ id }) => `/proc/${id}/status`);
  const statuses = paths
    .map((path) => (existsSync(path) ? readFileSync(path, 'utf8') : ''))
    .filter((status) => status.includes('VmRSS'));
  if (statuses.length === 0) return { own: NaN, resident: NaN };
  const size = (status: string, field: string) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  return {
    own: Math.max(...statuses.map((status) => size(status, 'VmRSS') - size(status, 'RssFile'))),
    resident: Math.max(...statuses.map((status) => size(status, 'VmRSS'))),
  };
}

export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];

/** Prints a figure beside the most that it should be. */
export function report(name: string, value: number, unit: string, most?: number): void {
  const target = most === undefined ? '' : `${value <= most ? 'within' : 'MISSES'} ${most} ${unit}`;
  console.log(`${name.padEnd(58)}${value.toFixed(0).padStart(8)} ${unit.padEnd(4)}${target}`);
}
