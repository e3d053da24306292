// The Tree tab with 100,000 nodes, or as many as the argument says: while it grows, and under the wheel, a drag and the keys.
import type { Page } from '@playwright/test';
import { linkTo, region } from '../../e2e/support/workbench.ts';
import { framesDuring, inBrowser, quantile, rendererMemory, report } from '../in-browser.ts';

/** No LP can see that the sum is even, so the tree is huge and its nodes are cheap. */
const MODEL = `var x{1..25}; minimize f: x[1];
subject to odd: sum{i in 1..25} 2*x[i] = 25; c{i in 1..25}: 0 <= x[i] complements 1 - x[i] >= 0;`;
const MOVES = 30;

export async function run([nodes = '100000']: string[]): Promise<void> {
  await inBrowser(async (bench) => {
    const page = await bench.newPage();
    await page.goto(linkTo(MODEL, { method: 'branch-cut', set: `cuts=false,recovery=false,rule=R1,nodes=${nodes}` }));
    await region(page, 'Plot').getByRole('tab', { name: 'Tree' }).click();
    const growing = await framesDuring(page, () => page.locator('main[data-settled=true]').waitFor({ timeout: 0 }));
    const tree = page.getByRole('img', { name: /A search tree/ });
    console.log(await tree.getAttribute('aria-label'));
    report('growing: 99th percentile of frames', quantile(growing, 0.99), 'ms', 200);

    const { x, y, width, height } = await tree.evaluate((canvas) => canvas.getBoundingClientRect());
    const [u, v] = [x + width / 2, y + height / 2];
    await page.mouse.move(u, v);
    await measure(page, 'zooming', (k) => page.mouse.wheel(0, k < 20 ? -40 : 40));
    await page.mouse.down();
    await measure(page, 'panning', (k) => page.mouse.move(u + 5 * k, v));
    await page.mouse.up();
    await page.keyboard.press('0');
    await measure(page, 'arrow keys', (k) => page.keyboard.press(k < 10 ? 'ArrowDown' : 'ArrowRight'));
    report('memory of the page', (await rendererMemory(bench.browser)).own, 'MB', 500);
  });
}

/** Frames depend on what else the machine does. The main thread's own time does not. */
async function measure(page: Page, name: string, move: (k: number) => Promise<void>): Promise<void> {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () =>
    (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN;
  const before = await busy();
  const frames = await framesDuring(page, async () => {
    for (let k = 0; k < MOVES; k++) await move(k);
  });
  report(`${name}: CPU time of the main thread for a move`, (1000 * ((await busy()) - before)) / MOVES, 'ms', 33);
  report(`${name}: 90th percentile of frames`, quantile(frames, 0.9), 'ms', 50);
  await session.detach();
}
