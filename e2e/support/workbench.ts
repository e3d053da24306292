import AxeBuilder from '@axe-core/playwright';
import { test as base, expect, type Page } from '@playwright/test';
import { readFileSync } from 'node:fs';

export { expect };

/** Every test also fails on an uncaught error, a breach of the security policy, or a request to another origin. */
export const test = base.extend({
  context: async ({ context, baseURL }, use) => {
    const faults: string[] = [];
    context.on('weberror', (error) => faults.push(error.error().message));
    context.on('console', (line) => /Content Security Policy/.test(line.text()) && faults.push(line.text()));
    context.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && hostname !== new URL(String(baseURL)).hostname) faults.push(request.url());
    });
    await use(context);
    expect(faults).toEqual([]);
  },
});

export const caseText = (file: string): string =>
  readFileSync(new URL(`../../src/testing/cases/${file}`, import.meta.url), 'utf8');

export const region = (page: Page, name: 'Model' | 'Plot' | 'Verdict' | 'Iterations') =>
  page.getByRole('region', { name, exact: true });

export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true });

/** A hand-written link. `parts` are `method`, `start`, `at` and the like. */
export const linkTo = (model: string, parts: Record<string, string> = {}): string =>
  `./#${Object.entries({ model, ...parts })
    .map(([key, value]) => `${key}=${encodeURIComponent(value)}`)
    .join('&')}`;

/** Waits until nothing is being read, solved or judged. */
export const settled = (page: Page) => expect(page.locator('main')).toHaveAttribute('data-settled', 'true');

/** Opens a model, or without one the first example, and waits for its run to end. */
export async function visit(page: Page, model?: string, parts?: Record<string, string>): Promise<void> {
  await page.goto(model === undefined ? './' : linkTo(model, parts));
  await settled(page);
}

export const focusEditor = (page: Page) => region(page, 'Model').locator('.monaco-editor[role=code]').click();

/** Pastes over the editor's text. */
export async function replaceText(page: Page, text: string): Promise<void> {
  await focusEditor(page);
  await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
  await page.keyboard.press('ControlOrMeta+a');
  await page.keyboard.press('ControlOrMeta+v');
}

export async function chooseFromMenu(page: Page, menu: string, item: string | RegExp): Promise<void> {
  await button(page, menu).click();
  await page.locator('[role^=menuitem]').filter({ hasText: item }).click();
}

export async function downloaded(page: Page, start: () => Promise<unknown>): Promise<{ name: string; bytes: Buffer }> {
  const [download] = await Promise.all([page.waitForEvent('download'), start()]);
  return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
}

export async function expectAccessible(page: Page, within = 'html'): Promise<void> {
  const { violations } = await new AxeBuilder({ page })
    .setLegacyMode()
    .include(within)
    .options({ resultTypes: ['violations'] })
    .analyze();
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

export const result = (page: Page) => page.getByRole('group', { name: 'Result', exact: true });

export const editorText = (page: Page) => region(page, 'Model').locator('.view-lines');

/** Presses Share, and gives the link that it copied. */
export async function sharedLink(page: Page): Promise<string> {
  await page.evaluate(() => navigator.clipboard.writeText(''));
  await button(page, 'Share').click();
  const copied = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(copied).not.toBe('');
  return copied();
}

/** The parts of a link under which kirches-ex1 takes steps for hours. */
export const ENDLESS = { method: 'slpcc', set: 'reset=1e-9,bqp=false,iterations=1e9' };

/** A model whose best objective is `least`. */
export const modelWith = (least: number): string =>
  `var x; var y;\nminimize f: (x - 1)^2 + y + ${least};\nsubject to c: 0 <= x complements y >= 0;\n`;
