// The plane under the hand: dragging the probe and the start, panning, and 200 edits by a slider.
import type { Page } from '@playwright/test';
import { drawn, middleOfHandle, screenPoint } from '../../e2e/support/plane.ts';
import { caseText, editorText, linkTo } from '../../e2e/support/workbench.ts';
import { framesDuring, inBrowser, quantile, rendererMemory, report, type Bench } from '../in-browser.ts';

const MOVES = 120;
const EDITS = 200;
const TILTED = `param a >= -2, <= 2, := -2; var x := 1; var y;
minimize f: (x - a)^2 + (y - 1)^2; subject to c: 0 <= x complements y >= 0;`;

/** The arguments are names of cases whose pieces include the first axis, or `memory`. */
export async function run(args: string[]): Promise<void> {
  const wanted = args.length > 0 ? args : ['memory', 'kirches-ex1', 'fang-ex1'];
  await inBrowser(async (bench) => {
    for (const name of wanted) await (name === 'memory' ? edits(bench) : drags(bench, name));
  });
}

async function opened(bench: Bench, model: string): Promise<Page> {
  const page = await bench.newPage();
  await page.goto(linkTo(model));
  await editorText(page).waitFor();
  await quiet(page);
  await page.locator('.plane-census').waitFor();
  return page;
}

async function quiet(page: Page): Promise<void> {
  await page.locator('main[data-settled=true]').waitFor();
  await drawn(page);
}

async function drags(bench: Bench, name: string): Promise<void> {
  const page = await opened(bench, caseText(`${name}.mod`));
  const [corner, right, up] = await Promise.all(
    [
      [0, 0],
      [1, 0],
      [0, 1],
    ].map((at) => screenPoint(page, at)),
  );
  /** Along one piece to the corner and up the other, `off` pixels into the quadrant. */
  const route = (off: number) =>
    Array.from({ length: MOVES }, (_, k): [number, number] => {
      const [end, share] = k < MOVES / 2 ? [right, 1 - (2 * k) / MOVES] : [up, (2 * k) / MOVES - 1];
      return [corner[0] + share * (end[0] - corner[0]) + off, corner[1] + share * (end[1] - corner[1]) - off];
    });
  async function drag(from: [number, number], places: [number, number][], afterEach?: () => Promise<unknown>) {
    await page.mouse.move(...from);
    await page.mouse.down();
    for (const place of places) {
      await page.mouse.move(...place);
      await afterEach?.();
    }
    await page.mouse.up();
    await quiet(page);
  }
  async function frameRate(what: string, grip: () => Promise<[number, number]>, off: number): Promise<void> {
    const session = await page.context().newCDPSession(page);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () =>
      (await session.send('Performance.getMetrics')).metrics.find((own) => own.name === 'TaskDuration')?.value ?? NaN;
    const from = await grip();
    const frames = await framesDuring(page, () => drag(from, route(off)));
    // Counting frames costs time itself, so the page's own is taken from a second drag.
    const before = await busy();
    await drag(await grip(), route(off));
    report(
      `${name}, ${what}: frames a second`,
      (1000 * frames.length) / frames.reduce((total, own) => total + own),
      '',
    );
    report(`${name}, ${what}: CPU time of the page for a move`, (1000 * ((await busy()) - before)) / MOVES, 'ms', 16);
  }
  /** From each move of the pointer until the selected part of the page has changed. */
  async function delays(from: [number, number], off: number, selector: string): Promise<number[]> {
    const record = await page.evaluateHandle((watched) => {
      const record = { moved: NaN, delays: [] as number[], seen: '' };
      addEventListener('pointermove', ({ timeStamp }) => (record.moved = timeStamp), true);
      new MutationObserver(() => {
        const now = document.querySelector(watched)?.outerHTML ?? record.seen;
        if (now !== record.seen && record.moved > 0) record.delays.push(performance.now() - record.moved);
        if (now !== record.seen) Object.assign(record, { seen: now, moved: NaN });
      }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
      return record;
    }, selector);
    await drag(
      from,
      route(off).filter((_, k) => k % 4 === 0),
      async () => {
        await page.waitForTimeout(60);
        await page.locator('main[data-settled=true]').waitFor();
      },
    );
    return record.evaluate(({ delays }) => delays.slice(1));
  }

  // Only once a run has ended does its path reach the last iterate.
  const paths = await delays(
    await middleOfHandle(page, 'Start'),
    40,
    'main[data-settled=true] .plane-layer .plane-path .line',
  );
  report(`${name}: median time to a re-solved path`, quantile(paths, 0.5), 'ms', 100);
  await frameRate('dragging the start', () => middleOfHandle(page, 'Start'), 40);
  await frameRate('dragging the probe', () => middleOfHandle(page, 'Probe'), 2);
  const verdicts = await delays(
    await middleOfHandle(page, 'Probe'),
    2,
    'main[data-settled=true] [aria-label=Verdict] p',
  );
  report(`${name}: median time to the verdict`, quantile(verdicts, 0.5), 'ms', 30);
  await frameRate('panning', async () => [right[0] + 60, right[1] - 90], 60);
  await page.close();
}

async function edits(bench: Bench): Promise<void> {
  const page = await opened(bench, TILTED);
  const slider = page.getByRole('slider', { name: 'a', exact: true });
  const session = await page.context().newCDPSession(page);
  async function after(count: number, key: string) {
    for (let k = 0; k < count; k++) {
      await slider.press(key);
      await quiet(page);
    }
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize } = await session.send('Runtime.getHeapUsage');
    const { nodes } = await session.send('Memory.getDOMCounters');
    return { heap: usedSize / 2 ** 20, nodes, resident: (await rendererMemory(bench.browser)).own };
  }
  // The first edits load and compile what the others use.
  const before = await after(EDITS / 2, 'ArrowRight');
  await after(EDITS / 2, 'ArrowLeft');
  const last = await after(EDITS / 2, 'ArrowRight');
  report(`${EDITS} edits: growth of the page's heap`, last.heap - before.heap, 'MB', 5);
  report(`${EDITS} edits: growth in DOM nodes`, last.nodes - before.nodes, '', 200);
  report(`${EDITS} edits: growth of resident memory, workers included`, last.resident - before.resident, 'MB');
  await page.close();
}
