import { expect, test } from 'vitest';
import { problemOf } from '../testing/models.ts';
import { formatOf } from './detect.ts';
import { writeProblem } from './export/write.ts';
import { openingOf } from './opening.ts';
import { readProblem } from './read.ts';

const MODEL = { name: 'a.mod', text: 'param a;\nvar x >= a;\nminimize f: x;\n' };
const DATA = { name: 'a.DAT', text: 'param a := 3;' };
const problem = readProblem([DATA, MODEL]);

test('a format is told by its content when the name says nothing', () => {
  const formats = (text) => formatOf({ name: 'pasted', text });
  expect(['mod', 'nl', 'lp', 'mps'].map((format) => formats(writeProblem(problem, format)))).toEqual([
    'ampl',
    'nl',
    'lp',
    'mps',
  ]);
  expect(
    ['1\t2\n3\t4', 'M = [1 2; 3 4];', 'p edge 1 0', '{"class": 1}', 'var x', 'var x; minimize f:\n 1\n;'].map(formats),
  ).toEqual(['table', 'table', 'table', 'question', 'ampl', 'ampl']);
});

test('a question stays one under the name of a model', () => {
  expect(formatOf({ name: 'model.mod', text: ' {"class": "LCP"}' })).toBe('question');
});

test('data alone goes with the model on the bench, unless it does not fit', () => {
  expect(openingOf([DATA], [MODEL, { name: 'old.dat', text: 'param a := 1;' }])).toEqual({
    kind: 'data',
    files: [MODEL, DATA],
  });
  expect(() => openingOf([{ name: 'b.dat', text: 'param b := 1;' }], [MODEL])).toThrow();
});

test('a model with a mistake opens to be mended, and other text does not', () => {
  expect(openingOf([MODEL], [MODEL])).toMatchObject({ kind: 'document', fault: { file: 'a.mod', line: 2 } });
  expect(() => openingOf([{ name: 'letter.txt', text: 'Dear all,' }], [MODEL])).toThrow(/is not a model or a matrix/);
});

test('another format opens as AMPL', () => {
  const { document } = openingOf([{ name: 'B.MPS', text: writeProblem(problem, 'mps') }], [MODEL]);
  expect(document.files[0].name).toBe('B.mod');
  expect(problemOf(document.files[0].text).variables).toMatchObject([{ name: 'x', lower: 3 }]);
});

test('files that do not belong together are not half read', () => {
  const lp = { name: 'a.lp', text: writeProblem(problem, 'lp') };
  expect(() => readProblem([lp, DATA])).toThrow(/a.DAT cannot be read together with a.lp/);
  expect(() => openingOf([MODEL, lp], [MODEL])).toThrow(/a.lp cannot be read together/);
  expect(() => readProblem([{ name: 'm.csv', text: '1' }])).toThrow(/--ask/);
});
