import { createHash } from 'node:crypto';
import { decodeLink, encodeLink } from '../src/formats/link/link.ts';
import { FROZEN_KIRCHES } from '../src/testing/frozen-links.ts';
import {
  button,
  caseText,
  chooseFromMenu,
  downloaded,
  editorText,
  expect,
  expectAccessible,
  linkTo,
  modelWith,
  region,
  result,
  settled,
  sharedLink,
  test,
  visit,
} from './support/workbench.ts';

const KIRCHES = caseText('kirches-ex1.mod');

test('a shared link gives the same model, method, start, probe and step in a fresh profile', async ({
  page,
  browser,
}) => {
  await visit(page, KIRCHES, { method: 'slpcc', start: 'x1=1.5,x2=0', at: 'x1=0,x2=0' });
  await expect(region(page, 'Verdict')).toContainText('is not B-stationary');
  await page.getByRole('slider', { name: 'Step' }).fill('1');
  const link = await sharedLink(page);
  expect(link.length).toBeLessThan(600);
  // The defaults are written out.
  expect(decodeLink(new URL(link).hash).options).toMatchObject({ steps: 'slpcc', bqp: true });

  await button(page, 'QR code and embedding').click();
  await expect(page.getByRole('img', { name: 'QR code of the link' })).toBeVisible();
  await expect(page.getByLabel('Link', { exact: true })).toHaveValue(link);

  const fresh = await browser.newPage();
  await fresh.goto(link);
  await settled(fresh);
  await expect(editorText(fresh)).toContainText('x1^3 - x2');
  await expect(region(fresh, 'Verdict')).toContainText('is not B-stationary');
  await expect(fresh.getByRole('slider', { name: 'Step' })).toHaveValue('1');
  await expect(button(fresh, 'Method: Sequential LPCC')).toBeVisible();
  await button(fresh, 'Options').click();
  await expect(fresh.getByLabel('Start', { exact: true })).toHaveValue('x1=1.5, x2=0');
  await fresh.close();
});

test('a link cut at any length, or from a newer version, gets a message and no model', async ({ page }) => {
  await page.goto(`./#${FROZEN_KIRCHES.replace('v1', 'v2')}`);
  await expect(page.getByRole('alert')).toContainText('newer version');
  await expectAccessible(page);

  const shown = await page.evaluate(async (link) => {
    const messages = [];
    for (let length = 1; length < link.length; length++) {
      // Browsers refuse to change the address hundreds of times a second, unless it is by a link.
      const heard = new Promise((resolve) => addEventListener('hashchange', resolve, { once: true }));
      Object.assign(document.createElement('a'), { href: `#${link.slice(0, length)}` }).click();
      await heard;
      messages.push(
        document.querySelector('section') ? 'a model' : document.querySelector('[role=alert]')?.textContent,
      );
    }
    return messages;
  }, FROZEN_KIRCHES);
  expect(shown.filter((message) => !message?.includes('cut short'))).toEqual([]);

  await page.goto(`./#${FROZEN_KIRCHES}`);
  await expect(result(page)).toContainText('objective −0.5');
  await page.goto('./#v1.broken');
  await button(page, 'Go to the workbench').click();
  await expect(result(page)).toContainText('objective −0.5');
});

test('a link too long to travel offers a file, which opens to the same work', async ({ page }) => {
  const noise = Array.from({ length: 300 }, (_, k) => `# ${createHash('sha256').update(`${k}`).digest('base64')}\n`);
  await visit(page, modelWith(4) + noise.join(''), { method: 'scholtes', title: 'Long' });
  await button(page, 'Share').click();
  await expect(page.getByRole('alert')).toContainText('Send a file instead');
  const { name, bytes } = await downloaded(page, () => button(page, 'Save as a file').click());
  expect(name).toBe('Long.biactive');
  await page.keyboard.press('Escape');

  await chooseFromMenu(page, 'File', 'New model');
  await expect(result(page)).toContainText('objective 1');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'File', 'Open files')]);
  await chooser.setFiles({ name, mimeType: 'application/octet-stream', buffer: bytes });
  await expect(result(page)).toContainText(/scholtes.*objective 4/);
});

test('hostile names stay text in the page and in what it exports', async ({ page }) => {
  const markup = '<img src=x onerror=alert(1)><a href="x">b</a>';
  const text = `# ${markup}
    set S := {'${markup}', '\\href{x}{y}$'};
    var v{S} := 1;
    minimize f: sum{s in S} (v[s] - 1)^2;
    subject to c: 0 <= v['${markup}'] complements v['\\href{x}{y}$'] >= 0;`;
  const title = `"><script>alert(1)</script>`;
  await page.goto(
    `./#${encodeLink({ files: [{ name: `${markup}.mod`, text }], method: 'slpcc', options: {}, title })}`,
  );
  await expect(result(page)).toContainText('objective 1');
  await button(page, 'All steps').click();
  await expect(page.getByRole('columnheader', { name: markup })).toBeVisible();
  await expect(region(page, 'Model').locator('.katex').first()).toBeVisible();
  await expect(region(page, 'Plot')).toContainText('onerror');
  await expect(page.locator('body :is(img, a[href=x], svg a, script)')).toHaveCount(0);

  const svg = await downloaded(page, () => chooseFromMenu(page, 'Export', 'Figure as SVG'));
  expect(svg.name).toBe('script-alert-1-script.svg');
  expect(svg.bytes.toString()).not.toMatch(/<(img|a|script)\b/);
  await chooseFromMenu(page, 'File', 'QR code');
  expect(await page.getByLabel('Embed', { exact: true }).inputValue()).not.toContain('<script');
});

test('a wrong name in a hand-written point is reported', async ({ page }) => {
  await page.goto(linkTo(KIRCHES, { at: 'x3=1' }));
  await expect(page.getByRole('alert').first()).toContainText('x3, which is not a variable');
});
