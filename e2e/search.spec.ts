import { button, downloaded, expect, expectAccessible, region, test, visit } from './support/workbench.ts';

const TWO_ARMS = `var x; var y; minimize f: 2*x + 3*y;
subject to r1: 2*x + y >= 3; r2: x + 2*y >= 4; c: 0 <= x complements y >= 0;`;

test('a node of the tree shows its piece, and Verify replays the proof', async ({ page }) => {
  await visit(page, TWO_ARMS, { method: 'branch-cut', set: 'cuts=false,recovery=false' });
  const plot = region(page, 'Plot');
  await plot.getByRole('tab', { name: 'Tree' }).click();
  const tree = plot.getByRole('img', { name: /A search tree of 3 nodes/ });
  const { width, height } = await tree.evaluate((canvas) => canvas.getBoundingClientRect());
  await tree.click({ position: { x: width / 2 - 65, y: height / 2 + 38 } });
  const about = plot.getByRole('group', { name: 'About the tree' });
  await expect(about).toContainText(/bound 9, depth 1. x = 0/);
  const glow = plot.locator('[data-step] .plane-glow');
  const isUpright = () => glow.evaluate((path: SVGPathElement) => path.getBBox().width < path.getBBox().height);
  await expect.poll(isUpright).toBe(true);
  await page.keyboard.press('ArrowRight');
  await expect(about).toContainText(/bound 8, depth 1. y = 0/);
  await expect.poll(isUpright).toBe(false);
  await expectAccessible(page, '.plot-tab');

  await button(page, 'Verify').click();
  const dialog = page.getByRole('dialog');
  await expect(dialog).toContainText('Verified exactly');
  await expect(dialog).toContainText('The point is optimal.');
  const { bytes } = await downloaded(page, () => button(page, 'Download the certificate').click());
  expect(JSON.parse(bytes.toString())).toMatchObject({ claim: 'optimal', x: [expect.closeTo(4), expect.closeTo(0)] });
  await expectAccessible(page, 'dialog');
});

test('a method that leaves no proof hands over to global', async ({ page }) => {
  await visit(page, TWO_ARMS, { method: 'pip' });
  await button(page, 'Verify').click();
  await expect(page.getByRole('dialog')).toContainText('There is no certificate');
  await button(page, 'Prove it with global').click();
  await expect(page.getByRole('dialog')).toContainText('Verified exactly');
});
