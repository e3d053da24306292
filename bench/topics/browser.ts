// The page with MacMPEC models pasted in: Bard1's answer, then typing and Stop during a solve of pack-comp1-32.
import type { Page } from '@playwright/test';
import { button, editorText, focusEditor, replaceText, result } from '../../e2e/support/workbench.ts';
import { collection, filesOf } from '../collections.ts';
import { framesDuring, inBrowser, quantile, report, timeStop } from '../in-browser.ts';

const STOPS = 5;

export async function run(): Promise<void> {
  const [bard, packing] = [/^bard1$/i, /^pack-comp1-32$/].map((name) => collection('macmpec', name).at(0));
  if (!bard || !packing) return console.log('MacMPEC is absent: BIACTIVE_DATA names the folder that holds it.');
  const [bardText, packingText] = [bard, packing].map((entry) =>
    filesOf(entry)
      .map(({ text }) => text)
      .join('\ndata;\n'),
  );

  await inBrowser(async (bench) => {
    const page = await bench.newPage();
    await page.goto('./');
    await paste(page, bardText);
    console.log(`Bard1: ${(await result(page).innerText()).replace(/\s+/g, ' ')}`);

    await paste(page, packingText);
    await startSolving(page);
    await focusEditor(page);
    await page.keyboard.press('ControlOrMeta+End');
    const frames = await framesDuring(page, () => page.keyboard.type('\n# typed while it is solved', { delay: 60 }));
    await editorText(page).getByText('typed while').waitFor();
    if (await button(page, 'Stop').isDisabled()) console.log('The run ended before the typing did.');
    report('pack-comp1-32, typing: median frame', quantile(frames, 0.5), 'ms', 20);
    report('pack-comp1-32, typing: longest frame', Math.max(...frames), 'ms', 100);

    const delays = [];
    for (let k = 0; k < STOPS; k++) {
      await startSolving(page);
      await page.waitForTimeout(100 * k);
      delays.push(await timeStop(page));
      await untilSettled(page);
    }
    report(`pack-comp1-32, Stop: slowest of ${STOPS}`, Math.max(...delays), 'ms', 200);
  });
}

const untilSettled = (page: Page) => page.locator('main[data-settled=true]').waitFor({ timeout: 60_000 });

async function paste(page: Page, text: string): Promise<void> {
  await untilSettled(page);
  const changed = page.waitForFunction(() => document.querySelector('main')?.dataset.settled === 'false');
  await Promise.all([changed, replaceText(page, text)]);
  await untilSettled(page);
}

async function startSolving(page: Page): Promise<void> {
  await button(page, 'Solve').click();
  await result(page).getByText('Solving').waitFor();
}
