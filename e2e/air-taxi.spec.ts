import { button, expect, expectAccessible, region, settled, test, visit } from './support/workbench.ts';

test('an air taxi from the gallery shows its labels, its cut and its repair, and opens as an LPCC', async ({
  page,
}) => {
  await visit(page);
  await button(page, 'Examples').click();
  await page.getByRole('searchbox').fill('dropped label');
  await page.getByRole('dialog').getByRole('listitem').click();
  const [answer, plot] = [region(page, 'Verdict'), region(page, 'Plot')];
  await expect(answer).toContainText('The aircraft carries 4 of 7 passengers. No plan carries more.');
  await expect(answer).toContainText('pairs only encode binaries');
  const diagram = plot.getByRole('img', { name: /^A network of 14 nodes/ });
  await expect(diagram).toHaveAccessibleName(/flies 6 → 8, 8 → 12\.$/);

  const back = region(page, 'Iterations').getByRole('button', { name: /previous|back/i });
  for (let k = 0; k < 2; k++) await back.click();
  await expect(plot).toContainText('repaired segment');
  await back.click();
  await expect(diagram).toHaveAccessibleName(/runs flat on 8 → 12/);
  await expect(plot).toContainText('battery runs flat, to −8');
  await back.click();
  await expect(diagram.locator('.taxi-label-dropped', { hasText: '(1, 70)' })).toBeVisible();
  await expectAccessible(page, 'main');

  await page.getByRole('slider', { name: 'Battery' }).fill('108');
  await expect(answer).toContainText('carries 5 of 7');
  await button(page, 'Open as a model').click();
  await settled(page);
  await expect(answer).toContainText('is B-stationary');
});
