// A cold first visit. With the argument "files", it also lists what was fetched, and when.
import { inBrowser, quantile, report, type Bench, type Line } from '../in-browser.ts';

const VISITS = 9;
const LINES: readonly { name: string; line?: Line; most: number }[] = [
  { name: 'localhost', most: 1500 },
  { name: '10 Mbit/s, 20 ms', line: { bitsPerSecond: 10e6, latency: 20 }, most: 4000 },
];
const MOMENTS = {
  picture: '[aria-label=Plot] .plane-backdrop .piece',
  verdict: '[aria-label=Verdict]',
  editor: '.view-line',
};

export async function run(args: string[]): Promise<void> {
  await inBrowser(async (bench) => {
    for (const { name, line, most } of LINES) {
      bench.line = line;
      const visits: Visit[] = [];
      for (let k = 0; k < VISITS; k++) visits.push(await visit(bench));
      const median = (key: keyof Visit) =>
        quantile(
          visits.map((seen) => seen[key]),
          0.5,
        );
      report(`${name}: fetched before first paint, gzipped`, median('kilobytes'), 'kB', 200);
      report(`${name}: first paint`, median('paint'), 'ms');
      report(`${name}: first picture`, median('picture'), 'ms', most);
      report(`${name}: first verdict`, median('verdict'), 'ms', most);
      report(`${name}: editor`, median('editor'), 'ms');
    }
    const { sent } = bench;
    report('all that a first visit fetches, gzipped', sent.reduce((sum, { bytes }) => sum + bytes, 0) / 1000, 'kB');
    report('files of HiGHS among them', sent.filter(({ path }) => /highs.*wasm/.test(path)).length, '', 0);
    if (args.includes('files'))
      for (const { path, bytes, asked } of sent) console.log(asked - sent[0].asked, path, bytes);
  });
}

type Visit = Record<keyof typeof MOMENTS | 'paint' | 'kilobytes', number>;

async function visit(bench: Bench): Promise<Visit> {
  bench.sent.length = 0;
  const page = await bench.newPage();
  await page.addInitScript((moments) => {
    new MutationObserver(() => {
      for (const [name, selector] of Object.entries(moments)) {
        const element = performance.getEntriesByName(name).length === 0 && document.querySelector(selector);
        if (element && (name !== 'verdict' || element.textContent.includes('is B-stationary'))) performance.mark(name);
      }
    }).observe(document, { subtree: true, childList: true, attributes: true });
  }, MOMENTS);
  await page.goto('./');
  const names = ['first-contentful-paint', ...Object.keys(MOMENTS)];
  await page.waitForFunction((all) => all.every((name) => performance.getEntriesByName(name)[0]), names, {
    polling: 200,
  });
  const [origin, paint, picture, verdict, editor] = await page.evaluate(
    (all) => [performance.timeOrigin, ...all.map((name) => performance.getEntriesByName(name)[0].startTime)],
    names,
  );
  await page.close();
  // The page's own script counts even where it comes after the first paint.
  const early = bench.sent.filter(({ asked, path }) => asked < origin + paint || /^assets\/(index|page)-/.test(path));
  return { paint, picture, verdict, editor, kilobytes: early.reduce((sum, { bytes }) => sum + bytes, 0) / 1000 };
}
