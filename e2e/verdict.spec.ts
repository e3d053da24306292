import { button, caseText, expect, expectAccessible, region, test, visit } from './support/workbench.ts';

const atOrigin = (name: string) => {
  const { points } = JSON.parse(caseText(`${name}.json`)) as { points: { at: Record<string, number> }[] };
  return {
    at: Object.keys(points[0].at)
      .map((variable) => `${variable}=0`)
      .join(','),
  };
};

test('a corner that is M but not B has its sentence, lattice, plane and evidence', async ({ page }) => {
  await visit(page, caseText('kirches-ex1.mod'), atOrigin('kirches-ex1'));
  const verdict = region(page, 'Verdict');
  await expect(verdict.getByRole('status')).toHaveText(/^\(0, 0\) is M-stationary\. It is not B-stationary.*\(0, 1\)/);
  for (const name of ['S fails', 'B fails', 'M holds', 'A holds', 'C holds', 'W holds'])
    await expect(button(page, name)).toBeVisible();
  await expect(verdict.getByText('exact', { exact: true })).toBeVisible();
  await expect(verdict).toContainText('It is not a local minimiser.');
  await expect(verdict.getByRole('img', { name: /are only \(0, −1\)\. The region of M/ })).toBeVisible();

  await button(page, 'S fails').click();
  await expect(verdict.getByRole('img', { name: /The region of S/ })).toBeVisible();
  await expect(verdict.getByRole('group', { name: 'About S' })).toContainText('would make');
  await expectAccessible(page);

  await button(page, 'Back to the final point').click();
  await expect(verdict.getByRole('status')).toContainText('is B-stationary');
});

test('a corner that is B but not S shows a segment of multipliers, and its working is copied as LaTeX', async ({
  page,
}) => {
  await visit(page, caseText('fang-ex1.mod'), atOrigin('fang-ex1'));
  const verdict = region(page, 'Verdict');
  await expect(verdict.getByRole('status')).toContainText('is B-stationary, but not strongly');
  await expect(verdict.getByRole('img', { name: /the segment from/ })).toBeVisible();
  await verdict.getByText('The working').click();
  await expect(verdict).toContainText('MPCC-LICQ fails: there is a linear dependence');
  await expect(verdict.locator('.katex-display')).toHaveCount(2);
  await button(page, 'Copy as LaTeX').click();
  await expect.poll(() => page.evaluate(() => navigator.clipboard.readText())).toContain('\\begin{pmatrix}');
});

test('a point beside a corner is flagged, with both verdicts', async ({ page }) => {
  await visit(page, caseText('kirches-ex1.mod'), { at: 'x1=1e-5,x2=0' });
  const note = region(page, 'Verdict').getByRole('note');
  await expect(note.getByRole('row')).toHaveText([/Active within/, /1e-6 \(used\)(yes){6}/, /1e-4nonoyesyesyesyes/]);
});

test('names stay text in the working', async ({ page }) => {
  const name = String.raw`}\href{x}{<img src=x>}$%`;
  const model = `set I := {'${name}'}; var x{I}; var y{I}; minimize f: sum{i in I} (x[i] + y[i]);
    s.t. c{i in I}: 0 <= x[i] complements y[i] >= 0;`;
  await visit(page, model);
  const verdict = region(page, 'Verdict');
  await verdict.getByText('The working').click();
  await expect(verdict.locator('.katex-display').first()).toContainText('<img');
  await expect(verdict.locator('figcaption')).toContainText(name);
  await expect(verdict.locator('a, img, .katex-error')).toHaveCount(0);
});

test('in a larger model, planes are drawn on request and one at a time', async ({ page }) => {
  const model = `set I := 1..30; var x{I}; var y{I}; var z{I}; minimize f: sum{i in I} i * (x[i] + y[i] - z[i]);
    s.t. a{i in I}: z[i] <= 4 * x[i]; s.t. b{i in I}: z[i] <= 4 * y[i];
    s.t. c{i in I}: 0 <= x[i] complements y[i] >= 0;`;
  await visit(page, model, { at: 'x[1]=0' });
  const verdict = region(page, 'Verdict');
  await expect(verdict.getByRole('status')).toContainText('is B-stationary, but not strongly');
  await button(page, 'Draw the multipliers').click();
  await verdict.getByRole('combobox').selectOption('c[2]');
  await expect(verdict.locator('figcaption')).toHaveText('c[2]: the segment from (−6, 2) to (2, −6)');
});
