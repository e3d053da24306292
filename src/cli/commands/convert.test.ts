import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readProblem } from '../../formats/read.ts';
import { EVERY_KIND } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { differences } from '../../testing/same-problem.ts';
import { runCommand } from '../command.ts';
import { loadFiles } from '../files.ts';
import { convert } from './convert.ts';

const folder = mkdtempSync(join(tmpdir(), 'convert-'));
afterAll(() => rmSync(folder, { recursive: true }));

function saved(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const run = async (...args) => (await runCommand('convert', convert, args)).json;

test('an .nl file comes with its names, and reads back the same', async () => {
  const { files } = await run(saved('a.mod', EVERY_KIND), '--out', join(folder, 'a.nl'));
  expect(files.map((file) => file.slice(folder.length + 1))).toEqual(['a.nl', 'a.col', 'a.row']);
  expect(differences(readProblem(loadFiles(files)), problemOf(EVERY_KIND))).toEqual([]);
});

test('a table becomes the question that is asked', async () => {
  const { text } = await run(saved('t.CSV', '2;-1,5'), '--ask', 'LCP', '--to', 'json');
  expect(JSON.parse(text)).toEqual({ class: 'LCP', M: [[2]], q: [-1.5] });
});

test("a follower's warning reaches the answer", async () => {
  const path = saved('b.mod', 'var x; var y; minimize F: x^2; minimize f: x*y - y^2;');
  expect((await run(path, '--follower', 'y,f', '--to', 'mod')).warnings).toEqual([expect.stringContaining('convex')]);
});

test('a file that is read is never written over', async () => {
  const path = saved('c.mod', 'var x; # mine');
  await expect(run(path, '--out', `${folder}/./c.mod`)).rejects.toThrow(/one of the files that are read/);
  expect(readFileSync(path, 'utf8')).toBe('var x; # mine');
});
