import type { Page } from '@playwright/test';
import { dragProbe, drawn, handle, middleOfHandle, screenPoint } from './support/plane.ts';
import {
  button,
  caseText,
  chooseFromMenu,
  downloaded,
  expect,
  expectAccessible,
  region,
  settled,
  test,
  visit,
} from './support/workbench.ts';

const field = (page: Page) => page.getByRole('textbox', { name: 'Probe' });

async function open(page: Page, model: string, parts?: Record<string, string>): Promise<void> {
  await visit(page, model, parts);
  await drawn(page);
}

async function showTab(page: Page, name: string): Promise<void> {
  await region(page, 'Plot').getByRole('tab', { name }).click();
}

const TILTED = `param a >= -2, <= 2, := 1; param b >= -2, <= 2, := 1;
var x := 1; var y; minimize f: (x - a)^2 + (y - b)^2; subject to c: 0 <= x complements y >= 0;`;

test("dragging the probe to a case's corner gives the case's verdict", async ({ page }) => {
  for (const name of ['kirches-ex1', 'nurkanovic-ex2', 'stationarity-a-only', 'fang-ex1']) {
    const { points } = JSON.parse(caseText(`${name}.json`));
    const corner = points.find(({ at }) => Object.values(at).every((value) => value === 0));
    const strongest = ['S', 'B', 'M', 'A', 'C', 'W'].find((own) => corner[own]);
    await open(page, caseText(`${name}.mod`));
    await dragProbe(page, [0.5, 0]);
    await expect(field(page)).toHaveValue(/^x1 = 0\.5\d*, x2 = 0\b/);
    await expect(region(page, 'Verdict')).toContainText('is not B-stationary');
    await dragProbe(page, [0, 0]);
    await expect(field(page)).toHaveValue(/^x1 = 0, x2 = 0(, x3 = 0)?$/);
    await expect(region(page, 'Verdict')).toContainText(`0) is ${strongest}-stationary`);
    await expect(region(page, 'Verdict')).toContainText(corner.B ? 'is B-stationary' : 'is not B-stationary');
    await expect(page.locator('.plane-layer .plane-cone')).toHaveCount(2);
    await expect(page.locator('.plane-descent')).toHaveCount(corner.B ? 0 : 1);
  }
});

test('the probe moves by keys, typing and touch, and the start is solved from as it moves', async ({ page }) => {
  await open(page, caseText('nurkanovic-ex2.mod'), { method: 'slpcc', at: 'x1=0.05,x2=0' });
  await handle(page, 'Probe').press('ArrowLeft');
  await expect(field(page)).toHaveValue('x1 = 0, x2 = 0');
  await handle(page, 'Probe').press('ArrowUp');
  await expect(field(page)).toHaveValue(/^x1 = 0, x2 = 0\.0\d$/);

  await field(page).fill('x3 = 1');
  await field(page).press('Enter');
  await expect(page.getByRole('alert')).toContainText('x3 is not a variable');
  await field(page).fill('0.5, 0.5');
  await field(page).press('Enter');
  await expect(region(page, 'Verdict')).toContainText(/infeasible|not feasible/);

  const touch = await page.context().newCDPSession(page);
  const places = [
    await middleOfHandle(page, 'Probe'),
    await screenPoint(page, [0.8, 0.2]),
    await screenPoint(page, [0.98, 0.02]),
  ];
  for (const [k, [x, y]] of places.entries())
    await touch.send('Input.dispatchTouchEvent', {
      type: k === 0 ? 'touchStart' : 'touchMove',
      touchPoints: [{ x, y }],
    });
  await touch.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  await expect(field(page)).toHaveValue('x1 = 1, x2 = 0');
  await button(page, 'Undo').click();
  await expect(field(page)).toHaveValue('x1 = 0.5, x2 = 0.5');

  await button(page, 'Remove the probe').click();
  await page.mouse.move(...(await middleOfHandle(page, 'Start')));
  await page.mouse.down();
  await page.mouse.move(...(await screenPoint(page, [0.8, 0.1])), { steps: 4 });
  await expect(field(page)).toHaveValue('x1 = 1, x2 = 0');
  await page.mouse.up();

  const [x, y] = await screenPoint(page, [0.5, 0.7]);
  await page.mouse.move(x, y);
  await page.mouse.wheel(0, 300);
  await page.mouse.down();
  await page.mouse.move(x + 30, y + 20, { steps: 3 });
  await page.mouse.up();
  await drawn(page);
  const [[left, top], [probeLeft, probeTop]] = [await screenPoint(page, [1, 0]), await middleOfHandle(page, 'Probe')];
  expect(Math.hypot(left - probeLeft, top - probeTop)).toBeLessThan(1.5);
  expect((await screenPoint(page, [0.5, 0.7]))[0]).toBeCloseTo(x + 30, -0.5);
});

