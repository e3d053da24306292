import {
  button,
  caseText,
  editorText,
  ENDLESS,
  expect,
  linkTo,
  modelWith,
  region,
  replaceText,
  result,
  settled,
  test,
  visit,
} from './support/workbench.ts';

const KIRCHES = caseText('kirches-ex1.mod');

test('the first visit shows a solved example and its verdict, and the timeline replays it', async ({ page }) => {
  await visit(page);
  await expect(region(page, 'Verdict')).toContainText('is B-stationary');
  await expect(editorText(page)).toContainText('complements');
  await expect(result(page)).toContainText('objective −0.5');

  const slider = page.getByRole('slider', { name: 'Step' });
  await button(page, 'All steps').click();
  const rows = page.getByRole('table', { name: 'Steps' }).getByRole('row');
  await rows.filter({ has: page.getByRole('cell', { name: '3.375', exact: true }) }).click();
  await expect(slider).toHaveValue('1');
  await slider.press('ArrowRight');
  await expect(rows.nth(3)).toHaveAttribute('aria-current', 'true');

  for (const speed of ['1×', '2×']) await button(page, `Speed: ${speed}`).click();
  await button(page, 'Play').click();
  await expect(slider).toHaveAttribute('aria-valuetext', /^Step (\d+) of \1$/);
  await expect(button(page, 'Play')).toBeVisible();
});

test('an edit is solved at once, a mistake leaves the last result, and undo brings the example back', async ({
  page,
}) => {
  await visit(page);
  await replaceText(page, modelWith(7));
  await expect(result(page)).toContainText('objective 7');
  await expect(button(page, 'Method: Automatic')).toBeVisible();

  await page.keyboard.insertText('subject to d: z >= 1;');
  await expect(region(page, 'Model').locator('.squiggly-error')).toBeVisible();
  await settled(page);
  await expect(result(page)).toContainText('objective 7');
  await expect(region(page, 'Verdict')).toContainText('is B-stationary');

  while (await button(page, 'Undo').isEnabled()) await button(page, 'Undo').click();
  await expect(result(page)).toContainText('objective −0.5');
  await expect(editorText(page)).toContainText('Kirches');
  while (await button(page, 'Redo').isEnabled()) await button(page, 'Redo').click();
  await expect(editorText(page)).toContainText('z >= 1');
});

test('a method is picked, its options are checked, and a run that ends short can be continued', async ({ page }) => {
  await visit(page, KIRCHES);
  await button(page, 'Method: Automatic').click();
  await page.getByText('Not for this model').click();
  await expect(page.locator('dialog')).toContainText('linear complementarity problem');
  await page.getByRole('searchbox').fill('slpcc');
  await page.keyboard.press('Enter');

  await button(page, 'Options').click();
  await page.getByLabel('Acceptance ratio').fill('2');
  await expect(page.getByRole('dialog', { name: 'Options' })).toContainText('must be a number from');
  await page.getByLabel('Steps', { exact: true }).selectOption('sqp');
  await page.keyboard.press('Escape');
  await expect(region(page, 'Verdict')).toContainText('is not B-stationary');

  await button(page, 'Continue to a B-stationary point').click();
  await expect(region(page, 'Verdict')).toContainText('is B-stationary');
  await expect(result(page)).toContainText('objective −0.5');
});

test('Stop ends a long solve, a stuck one and a crashed one, and the next solve works', async ({ page }) => {
  async function solvingWorker() {
    await expect(result(page)).toContainText('Solving');
    // Only the worker that solves goes on posting.
    const posts = () =>
      new Promise<void>((heard) => {
        const post = self.postMessage;
        self.postMessage = (message) => {
          if (message.progressOf) heard();
          post(message);
        };
      });
    return Promise.any(page.workers().map((worker) => worker.evaluate(posts).then(() => worker)));
  }

  await page.goto(linkTo(KIRCHES, ENDLESS));
  await expect(result(page)).toContainText('Solving');
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('stopped');
  await expect(region(page, 'Verdict')).toContainText('is not B-stationary');
  await expect(button(page, 'Stop')).toBeDisabled();

  await button(page, 'Solve').click();
  const stuck = await solvingWorker();
  await stuck.evaluate(() => {
    setTimeout(() => {
      for (;;);
    });
  });
  await button(page, 'Stop').click();
  await expect(result(page)).toContainText('stopped');
  await expect.poll(() => page.workers()).not.toContain(stuck);

  await button(page, 'Solve').click();
  await (await solvingWorker()).evaluate(() => void setTimeout(() => reportError(new Error('out of memory'))));
  await expect(page.getByRole('alert')).toContainText('A worker crashed');

  await page.goto(linkTo(modelWith(3)));
  await expect(result(page)).toContainText('objective 3');
});

test('a model that cannot be solved says why', async ({ page }) => {
  await visit(page, 'var x; minimize cost: log(x);');
  await expect(result(page).getByRole('alert')).toContainText('cost has no value at the start');

  await page.goto(linkTo(KIRCHES, { method: 'lcp-tabu' }));
  await expect(result(page).getByRole('alert')).toContainText('lcp-tabu does not take this model');
  await button(page, 'Use the automatic method').click();
  await expect(result(page)).toContainText('objective −0.5');

  await page.goto(linkTo('var x;\nminimize f: x + ;'));
  await expect(page.getByRole('alert').filter({ hasText: 'model.mod, line 2' })).toBeVisible();
  await expect(region(page, 'Verdict')).not.toContainText('stationary');
});
