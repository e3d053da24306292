import { button, expect, expectAccessible, region, result, settled, test, visit } from './support/workbench.ts';

test.beforeEach(async ({ page }) => {
  await visit(page);
  await button(page, 'Examples').click();
});

test('the gallery draws what is in view, filters, and opens an example', async ({ page }) => {
  const dialog = page.getByRole('dialog', { name: 'Examples' });
  const cards = dialog.getByRole('listitem');
  await expect(cards.first().locator('svg')).toBeVisible();
  await expect(cards.last().locator('svg')).toHaveCount(0);

  await dialog.getByLabel('Phenomenon').selectOption('bilevel');
  await expect(cards).toHaveCount(2);
  await expectAccessible(page, 'dialog');
  await dialog.getByLabel('Class').selectOption('LCP');
  await expect(cards).toHaveCount(0);
  await button(page, 'Show all').click();
  await dialog.getByRole('searchbox').fill('judice degenerate');
  await expect(cards).toHaveText([/Locked by a zero/]);

  await dialog.getByRole('searchbox').fill('toll');
  await cards.filter({ hasText: 'Setting a toll' }).click();
  await expect(dialog).toBeHidden();
  await expect(page.getByLabel('Title')).toHaveValue('Setting a toll');
  await expect(result(page)).toContainText('24');
  await expect(page.getByText('A toll of 6 keeps four')).toBeVisible();
  const [line, plot] = [await page.getByText('A toll of 6').boundingBox(), await region(page, 'Plot').boundingBox()];
  expect(line.y + line.height).toBeLessThan(plot.y);
});

test('a generator refuses a bad seed, and opens an instance with a good one', async ({ page }) => {
  await page.getByRole('tab', { name: 'Generators' }).click();
  await page.getByLabel('Seed').fill('1.5');
  await button(page, 'Generate and open').click();
  await expect(page.getByRole('alert')).toContainText('must be a whole number');
  await expectAccessible(page, 'dialog');
  await page.getByLabel('Seed').fill('7');
  await button(page, 'Generate and open').click();
  await expect(page.getByLabel('Title')).toHaveValue(/seed 7$/);
  await settled(page);
  await expect(result(page)).toBeVisible();
});
