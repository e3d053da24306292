import { appendFileSync, cpSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { host, PAGE_FOLDER } from './support/host.ts';
import {
  button,
  chooseFromMenu,
  downloaded,
  editorText,
  expect,
  linkTo,
  modelWith,
  region,
  result,
  test,
  visit,
} from './support/workbench.ts';

test('the figure, the iterations and the result are exported, and the embedded frame leads back', async ({
  page,
  context,
}) => {
  await visit(page);
  await expect(region(page, 'Plot').locator('.plane-axes')).toBeVisible();
  const exported = async (item: string) => (await downloaded(page, () => chooseFromMenu(page, 'Export', item))).bytes;

  const svg = (await exported('Figure as SVG')).toString();
  const png = await exported('Figure as PNG');
  expect(svg).not.toContain('var(--');
  expect(png.subarray(1, 4).toString()).toBe('PNG');
  expect(png.readUInt32BE(16)).toBe(3 * Math.round(Number(/<svg[^>]* width="([\d.]+)"/.exec(svg)?.[1])));

  const { data } = Papa.parse((await exported('Iterations as CSV')).toString(), { header: true });
  expect(data).toContainEqual(expect.objectContaining({ x1: '1.5', x2: '0', objective: '3.375' }));
  const json = JSON.parse((await exported('Result as JSON')).toString());
  expect(json).toMatchObject({ status: 'stationary', x: { x1: 0, x2: 1 }, verdict: { B: true } });

  await chooseFromMenu(page, 'File', 'embedding');
  const body = await page.getByLabel('Embed', { exact: true }).inputValue();
  await page.route('**/course-page', (route) => route.fulfill({ contentType: 'text/html', body }));
  await page.goto('./course-page');
  const frame = page.frameLocator('iframe');
  await expect(frame.getByRole('region', { name: 'Verdict' })).toContainText('is B-stationary');
  await expect(frame.getByRole('region', { name: 'Model' })).toHaveCount(0);
  const [opened] = await Promise.all([context.waitForEvent('page'), frame.getByText('Open in the workbench').click()]);
  await expect(editorText(opened)).toContainText('Kirches');
});

test.describe(() => {
  test.use({ serviceWorkers: 'allow' });

  test('after one visit an update is announced, and every engine works without the server', async ({ page }, info) => {
    const folder = info.outputPath('page');
    cpSync(PAGE_FOLDER, folder, { recursive: true });
    const server = await host(folder);
    try {
      await page.goto(server.url);
      await page.waitForFunction(() => navigator.serviceWorker.controller !== null, null, { timeout: 60_000 });
      await page.reload();
      appendFileSync(join(folder, 'sw.js'), '\n// The next version.');
      await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
      await expect(page.getByText('A new version of Biactive is ready')).toBeVisible();
      await Promise.all([page.waitForEvent('load'), button(page, 'Update').click()]);
    } finally {
      server.close();
    }

    await page.goto('about:blank');
    for (const method of ['scholtes', 'enumerate']) {
      await page.goto(new URL(linkTo(modelWith(5), { method }), server.url).href);
      await expect(result(page)).toContainText(new RegExp(`${method}.*objective 5`));
    }
    await expect(region(page, 'Verdict')).toContainText('is B-stationary');
    await expect(editorText(page)).toContainText('y + 5');
    const cached = await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys())[0]);
      return (await cache.keys()).map(({ url }) => url);
    });
    expect(cached).toContainEqual(expect.stringMatching(/highs.*\.wasm/));
  });
});
