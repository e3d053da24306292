import { read, solve } from '../src/index.ts';
import { button, caseText, expect, linkTo, region, result, settled, test, visit } from './support/workbench.ts';

const MODEL = caseText('nurkanovic-ex2.mod');

test('the starts on the pool end as they do in the library, and Stop keeps what was found', async ({ page }) => {
  const { endPoints } = await solve(read([{ name: 'model.mod', text: MODEL }]), {
    method: 'multistart',
    options: { method: 'sqp', starts: 12, seed: 5 },
  });
  await visit(page, MODEL, { method: 'multistart', set: 'method=sqp,starts=12,seed=5' });
  const rows = page.getByRole('group', { name: 'End points' }).locator('tbody tr');
  await expect(rows).toHaveText(
    endPoints.map(
      ({ place, objective, count }) => new RegExp(`${place}:.*S-stationary${Math.round(objective)}${count}$`),
    ),
  );
  await expect(region(page, 'Verdict')).toContainText('(1, 0) is B-stationary');
  await rows.last().getByRole('button').click();
  await expect(region(page, 'Verdict')).toContainText('(0, 1) is B-stationary');
  await page.getByRole('slider', { name: 'Step' }).fill('1');
  await expect(rows).toHaveCount(1);

  await page.goto(linkTo(MODEL, { method: 'multistart', set: 'starts=1000' }));
  await expect(region(page, 'Plot')).toContainText(/[1-9]\d* of 1000 starts/);
  await button(page, 'Stop').click();
  await settled(page);
  await expect(result(page)).toContainText(/was stopped.*objective 1.* of 1000 starts done/s);
});
