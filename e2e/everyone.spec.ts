import {
  button,
  chooseFromMenu,
  editorText,
  expect,
  expectAccessible,
  region,
  result,
  test,
  visit,
} from './support/workbench.ts';

for (const colorScheme of ['light', 'dark'] as const) {
  test(`axe finds nothing serious on the main screens in the ${colorScheme} theme`, async ({ page }) => {
    await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' });
    await visit(page);
    await expect(page.locator('html')).toHaveAttribute('data-theme', colorScheme);
    await expect(editorText(page)).toBeVisible();
    await page.getByLabel('Title').fill('Saved');
    await button(page, 'All steps').click();
    await expect(page.getByRole('table', { name: 'Steps' })).toBeVisible();
    await button(page, 'Options').click();
    await expectAccessible(page);
    await page.keyboard.press('Escape');

    const dialogs = {
      'Not for this model': () => page.getByRole('button', { name: /^Method:/ }).click(),
      Saved: () => chooseFromMenu(page, 'File', 'My models'),
      Embed: () => chooseFromMenu(page, 'File', 'QR code'),
      'Kinds of stationary point': () => button(page, 'Examples').click(),
      'M with a way down': () => button(page, 'Lessons').click(),
    };
    for (const [text, open] of Object.entries(dialogs)) {
      await open();
      await expect(page.locator('dialog')).toContainText(text);
      await expectAccessible(page, 'dialog');
      await button(page, 'Close').click();
    }

    await button(page, 'Lessons').click();
    await page.getByRole('button', { name: /M with a way down/ }).click();
    await expect(button(page, 'Check')).toBeVisible();
    await expectAccessible(page, '.lesson');
  });
}

test('the keyboard reaches the menus, the look is remembered, and reduced motion is obeyed', async ({ page }) => {
  await page.emulateMedia({ reducedMotion: 'reduce' });
  await visit(page);
  const press = async (...keys: string[]) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const typeSize = () => page.locator('body').evaluate((body) => parseFloat(getComputedStyle(body).fontSize));
  const usualSize = await typeSize();

  await press('Tab', 'Enter');
  await expect(page.getByRole('menuitem', { name: 'New model' })).toBeFocused();
  await press('Enter');
  await expect(result(page)).toContainText('objective 1');
  await expect(button(page, 'File')).toBeFocused();
  await press('ControlOrMeta+z');
  await expect(result(page)).toContainText('objective −0.5');

  await button(page, 'Appearance and help').press('Enter');
  await expect(page.getByRole('menuitemradio').first()).toBeFocused();
  await press('ArrowDown', 'ArrowDown', 'Enter');
  await chooseFromMenu(page, 'Appearance and help', 'Projector');
  await page.reload();
  await expect(page.locator('html')).toHaveAttribute('data-theme', 'dark');
  expect(await typeSize()).toBeGreaterThan(1.3 * usualSize);

  await button(page, 'Share').press('Enter');
  await expect(page.locator('.notice')).toHaveCSS('animation-name', 'none');
});

test.describe(() => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test('on a phone the regions are stacked, nothing overflows, and the controls take a finger', async ({ page }) => {
    await visit(page);
    await expect(region(page, 'Verdict')).toContainText('is B-stationary');
    let bottom = 0;
    for (const name of ['Plot', 'Iterations', 'Verdict', 'Model'] as const) {
      const { y = NaN, width, height = NaN } = (await region(page, name).boundingBox()) ?? {};
      expect(width).toBe(390);
      expect(y).toBeGreaterThanOrEqual(bottom - 1);
      bottom = y + height;
    }
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
    expect((await button(page, 'Solve').boundingBox())?.height).toBeGreaterThan(38);
    await button(page, 'First step').tap();
    await expect(page.getByRole('slider', { name: 'Step' })).toHaveValue('0');

    await button(page, 'Examples').tap();
    await button(page, 'A concave QP as a MILP').tap();
    await expect(page.getByRole('tab', { name: 'MILP', selected: true })).toBeInViewport({ ratio: 0.9 });
  });
});