test('a slider rewrites its number in one undo step, and the maps and the race agree with the theory', async ({
  page,
}) => {
  await open(page, TILTED, { method: 'slpcc', at: 'x=0,y=0' });
  await expect(region(page, 'Verdict')).toContainText('is C-stationary');
  const slider = page.getByRole('slider', { name: 'b', exact: true });
  await slider.hover();
  await page.mouse.down();
  await page.mouse.move(0, (await slider.boundingBox()).y + 10, { steps: 5 });
  await page.mouse.up();
  await expect(region(page, 'Verdict')).toContainText('is A-stationary');
  await expect(region(page, 'Model')).toContainText(/:=\s-2;/);
  await button(page, 'Undo').click();
  await expect(slider).toHaveValue('1');
  await settled(page);

  await button(page, '3 stationary points').click();
  await expect(page.getByRole('menuitem')).toHaveText([
    /S-stationary: \(\d, \d\)/,
    /S-stationary/,
    /C-stationary: \(0, 0\)/,
  ]);
  await page.keyboard.press('Escape');

  const legend = region(page, 'Plot').locator('.plot-legend');
  await showTab(page, 'Class map');
  await expect(legend.getByRole('listitem')).toHaveText([
    'S-stationary',
    'M-stationary',
    'A-stationary',
    'C-stationary',
  ]);
  await showTab(page, 'Basins');
  for (const end of ['(1, 0), S-stationary', '(0, 1), S-stationary']) await expect(legend).toContainText(end);
  await showTab(page, 'Race');
  await expect(region(page, 'Plot').getByRole('row').filter({ hasText: 'stationary' })).toHaveCount(4);
  const table = async () => (await downloaded(page, () => button(page, 'Table as CSV').click())).bytes.toString();
  const before = (await table()).trim().split('\r\n');
  expect(before[1]).toMatch(/^slpcc,,stationary,converged,.*,SBMACW,/);
  await button(page, 'Methods').click();
  await page.getByRole('menuitemcheckbox', { name: 'Automatic' }).click();
  await expect(page.getByRole('menuitemcheckbox', { name: 'Automatic' })).toBeChecked();
  await page.keyboard.press('Escape');
  await showTab(page, 'Table');
  await showTab(page, 'Race');
  await expect(region(page, 'Plot').getByRole('row').filter({ hasText: 'stationary' })).toHaveCount(5);
  // The same seconds in full show that it was not run again.
  expect(await table()).toContain(before[1].split('SBMACW')[0]);
});

test('names stay text in every tab, and a figure holds its overlay', async ({ page }) => {
  const name = `'<a href="x">&amp;</a>'`;
  await open(
    page,
    `set S := {${name}}; var x{S} := 1; var y; var z >= 0, <= 1; minimize f: sum{s in S} (x[s] - 2)^2 + (y - 1)^2 + z;
    subject to c{s in S}: 0 <= x[s] complements y >= 0;`,
    { method: 'slpcc' },
  );
  await expect(page.locator('.plane-axes .across .name')).toHaveText(`x[${name}]`);
  await expect(region(page, 'Plot').getByRole('img')).toHaveAccessibleName(/y = 0: a ray from \(0, 0\)/);
  await region(page, 'Plot').getByRole('listitem').filter({ hasText: 'y = 0' }).hover();
  await expect(page.locator('[data-glow] .curve')).toHaveCount(1);
  await expectAccessible(page);

  const svg = (await downloaded(page, () => chooseFromMenu(page, 'Export', /SVG/))).bytes.toString();
  const figure = await page.evaluate((text) => {
    const parsed = new DOMParser().parseFromString(text, 'image/svg+xml');
    return {
      foreign: parsed.querySelectorAll('parsererror, a').length,
      texts: [...parsed.querySelectorAll('text')].map((own) => own.textContent),
    };
  }, svg);
  expect(figure.foreign).toBe(0);
  expect(figure.texts).toEqual(expect.arrayContaining([`x[${name}]`, 'start', 'S', 'biactive']));
  expect(svg).not.toContain('var(--');

  await showTab(page, 'Pairs');
  await expect(page.locator('.ytick', { hasText: `c[${name}]` })).toBeVisible();
  await showTab(page, 'Progress');
  await expect(region(page, 'Plot').getByRole('img')).toHaveAccessibleName(/f goes from .* to 1;/);
  await showTab(page, 'Table');
  await page.getByRole('searchbox', { name: 'Search the table' }).fill('at lower');
  await expect(region(page, 'Plot').getByRole('row').nth(1).locator('th, td')).toHaveText([
    'z',
    'variable',
    /./,
    '0',
    '1',
    'at lower',
    '1',
  ]);
  await showTab(page, '3-D');
  await expect(region(page, 'Plot').getByRole('img')).toHaveAccessibleName(/^2 pieces in the space of/);
  await expect(region(page, 'Plot').locator('canvas, .no-webgl').first()).toBeVisible();
});

test('a penalty method offers a slider for the weight in its contours, until the timeline moves', async ({ page }) => {
  await open(page, TILTED, { method: 'interior-penalty', start: 'x=1,y=2' });
  const plot = region(page, 'Plot');
  const slider = page.getByRole('slider', { name: 'Weight of G H in the dashed contours' });
  await slider.fill('2');
  await expect(plot).toContainText('the objective with 100 G H');
  const heavy = await plot.locator('.plane-penalised').getAttribute('d');
  await slider.fill('-1');
  await expect(plot.locator('.plane-penalised')).not.toHaveAttribute('d', heavy);
  await button(page, 'First step').click();
  await expect(slider).toHaveAttribute('aria-valuetext', '1');
});
