import type { Page } from '@playwright/test';
import { button, expect, expectAccessible, region, replaceText, settled, test, visit } from './support/workbench.ts';

const MODEL = `param a := 3;
var x; var y;
minimize f: (x - a)^2 + (y + 1)^2;
s.t. cap: x <= 2;
s.t. p: x >= 0 complements -y <= 0;
`;

const lines = (page: Page) => region(page, 'Model').locator('.view-lines');
const diagnostics = (page: Page) => page.getByRole('list', { name: 'Diagnostics' }).getByRole('listitem');
const typeset = (page: Page) => page.getByRole('list', { name: 'The model, typeset' });

async function open(page: Page, model = MODEL): Promise<void> {
  await visit(page, model);
  await expect(lines(page)).toBeVisible();
}

/** The middle of the first place where `word` is shown. */
async function positionOf(page: Page, word: string) {
  await expect(lines(page)).toContainText(word);
  return lines(page).evaluate((root, wanted) => {
    const span = [...root.querySelectorAll('span > span')].find((part) => part.textContent.includes(wanted));
    const [range, at] = [document.createRange(), span.textContent.indexOf(wanted)];
    range.setStart(span.firstChild, at);
    range.setEnd(span.firstChild, at + wanted.length);
    const { x, y, width, height } = range.getBoundingClientRect();
    return [x + width / 2, y + height / 2] as const;
  }, word);
}

test('mistakes are underlined together, and each is fixed by a click', async ({ page }) => {
  await open(page);
  await replaceText(page, 'var cost >= 0\nvar y >= 0;\nminimize f: 2y + cots;\nc: cost*y = 0;');
  await expect(diagnostics(page)).toHaveCount(4);
  await expect(page.locator('.squiggly-error')).toHaveCount(3);
  await expect(typeset(page)).toContainText('cap');
  await expect(page.locator('.monaco-alert[role]')).toHaveCount(0);
  await expectAccessible(page);
  for (const [k, fix] of ['Add the semicolon', 'Insert *', 'Change to cost', 'Rewrite as a pair'].entries()) {
    await button(page, fix).click();
    await expect(diagnostics(page)).toHaveCount(3 - k);
  }
  await expect(lines(page)).toContainText('c: 0 <= cost complements y >= 0;');
  await expect(page.locator('.squiggly-error')).toHaveCount(0);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(lines(page)).toContainText('cost*y = 0');
});

test('a row shows its value, activity and multiplier, and a pair its normal form', async ({ page }) => {
  await open(page);
  await page.mouse.move(...(await positionOf(page, 'cap')));
  // At (2, 0) the gradient of f is (-2, 2), and that of 2 - x is (-1, 0).
  await expect(page.locator('.monaco-hover td')).toHaveText(['cap', '2', 'active', '2']);
  await expect(typeset(page).locator('[data-lit]')).toContainText('cap');
  await expect(typeset(page).locator('[data-role=pair] .katex-html')).toHaveText(/0\s*≤\s*x\s*⊥\s*−\(−y\)\s*≥\s*0/);
});

test('a name is completed, followed and renamed across the model and its data', async ({ page }) => {
  await open(page, 'param rate default 1;\nvar x;\nminimize f: (x - rate)^2;');
  await button(page, 'Add a data file').click();
  await page.keyboard.type('param ');
  await page.keyboard.insertText('rate := 4;\n');
  await page.keyboard.type('let x := ra');
  await expect(page.locator('.suggest-widget .focused')).toContainText('rate');
  await page.keyboard.press('Tab');
  await page.keyboard.type(';');
  await expect(lines(page)).toContainText('let x := rate;');

  await page.keyboard.press('ArrowLeft');
  await page.keyboard.press('F12');
  await expect(page.getByRole('tab', { name: 'model.mod' })).toHaveAttribute('aria-selected', 'true');
  await page.keyboard.press('F2');
  await page.locator('.rename-input').fill('speed');
  await page.keyboard.press('Enter');
  await expect(lines(page)).toContainText('(x - speed)^2');
  await page.getByRole('tab', { name: 'model.dat' }).click();
  await expect(lines(page)).toContainText('param speed := 4;');
  await settled(page);
  await expect(region(page, 'Verdict')).toContainText('is B-stationary');
});

test('a slider changes the text and leaves the cursor where it was', async ({ page }) => {
  await open(page);
  await page.mouse.click(...(await positionOf(page, 'cap')));
  await page.keyboard.press('End');
  await region(page, 'Model').getByRole('slider').press('ArrowRight');
  await expect(lines(page)).not.toContainText('a := 3;');
  await page.getByRole('textbox', { name: 'Model text' }).focus();
  await page.keyboard.type(' # here');
  await expect(lines(page)).toContainText('x <= 2; # here');
});

test('what is typed before Monaco arrives is kept, with its cursor', async ({ page }) => {
  let release = () => {};
  const held = new Promise<void>((resolve) => (release = resolve));
  await page.route('**/surface-*.js', (route) => held.then(() => route.continue()));
  await visit(page, MODEL);
  await page.getByRole('textbox', { name: 'Model text' }).press('ControlOrMeta+End');
  await page.keyboard.type('# before');
  await expect(lines(page)).toHaveCount(0);
  release();
  await expect(lines(page)).toContainText('# before');
  await page.keyboard.type(' and after');
  await expect(lines(page)).toContainText('# before and after');
});
