import type { Page } from '@playwright/test';
import { documentOf, type Document } from '../src/formats/document.ts';
import { encodeLink } from '../src/formats/link/link.ts';
import {
  button,
  caseText,
  editorText,
  expect,
  expectAccessible,
  region,
  settled,
  test,
  visit,
} from './support/workbench.ts';

async function ask(page: Page, question: object | string, more: Partial<Document> = {}): Promise<void> {
  const text = typeof question === 'string' ? caseText(`${question}.json`) : JSON.stringify(question);
  await page.goto(`./#${encodeLink({ ...documentOf([{ name: 'question.json', text }]), ...more })}`);
  await settled(page);
}

const tab = (page: Page, name: string) => region(page, 'Plot').getByRole('tab', { name, exact: true });
const entry = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true });

test('dragging q through the cones changes the solution, and one undo takes the drag back', async ({ page }) => {
  await ask(page, {
    class: 'LCP',
    M: [
      [2, 1],
      [1, 3],
    ],
    q: [-4, -5],
  });
  const plot = region(page, 'Plot');
  await expect(plot).toContainText("z = (1.4, 1.2). Lemke's method ends at q after 3 pivots.");
  await expectAccessible(page, 'main');

  await plot.getByRole('button', { name: /^q = / }).hover();
  const box = await plot.locator('.matrix-figure').evaluate((figure) => figure.getBoundingClientRect().toJSON());
  await page.mouse.down();
  await page.mouse.move(box.x + 0.7 * box.width, box.y + 0.3 * box.height, { steps: 4 });
  await page.mouse.up();
  await expect(plot).toContainText("z = (0, 0). Lemke's method has nothing to do.");
  await page.keyboard.press('ControlOrMeta+z');
  await expect(entry(page, 'q[1]')).toHaveValue('−4');

  await button(page, 'Open as a model').click();
  await expect(editorText(page)).toContainText('complements');
  await expect(region(page, 'Verdict')).toContainText('(1.4, 1.2)');
});

test('a matrix is pasted, asked another question, put right and refuted', async ({ page }) => {
  await ask(page, { class: 'LCP', M: [[1]], q: [1] });
  await page.evaluate(() => navigator.clipboard.writeText('1\t1\t0\n0\t1\t0\n0\t0\t1'));
  await entry(page, 'M[1,1]').click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(entry(page, 'M[1,2]')).toHaveValue('1');

  await page.getByRole('combobox', { name: 'Question' }).selectOption('copositivity');
  await expect(region(page, 'Model')).toContainText('M[1,2] is 1 and M[2,1] is 0');
  await button(page, 'Use the symmetric part').click();
  await expect(region(page, 'Verdict')).toContainText('M is strictly copositive');

  await entry(page, 'M[1,2]').fill('-2');
  await expect(entry(page, 'M[2,1]')).toHaveValue('−2');
  await expect(region(page, 'Verdict')).toContainText("M is not copositive: at x = (1, 1, 0), x'Mx is exactly −2.");
  await expect(
    region(page, 'Plot').getByRole('group', { name: /least value of x'Mx is −0.5, at \(0.5, 0.5, 0\)/ }),
  ).toBeVisible();
  await expectAccessible(page, 'main');
});

test('moving the start leads ADMM to another eigenvalue of the spectrum', async ({ page }) => {
  await ask(page, 'judice-eicp-sym3');
  await expect(region(page, 'Verdict')).toContainText('λ = 4 is a complementary eigenvalue');
  await region(page, 'Plot')
    .getByRole('button', { name: /^The start/ })
    .press('ArrowDown');
  await expect(region(page, 'Verdict')).toContainText('λ = 1.381966');
  await page.getByLabel('Colour the basins').check();
  await expect(region(page, 'Plot')).toContainText('ends at 1.382', { timeout: 30_000 });
  await tab(page, 'Spectrum').click();
  await expect(region(page, 'Plot')).toContainText('All 2: 1.382, 4.');
});

test('a graph shows its clique, and a Lorentz cone its two vectors', async ({ page }) => {
  await ask(page, 'bras-johnson6-2-4-s2');
  await expect(region(page, 'Plot').locator('.matrix-member')).toHaveCount(3);
  await ask(page, 'fernandes-soc3', { method: 'soc-eicp', options: { mode: 'newton' } });
  await expect(region(page, 'Plot')).toContainText('opposite sides of the boundary');
  await tab(page, 'Disc').click();
  await expect(region(page, 'Plot').locator('.matrix-figure .matrix-eigen')).toHaveCount(5);
});

test('a guessed big-M loses the optimum, and the lifting reports its hypotheses', async ({ page }) => {
  await visit(page, caseText('xia-st-qpc-m0.mod'), { method: 'qp-milp' });
  await tab(page, 'MILP').click();
  await expect(region(page, 'Plot')).toContainText('The MILP reaches −5.');
  await page.getByRole('slider', { name: 'Shrink the bound V' }).fill('-1.3');
  await expect(region(page, 'Plot')).toContainText(/A guess, which may cut off the optimum\. The MILP reaches [^−]/);
  await tab(page, 'Lifting').click();
  await expect(region(page, 'Plot')).toContainText('The lifting is exact');
});

test('a ragged paste is refused and leaves the matrix, whose cones keep their labels in view', async ({ page }) => {
  await ask(page, {
    class: 'LCP',
    M: [
      [-1, 0],
      [0, -1],
    ],
    q: [-1, 1],
  });
  await page.evaluate(() => navigator.clipboard.writeText('1 2\n3'));
  await entry(page, 'M[1,1]').click();
  await page.keyboard.press('ControlOrMeta+v');
  await expect(page.getByRole('alert').filter({ hasText: 'This row has 1 number' })).toBeVisible();
  await entry(page, 'M[1,1]').blur();
  await expect(entry(page, 'M[1,1]')).toHaveValue('−1');
  for (const label of ['−M₁', '−M₂'])
    await expect(region(page, 'Plot').getByText(label, { exact: true })).toBeInViewport({ ratio: 1 });
});
