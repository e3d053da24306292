import { expect, test } from 'vitest';
import { measure } from '../../model/evaluate.ts';
import { formatModels } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { survival } from '../../testing/mutation.ts';
import { differences } from '../../testing/same-problem.ts';
import { decodeFile } from '../decode.ts';
import { readProblem } from '../read.ts';
import { readNl } from './read.ts';
import { writeNl } from './write.ts';

const read = (text) => readNl({ name: 'model.nl', text });

const header = (letter, arithmetic = 0) =>
  `${letter}3 1 1 0\n 3 2 1 0 0\n 1 1 1 0\n 0 0\n 2 2 2\n 0 0 ${arithmetic} 1\n 0 1 0 0 0\n 4 2\n 0 0\n 1 0 0 0 0\n`;

/** A record a word: its key if it has one, then its numbers. A real number has a point. */
const RECORDS = `V3,1,0 0,2.0 o77 v1
  C0 o35 o21 o28 v0 n1.0 o34 o22 v1 s1 v3 o6 v0 v1   C1 l-3   O0,1 o54 3 v3 o16 v0 o76 v1 n3.0
  x1 1,0.5   r "1",4.0 "5",1,3   b "0",-1.0,1.0 "3" "2",0.0   k2 2 3
  J0,3 0,0.0 1,0.0 2,1.5   J1,1 0,1.0   G0,2 0,0.0 1,0.0`
  .split(/\s+/)
  .map((word) => /^(?:([a-zA-Z])|"(\d)",?)?(.*)$/.exec(word))
  .map(([, letter, digit, numbers]) => ({
    key: letter ?? digit ?? '',
    gap: digit ? ' ' : '',
    numbers: numbers.split(',').filter(Boolean),
  }));

const TEXT = header('g') + RECORDS.map(({ key, gap, numbers }) => `${key}${gap}${numbers.join(' ')}\n`).join('');

function binary(littleEndian) {
  const bytes = [...new TextEncoder().encode(header('b', littleEndian ? 1 : 2))];
  for (const { key, numbers } of RECORDS) {
    if (key) bytes.push(key.charCodeAt(0));
    for (const number of numbers) {
      const Kind = number.includes('.') ? Float64Array : key === 's' ? Int16Array : Int32Array;
      const own = [...new Uint8Array(Kind.of(Number(number)).buffer)];
      bytes.push(...(littleEndian ? own : own.reverse()));
    }
  }
  return decodeFile('model.nl', Uint8Array.from(bytes));
}

const MODEL = problemOf(`var x_1 >= -1, <= 1; var x_2 := 0.5; var x_3 integer >= 0; var e = 2*x_1 + x_2^2;
  maximize goal: e - x_1 + x_2^3;
  s.t. c_1: (if x_1 >= 1 then (if x_2 < 1 then max(x_1 - x_2, 0) else e) else max(x_1 - x_2, 0)) + 1.5*x_3 <= 4;
  s.t. c_2: 0 <= x_3 complements x_1 - 3 >= 0;`);

test('text and binary in both byte orders say the same as the AMPL model', () => {
  for (const problem of [read(TEXT), readProblem([binary(true)]), readProblem([binary(false)])])
    expect(differences(problem, MODEL, { points: 12 })).toEqual([]);
});

test('names come from the .col and .row files, in any order of files', () => {
  const files = [
    { name: 'M.ROW', text: 'cap\r\npair\r\ncost\r\n' },
    { name: 'M.NL', text: TEXT },
    { name: 'M.COL', text: "a\nb['x']\nc" },
  ];
  const { variables, constraints, pairs, objective } = readProblem(files);
  expect([...variables, ...constraints, ...pairs, objective].map(({ name }) => name)).toEqual([
    'a',
    "b['x']",
    'c',
    'cap',
    'pair',
    'cost',
  ]);
  expect(() => readProblem([files[1], { name: 'M.COL', text: 'a\nb' }])).toThrow(
    /holds 2 names, but the .nl file needs 3/,
  );
});

test('a positive sosno makes pairs', () => {
  const { pairs } = read(TEXT.replace('V3', 'S0 2 sosno\n0 7\n2 7\nS4 2 ref\n0 1.5\n2 2.5\nV3'));
  expect(pairs).toHaveLength(2);
});

test('the header of a written file counts by the rules of the format', () => {
  const lines = writeNl(formatModels()['every operator']).nl.split('\n').slice(1, 10);
  expect(lines.map((line) => line.replace(/#.*/, '').trim()).filter((_, k) => [0, 1, 3, 5].includes(k))).toEqual([
    '7 7 1 0 2',
    '7 1 0 1 0 0',
    '5 6 3',
    '0 0 0 1 0',
  ]);
});

test('a sum nested 100,000 deep is ordinary input', () => {
  const problem = read(TEXT.replace('o54\n3\n', `${'o0\nv0\n'.repeat(100_000)}o54\n3\n`));
  expect(measure(problem, Float64Array.of(1, 0, 0)).objective).toBe(100_001);
});

test.each([
  [' 3 2 1 0 0', ' 3000000000 2 1 0 0', /more than 1,000,000 variables/],
  [' 3 2 1 0 0', ' 3 2 1 0 0 1', /Logical constraints/],
  [' 0 0 0 1', ' 0 1 0 1', /Imported functions/],
  ['o6\n', 'o4\n', /Terms with mod/],
  ['o6\n', 'o64\n', /piecewise-linear/],
  ['V3', 'S0 1 sosno\n0 -1\nV3', /SOS2 sets/],
  ['o77\nv1', 'o77\nv3', /used before it is defined/],
  ['5 1 3', '2 0', /promises complementarity constraints/],
  [/G0[^]*/, '', /cut short/],
])('%#: a refusal names its cause', (from, to, message) => {
  expect(() => read(TEXT.replace(from, to))).toThrow(message);
});

test.each([
  ['foreign text', TEXT],
  ['our own text', writeNl(formatModels()['every kind']).nl],
  ['binary', binary(true).text],
])('mutated %s ends in a problem or a fault with its place', (_, text) => {
  const { read: count, crashes } = survival(text, (mutated) => {
    const problem = read(mutated);
    measure(problem, new Float64Array(problem.variables.length));
  });
  expect(crashes).toEqual([]);
  expect(count).toBeGreaterThan(5);
});
