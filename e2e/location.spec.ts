import { button, expect, expectAccessible, region, test, visit } from './support/workbench.ts';

test('a location example is solved, and solved again when a site moves or the budget changes', async ({ page }) => {
  await visit(page);
  await button(page, 'Examples').click();
  const dialog = page.getByRole('dialog', { name: 'Examples' });
  await dialog.getByRole('searchbox').fill('clinics');
  await dialog.getByRole('listitem').click();
  const answer = region(page, 'Verdict').getByRole('status');
  const first = /The best design opens site 1 with 2 servers and site 3 with 2 servers. It captures 23.741117/;
  await expect(answer).toHaveText(first);
  const site = (number: number) => page.getByRole('button', { name: new RegExp(`^Site ${number} of the`) });
  await expect(site(1)).toHaveAccessibleName(/2 servers, 12 users/);
  await expect(region(page, 'Plot').getByRole('group', { name: 'About the tree' })).toBeVisible();
  await expectAccessible(page);

  // With the competitor beside the first zone, the leader does better elsewhere.
  await site(4).dragTo(site(1), { targetPosition: { x: 4, y: 18 }, force: true });
  await expect(answer).toHaveText(/^The best design opens (?!site 1)/);
  await page.keyboard.press('Control+z');
  await expect(answer).toHaveText(first);

  await site(3).press('ArrowUp');
  await expect(answer).toHaveText(/^The best design opens (?!.*23\.741117)/);
  await page.keyboard.press('Control+z');
  await expect(answer).toHaveText(first);

  await page.getByRole('tab', { name: 'Delays' }).click();
  await expect(region(page, 'Plot').locator('.plot-caption')).toContainText('The tangents lie below w');
  await page.getByRole('tab', { name: 'Map' }).click();
  await page.getByRole('slider', { name: 'Budget' }).fill('3');
  await expect(answer).toHaveText(/opens no site/);
  await page.getByLabel('Service rate').fill('8');
  await expect(answer).toHaveText(/No design is feasible.*A budget of 4 would do/);
});
