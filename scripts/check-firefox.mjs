// Walks the main path of the built page in a stock Firefox, over WebDriver BiDi. Playwright drives only its own Firefox.
// usage: check-firefox [SCREENSHOT.png]
import assert from 'node:assert/strict';
import puppeteer from 'puppeteer-core';
import { host, PAGE_FOLDER } from '../e2e/support/host.ts';

const LARGE_ENOUGH_FOR_HIGHS = `var x {1..120} >= 0; minimize f: sum {i in 1..120} x[i];
subject to least {i in 1..120}: x[i] >= 1; subject to pair: 0 <= x[1] - 1 complements x[2] - 1 >= 0;`;

const site = await host(PAGE_FOLDER);
const executablePath = process.env.BIACTIVE_FIREFOX ?? '/usr/bin/firefox-esr';
const browser = await puppeteer.launch({ browser: 'firefox', executablePath });
const page = await browser.newPage();
const faults = [];
page.on('pageerror', (error) => faults.push(error.message));

const shows = (label, text) =>
  page.waitForFunction(
    (selector, wanted) => document.querySelector(selector)?.textContent.includes(wanted),
    { polling: 100 },
    `[aria-label="${label}"]`,
    text,
  );
const press = (text) => page.locator(`button::-p-text(${text})`).click();

async function middleOf(selector) {
  const { x, y, width, height } = await (await page.waitForSelector(selector)).boundingBox();
  return [x + width / 2, y + height / 2];
}

const STEPS = {
  async 'the first visit is solved, drawn and judged'() {
    await page.setViewport({ width: 1440, height: 900 });
    await page.goto(site.url);
    await shows('Verdict', '(0, 1) is B-stationary');
    await page.waitForSelector('.plane-backdrop .piece');
  },
  async 'the probe is dragged to the corner'() {
    const corner = await middleOf('.plane-corner');
    await page.mouse.move(...(await middleOf('[aria-label^="Probe at"]')));
    await page.mouse.down();
    await page.mouse.move(...corner, { steps: 5 });
    await page.mouse.up();
    await shows('Verdict', '(0, 0) is M-stationary');
    if (process.argv[2]) await page.screenshot({ path: process.argv[2] });
  },
  async 'an edit in Monaco is solved'() {
    await page.locator('.monaco-editor .view-line:last-child').click();
    await page.keyboard.type('subject to low: x2 <= 0.5;');
    await shows('Result', 'objective −0.375');
  },
  async 'the work survives a reload'() {
    await page.waitForFunction(() => document.querySelector('main').dataset.settled === 'true');
    await new Promise((saved) => setTimeout(saved, 2000));
    await page.reload();
    await shows('Result', 'objective −0.375');
  },
  async 'Plotly draws the pairs'() {
    await press('Pairs');
    await page.waitForSelector('.js-plotly-plot .xtick');
  },
  async 'a link opens a model that HiGHS helps to prove'() {
    await page.goto(`${site.url}?again#model=${encodeURIComponent(LARGE_ENOUGH_FOR_HIGHS)}&method=global`);
    await shows('Result', 'objective 120');
    await shows('Result', 'Optimal');
  },
  async 'a lesson opens with its verdict hidden'() {
    await press('Lessons');
    await press('M with a way down');
    await shows('Verdict', 'hidden');
  },
};

try {
  console.log(await browser.version());
  for (const [name, step] of Object.entries(STEPS)) {
    await step();
    assert.deepEqual(faults, []);
    console.log(`passed: ${name}`);
  }
} finally {
  await browser.close();
  site.close();
}
