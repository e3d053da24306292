import type { Page } from '@playwright/test';
import {
  button,
  chooseFromMenu,
  downloaded,
  editorText,
  expect,
  linkTo,
  modelWith,
  replaceText,
  result,
  test,
  visit,
} from './support/workbench.ts';

const entries = (page: Page) => page.getByRole('dialog', { name: 'My models' }).getByRole('listitem');

test('work survives a reload and a link, and can be renamed, duplicated and deleted with undo', async ({ page }) => {
  await visit(page, modelWith(1));
  await replaceText(page, modelWith(2));
  await expect(result(page)).toContainText('objective 2');
  await page.reload();
  await expect(result(page)).toContainText('objective 2');

  await page.goto(linkTo(modelWith(3), { title: 'Theirs' }));
  await expect(result(page)).toContainText('objective 3');
  await page.getByLabel('Title').fill('Theirs, changed');
  await chooseFromMenu(page, 'File', 'My models');
  await expect(entries(page)).toHaveText([/Theirs, changed.*\+ 3/, /model.*\+ 2/]);

  await button(page, 'Rename model').click();
  await page.getByLabel('New title').fill('Mine');
  await page.keyboard.press('Enter');
  await button(page, 'Duplicate Mine').click();
  await button(page, 'Delete Mine').click();
  await expect(entries(page)).toHaveText([/Mine \(copy\)/, /Theirs/]);
  await page.getByRole('dialog').getByRole('button', { name: 'Undo' }).click();
  await expect(entries(page)).toHaveCount(3);

  await entries(page).nth(1).getByRole('button').first().click();
  await expect(page.getByLabel('Title')).toHaveValue('Mine');
  await expect(editorText(page)).toContainText('y + 2');
});

test('two tabs that change one model lose neither version', async ({ page, context }) => {
  await visit(page);
  await page.getByLabel('Title').fill('Common');
  await chooseFromMenu(page, 'File', 'My models');
  await expect(entries(page)).toHaveText([/Common/]);

  const other = await context.newPage();
  await other.goto('./');
  await expect(other.getByLabel('Title')).toHaveValue('Common');
  await other.getByLabel('Title').fill('Second tab');
  await expect(entries(page)).toHaveText([/Second tab/]);
  await other.close();

  await button(page, 'Close').click();
  await page.getByLabel('Title').fill('First tab');
  await expect(page.getByText('My models has both versions')).toBeVisible();
  await chooseFromMenu(page, 'File', 'My models');
  await expect(entries(page)).toHaveText([/First tab/, /Second tab/]);
});

const TROUBLES = {
  full: () => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException('', 'QuotaExceededError');
    };
  },
  blocked: () => {
    for (const name of ['indexedDB', 'localStorage', 'sessionStorage']) {
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('', 'SecurityError');
        },
      });
    }
  },
};

for (const [trouble, arrange] of Object.entries(TROUBLES)) {
  test(`storage that is ${trouble} is announced, with a download`, async ({ page }) => {
    await page.addInitScript(arrange);
    await page.goto('./');
    await expect(page.getByLabel('Title')).toHaveValue('Turning the corner');
    await page.getByLabel('Title').fill('Precious');
    await expect(page.getByRole('alert')).toContainText('not being saved');
    const { bytes } = await downloaded(page, () => button(page, 'Download it').click());
    expect(JSON.parse(bytes.toString())).toMatchObject({ biactive: 1, title: 'Precious', method: 'slpcc' });
  });
}
