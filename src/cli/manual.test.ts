// Runs the examples of every page of the manual, on the build that `npm test` makes first.
// A block whose fence names a file, as in ```ampl corner.mod, is saved under that name for the blocks after it.
import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { documentFrom, documentOf } from '../formats/document.ts';
import { decodeSavedFile, isSavedFile } from '../formats/link/saved-file.ts';
import { readProblem } from '../formats/read.ts';

const PAGES = readdirSync('docs', { recursive: true })
  .filter((name) => name.endsWith('.md'))
  .map((name) => join('docs', name));
const scratch = mkdtempSync(join(tmpdir(), 'biactive-manual-'));
mkdirSync(join(scratch, 'node_modules'));
symlinkSync(resolve('.'), join(scratch, 'node_modules', 'biactive'), 'junction');
afterAll(() => rmSync(scratch, { recursive: true }));

const blocksOf = (page) =>
  [...readFileSync(page, 'utf8').matchAll(/^```(\w+) ?(\S*)\n(.*?)^```/gms)].map(([, language, name, text]) => ({
    language,
    name,
    text,
  }));

const COMMAND = `biactive() { node "${resolve('dist/node/biactive.js')}" "$@"; }`;
const RUNNERS = {
  sh: (text) => ['bash', ['-e', '-o', 'pipefail', '-c', `${COMMAND}\n${text}`]],
  js: (text) => ['node', ['--input-type=module', '-e', text]],
};

function checkData({ language, name, text }) {
  if (isSavedFile({ name, text })) readProblem(decodeSavedFile({ name, text }).files);
  else if (name.endsWith('.mod')) readProblem([{ name, text }]);
  else if (language === 'json') {
    const data = JSON.parse(text);
    if (data.steps) documentFrom({ ...documentOf([{ name: 'model.mod', text: '' }]), lesson: data }, 'the lesson');
  }
}

test.each(PAGES.filter((page) => blocksOf(page).length > 0))('the examples of %s run', (page) => {
  const cwd = mkdtempSync(join(scratch, 'page-'));
  for (const block of blocksOf(page)) {
    const { language, name, text } = block;
    if (name) writeFileSync(join(cwd, name), text);
    checkData(block);
    if (!(language in RUNNERS)) continue;
    const { status, stderr } = spawnSync(...RUNNERS[language](text), { cwd, encoding: 'utf8' });
    expect([status, stderr], text).toEqual([0, '']);
  }
});

test.each(['README.md', ...PAGES])('the links of %s lead somewhere', (page) => {
  const anchorsOf = (path) =>
    [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = [...readFileSync(page, 'utf8').matchAll(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const path = file ? join(dirname(page), file) : page;
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});
