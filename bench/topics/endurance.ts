// The page through a run of a million steps, and through fifty runs that are stopped.
import type { Page } from '@playwright/test';
import { button, caseText, editorText, ENDLESS, linkTo, result } from '../../e2e/support/workbench.ts';
import { framesDuring, inBrowser, quantile, rendererMemory, report, timeStop, type Bench } from '../in-browser.ts';

const MODEL = caseText('kirches-ex1.mod');
const CYCLES = 50;
/** Cycles before the first measurement, which load and compile what all the others use. */
const WARM_UP = 5;

export async function run(args: string[]): Promise<void> {
  await inBrowser(async (bench) => {
    if (!args.includes('cycles')) await millionSteps(bench);
    if (!args.includes('million')) await cycles(bench);
  });
}

async function millionSteps(bench: Bench): Promise<void> {
  const page = await bench.newPage();
  // Two units of path in steps of this radius.
  await page.goto(linkTo(MODEL, { method: 'slpcc', set: 'reset=1.9e-6,bqp=false,iterations=1e9' }));
  await button(page, 'All steps').click();
  const samples = [];
  do {
    await page.waitForTimeout(300);
    samples.push(await rendererMemory(bench.browser));
  } while (!(await result(page).innerText()).includes('after'));

  await editorText(page).waitFor();
  const slider = page.getByRole('slider', { name: 'Step' });
  console.log(
    `${await slider.getAttribute('aria-valuetext')}: ${(await result(page).innerText()).replace(/\s+/g, ' ')}`,
  );
  const frames = await framesDuring(page, async () => {
    for (let k = 0; k < 40; k++) await slider.press(k % 16 < 8 ? 'PageDown' : 'PageUp');
  });
  samples.push(await rendererMemory(bench.browser));
  report('a million steps: peak memory of the page', Math.max(...samples.map(({ own }) => own)), 'MB', 500);
  report('the same, with the shared code of the browser', Math.max(...samples.map(({ resident }) => resident)), 'MB');
  report('a million steps, scrubbing: median frame', quantile(frames, 0.5), 'ms', 50);
  report('a million steps, scrubbing: longest frame', Math.max(...frames), 'ms', 200);
  await page.close();
}

async function cycles(bench: Bench): Promise<void> {
  const page = await bench.newPage();
  await page.goto(linkTo(MODEL, ENDLESS));
  await editorText(page).waitFor();
  for (let k = 0; k < WARM_UP; k++) await cycle(page);
  const before = await holdings(bench, page);
  const delays = [];
  for (let k = 0; k < CYCLES; k++) delays.push(await cycle(page));
  const after = await holdings(bench, page);
  report(`${CYCLES} cycles: median Stop`, quantile(delays, 0.5), 'ms');
  report(`${CYCLES} cycles: slowest Stop`, Math.max(...delays), 'ms', 200);
  report(`${CYCLES} cycles: workers left`, after.workers, '', 3);
  report(`${CYCLES} cycles: growth of the page's heap`, after.heap - before.heap, 'MB', 5);
  report(`${CYCLES} cycles: growth of the page's memory`, after.own - before.own, 'MB');
}

async function cycle(page: Page): Promise<number> {
  await button(page, 'Solve').click();
  await result(page).getByText('Solving').waitFor();
  const delay = await timeStop(page);
  await page.locator('main[data-settled=true]').waitFor();
  return delay;
}

async function holdings({ browser }: Bench, page: Page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  return { workers: page.workers().length, heap: usedSize / 2 ** 20, ...(await rendererMemory(browser)) };
}
