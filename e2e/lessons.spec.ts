import type { Page } from '@playwright/test';
import { documentOf } from '../src/formats/document.ts';
import { encodeLink } from '../src/formats/link/link.ts';
import { button, expect, expectAccessible, modelWith, region, settled, test, visit } from './support/workbench.ts';

const lesson = (page: Page) => page.getByRole('region', { name: 'Lesson', exact: true });

async function answerWith(page: Page, point: string): Promise<void> {
  await page.getByRole('textbox', { name: 'Probe' }).fill(point);
  await page.keyboard.press('Enter');
  await button(page, 'Check').click();
}

test('a lesson is played through, with a hint and the reason for a wrong answer', async ({ page }) => {
  await visit(page);
  await button(page, 'Lessons').click();
  await page.getByRole('button', { name: /B, and M with a way down/ }).click();
  await expect(region(page, 'Verdict')).toContainText('hidden');
  await lesson(page).getByRole('radio').last().check();
  await button(page, 'Check').click();
  await expect(region(page, 'Verdict')).toContainText('not B-stationary');
  await button(page, 'Next').click();
  await button(page, 'Check').click();
  await expect(lesson(page)).toContainText(/Not yet.*along \(0, 1\)/);
  await button(page, 'Hint').click();
  await expect(lesson(page)).toContainText('On the piece');
  await answerWith(page, 'x = 0, y = 1');
  await expect(lesson(page)).toContainText('Right.');
  await expectAccessible(page, '.lesson');
  await page.reload();
  await expect(lesson(page).getByRole('button', { name: /^Step 2.*, done$/ })).toBeVisible();
});

test("a teacher's quiz travels as a link, and hides the verdict until it is answered", async ({ page }) => {
  await visit(page, modelWith(0));
  await button(page, 'Lessons').click();
  await button(page, 'Write a lesson').click();
  await lesson(page).getByRole('combobox', { name: 'Task' }).selectOption('Move the probe');
  await lesson(page).getByLabel('Question').fill('Find a point with $\\nu, \\xi \\ge 0$.');
  await button(page, 'Add a property that must hold').click();
  await lesson(page).getByLabel('Quiz').check();
  await expectAccessible(page, '.lesson');
  await button(page, 'Share the lesson').click();
  await expect(page.getByText('The link is copied.')).toBeVisible();

  await page.goto(await page.evaluate(() => navigator.clipboard.readText()));
  await expect(region(page, 'Verdict')).toContainText('hidden');
  await answerWith(page, '1, 0');
  await expect(lesson(page)).toContainText('Right.');
  await expect(region(page, 'Verdict')).toContainText('is B-stationary');
});

test("a stranger's lesson text cannot act", async ({ page }) => {
  const text = [
    '<img src=x onerror="document.title=1"><script>document.title=1</script>',
    '![a picture](picture.png) [press](javascript:document.title=1)',
    String.raw`$\href{javascript:document.title=1}{x}$ $\includegraphics{picture.png}$ $\htmlId{taken}{x}$ $\def\a{\a\a}\a$`,
  ].join('\n\n');
  const document = documentOf([{ name: 'model.mod', text: modelWith(0) }]);
  await page.goto(`./#${encodeLink({ ...document, lesson: { steps: [{ title: '<b>Bold</b>', text }] } })}`);
  await settled(page);
  await expect(lesson(page).locator('.katex').first()).toBeVisible();
  await expect(lesson(page)).toContainText(/<b>Bold<\/b>.*<script>.*a picture press/s);
  await expect(lesson(page).locator('img, script, a, b, #taken')).toHaveCount(0);
});
