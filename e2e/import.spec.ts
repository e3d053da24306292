import type { Page } from '@playwright/test';
import {
  button,
  chooseFromMenu,
  downloaded,
  editorText,
  expect,
  expectAccessible,
  modelWith,
  region,
  result,
  settled,
  test,
  visit,
} from './support/workbench.ts';

const LP =
  'Maximize\r\n obj: 3 x + 2 y\r\nSubject To\r\n c: x + y <= 9\r\nBounds\r\n x <= 4\r\n y <= 7\r\nSOS\r\n s: S1:: x:1 y:2\r\nEnd\r\n';
const MODEL = 'param a;\nvar x; var y;\nminimize f: (x - 1)^2 + y + a;\nsubject to c: 0 <= x complements y >= 0;\n';

const alertWith = (page: Page, hasText: string) => page.getByRole('alert').filter({ hasText });

async function pick(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'File', 'Open files')]);
  await chooser.setFiles(
    Object.entries(files).map(([name, content]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(content) })),
  );
}

async function drop(page: Page, name: string, text: string): Promise<void> {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await region(page, 'Plot').dispatchEvent('dragenter', { dataTransfer });
  await expect(page.getByText('Drop to open')).toBeVisible();
  await region(page, 'Plot').dispatchEvent('drop', { dataTransfer });
}

test('files open by picker and by drop, and one that cannot be opened loses nothing', async ({ page }) => {
  await visit(page, modelWith(5));
  await pick(page, { 'a.dat': 'param a := 41;', 'a.mod': MODEL });
  await expect(result(page)).toContainText('41');
  await drop(page, 'b.dat', 'param a := 73;');
  await expect(result(page)).toContainText('73');

  await drop(page, 'broken.lp', LP.replace('S1', 'S2'));
  await expect(alertWith(page, 'broken.lp, line 9: SOS2 sets are not supported')).toBeVisible();
  await expect(result(page)).toContainText('73');

  await pick(page, { 'SETS.LP': Buffer.from(`\ufeff${LP}`, 'utf16le') });
  await expect(editorText(page)).toContainText('complements');
  await expect(editorText(page)).toContainText('maximize');
  await expect(alertWith(page, 'broken.lp')).toHaveCount(0);
});

test('an exported model opens again, and a format that cannot hold it says why', async ({ page }) => {
  await visit(page, modelWith(37).replace('+ y +', '+ y^4 +'));
  await chooseFromMenu(page, 'Export', 'CPLEX LP');
  await expect(alertWith(page, 'not quadratic')).toBeVisible();
  const { name, bytes } = await downloaded(page, () => chooseFromMenu(page, 'Export', 'as NL'));
  await pick(page, { [name]: bytes });
  await expect(page.getByText('is shown as AMPL')).toBeVisible();
  await settled(page);
  await expect(result(page)).toContainText('37');
});

test('a paste from a spreadsheet asks what is asked', async ({ page }) => {
  await visit(page, modelWith(5));
  await page.evaluate(() => navigator.clipboard.writeText('\ta\tb\tq\r\na\t2\t0\t-1,5\r\nb\t0\t4\t3\r\n'));
  const dialog = page.getByRole('dialog', { name: 'What is asked?' });
  // The part of the page that listens is loaded late.
  await expect(async () => {
    await page.keyboard.press('ControlOrMeta+v');
    await expect(dialog).toContainText('2 × 3', { timeout: 8000 });
  }).toPass();
  await dialog.getByRole('radio', { name: /Copositivity/ }).check();
  await button(page, 'Open').click();
  await expect(dialog.getByRole('alert')).toContainText('must be square');
  await expectAccessible(page);
  await dialog.getByRole('radio', { name: /Linear complementarity/ }).check();
  await button(page, 'Open').click();
  await expect(dialog).toBeHidden();
  await settled(page);
  const { bytes } = await downloaded(page, () => chooseFromMenu(page, 'Export', 'Result as JSON'));
  expect(JSON.parse(bytes.toString()).x).toEqual({ 'z[1]': 0.75, 'z[2]': 0 });
});

test('a marked follower becomes an MPCC', async ({ page }) => {
  await visit(page, modelWith(5));
  await chooseFromMenu(page, 'Export', 'Follower to KKT');
  await button(page, 'Open an example').click();
  const dialog = page.getByRole('dialog', { name: 'Follower to KKT' });
  for (const name of [/^y/, /^c1/, /^c2/, /^c3/]) await dialog.getByRole('checkbox', { name }).check();
  await expect(dialog.getByRole('group', { name: 'The MPCC' })).toContainText('complements dual_c3');
  await dialog.getByRole('checkbox', { name: /^x/ }).check();
  await expect(dialog.getByRole('status')).toContainText('not known to be convex');
  await expectAccessible(page);
  await dialog.getByRole('checkbox', { name: /^x/ }).uncheck();
  await expect(dialog.getByRole('status')).toBeEmpty();
  await button(page, 'Open the MPCC').click();
  await expect(editorText(page)).toContainText('dual_c1');
});
