import { button, expect, linkTo, result, test, visit } from './support/workbench.ts';

// Every pair doubles the tree, and the last row keeps them in one block.
const ENDLESS = `set I := 1..40; var x {I}; var y {I}; minimize f: sum {i in I} (x[i] + y[i]);
subject to a {i in I}: 2*x[i] + y[i] >= 3; b {i in I}: x[i] + 2*y[i] >= 3; all: sum {i in I} x[i] <= 1000;
p {i in I}: 0 <= x[i] complements y[i] >= 0;`;

test('a long search starts a helper, which works and ends with it', async ({ page }) => {
  await visit(page);
  const own = page.workers();
  for (const worker of own)
    await worker.evaluate(() => void Object.defineProperty(navigator, 'hardwareConcurrency', { value: 3 }));
  const started = page.waitForEvent('worker');
  await page.goto(linkTo(ENDLESS, { method: 'global' }));
  const helper = await started;
  const firstReport = () =>
    new Promise((resolve) => {
      const { postMessage } = MessagePort.prototype;
      MessagePort.prototype.postMessage = function (message) {
        if (message?.kind === 'report') resolve(message.counts.lps);
        postMessage.call(this, message);
      };
    });
  expect(await helper.evaluate(firstReport)).toBeGreaterThan(0);
  await button(page, 'Stop').click();
  await expect(result(page)).toBeVisible();
  await expect.poll(() => page.workers().includes(helper)).toBe(false);
});
