import 'fake-indexeddb/auto';
import { beforeEach, expect, it } from 'vitest';
import { documentOf } from '../../formats/document.ts';
import { allSaved, putBack, remove, save } from './shelf.ts';

const written = (text) => documentOf([{ name: 'model.mod', text }]);
const texts = async () => (await allSaved()).map(({ document }) => document.files[0].text).sort();

beforeEach(async () => void (await Promise.all((await allSaved()).map(remove))));

it('writes over the revision that was read', async () => {
  await save(written('third'), await save(written('second'), await save(written('first'))));
  expect(await texts()).toEqual(['third']);
});

it('keeps both when two tabs change the same revision at once', async () => {
  const base = await save(written('base'));
  await Promise.all([save(written('one'), base), save(written('other'), base)]);
  expect(await texts()).toEqual(['one', 'other']);
});

it('does not put a deleted model back over newer work', async () => {
  const base = await save(written('old'));
  await remove(base);
  await save(written('new'), base);
  await putBack(base);
  expect(await texts()).toEqual(['new']);
});
