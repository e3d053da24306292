// usage: npm run bench -- obstacle [NODES]. Obstacle problems with NODES^2 pairs, and a tenth of that, solved in the page.
import type { Page } from '@playwright/test';
import { button, replaceText, result } from '../../e2e/support/workbench.ts';
import { generate } from '../../src/index.ts';
import { inBrowser, rendererMemory, report, type Bench } from '../in-browser.ts';

const FORMS = [
  { name: 'optimal control', control: true, answer: /^Stationary/ },
  { name: 'complementarity', control: false, answer: /^Feasible/ },
];
const PATIENCE = 600_000;

export async function run([nodes = '100']: string[]): Promise<void> {
  const grids = [Math.floor(Number(nodes) / Math.sqrt(10)), Number(nodes)];
  await inBrowser(async (bench) => {
    for (const { name, control, answer } of FORMS) {
      const times = [];
      for (const grid of grids) {
        const { milliseconds, longestTask, megabytes, said } = await solveInPage(bench, { grid, control });
        const title = `${name}, ${grid ** 2} pairs`;
        console.log(`${title}: ${answer.test(said) ? '' : 'NOT SOLVED. '}${said}`);
        report(`${title}: reading and solving`, milliseconds, 'ms', 60_000);
        report(`${title}: longest task (0: none)`, longestTask, 'ms', 50);
        report(`${title}: memory at the end`, megabytes, 'MB', 1000);
        times.push(milliseconds);
      }
      report(`${name}: ten times the size costs`, times[1] / times[0], 'x', 40);
    }
  });
}

/** From pasting the model into a page at rest until its verdict has been drawn. */
async function solveInPage(bench: Bench, options: { grid: number; control: boolean }) {
  const page = await bench.newPage();
  page.setDefaultTimeout(PATIENCE);
  await page.goto('./');
  await untilSettled(page);
  await page.locator('.monaco-editor[role=code]').waitFor();
  await page.waitForTimeout(1000);
  // The browser reports only the tasks that take over 50 ms.
  const tasks = await page.evaluateHandle(() => {
    const durations = [0];
    new PerformanceObserver((list) => durations.push(...list.getEntries().map(({ duration }) => duration))).observe({
      type: 'longtask',
    });
    return durations;
  });

  const began = performance.now();
  await replaceText(page, generate('obstacle', options).text);
  await result(page).getByText('when you press Solve').waitFor();
  await button(page, 'Solve').click();
  await result(page).getByRole('status').waitFor();
  await untilSettled(page);
  const milliseconds = performance.now() - began;

  await page.waitForTimeout(1500);
  const longestTask = Math.max(...(await tasks.jsonValue()));
  const said = (await result(page).innerText()).replace(/\s+/g, ' ');
  const megabytes = (await rendererMemory(bench.browser)).own;
  await page.close();
  return { milliseconds, longestTask, megabytes, said };
}

const untilSettled = (page: Page) => page.locator('main[data-settled=true]').waitFor();
