import { expect, test } from 'vitest';
import { EVERY_KIND } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { survival } from '../../testing/mutation.ts';
import { differences } from '../../testing/same-problem.ts';
import { readMps } from './read.ts';
import { writeMps } from './write.ts';

const read = (text) => readMps({ name: 'model.mps', text });

const FREE = `* A comment
NAME sample
OBJSENSE
    MAX
ROWS
 N cost
 L most
 G least
 E up
 E down
COLUMNS
 x cost 1 most 2
 x up 1
 M 'MARKER' 'INTORG'
 b least 3 down 1
 n cost -1
 M 'MARKER' 'INTEND'
 y most 1.5D0
 z least 1
RHS
 R cost -7 most 4
 R up 1 down 1
RANGES
 W most 3 least -2
 W up 2 down -2
BOUNDS
 UP B z -1
 LO B n 2
 FR B y
SOS
 S1 SOS s 1
 x 1
 b:2
QUADOBJ
 x x 4
 x y 3
QCMATRIX most
 x z 0.5
 z x 0.5
ENDATA`;

const MODEL = `var x >= 0; var b binary; var n integer >= 2; var y; var z <= -1;
  maximize cost: x - n + 7 + 2*x^2 + 3*x*y;
  s.t. most: 1 <= 2*x + 1.5*y + x*z <= 4; s.t. least: 0 <= 3*b + z <= 2; s.t. up: 1 <= x <= 3; s.t. down: -1 <= b <= 1;
  s.t. s: 0 <= x complements b >= 0;`;

test('free MPS says the same as its AMPL model', () => {
  expect(differences(read(FREE), problemOf(MODEL))).toEqual([]);
  const whole = FREE.replace('QUADOBJ', 'QMATRIX\n y x 3').replace('OBJSENSE\n   ', 'OBJSENSE');
  expect(differences(read(whole), problemOf(MODEL))).toEqual([]);
});

test('fixed MPS may have spaces in names, blank fields and comments', () => {
  const text = `NAME
ROWS
 N  MY COST
 G  ROW 1     $ the only row
COLUMNS
    COL 1     MY COST            2.5
              ROW 1               1.   $ continued
RHS
              ROW 1                3
BOUNDS
 UP           COL 1                9
ENDATA`;
  const model = 'var COL_1 >= 0, <= 9; minimize MY_COST: 2.5*COL_1; s.t. ROW_1: COL_1 >= 3;';
  expect(differences(read(text), problemOf(model))).toEqual([]);
});

test('ranges, quadratic rows, integers and bounds survive writing', () => {
  const problem = problemOf(
    EVERY_KIND.replace(/subject to (turned|box|above|equal|open):.*/g, '').replace('"it\'s $1"', ''),
  );
  expect(differences(problem, read(writeMps(problem)), { starts: false })).toEqual([]);
  expect(differences(problemOf(MODEL), read(writeMps(problemOf(MODEL), true)))).toEqual([]);
});

test.each([
  ['S1 SOS', 'S2 SOS', 31, /SOS2 sets are not/],
  ['QUADOBJ', 'CSECTION cone 0 QUAD', 34, /Conic constraints/],
  ['QUADOBJ', 'INDICATORS', 34, /Indicator constraints/],
  ['FR B y', 'SC B y 4', 29, /Semi-continuous/],
  [' R up', ' OTHER up', 22, /Several vectors in RHS/],
  [' x y 3', ' x y 3\n y x 3', 36, /one triangle/],
  ['QUADOBJ', 'QMATRIX', 36, /whole symmetric matrix/],
  [' x up 1', ' x most 1', 13, /two entries/],
  [' x up 1', ' x side 1', 13, /no row "side"/],
  ['1.5D0', '1,5', 18, /Expected a number/],
  ['\nENDATA', '', 39, /cut short/],
])('%#: a refusal names its line and cause', (from, to, line, message) => {
  expect(() => read(FREE.replace(from, to))).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place: expect.objectContaining({ line }) }),
  );
});

test('mutated text ends in a problem or a fault with its place', () => {
  const { read: count, crashes } = survival(FREE, read);
  expect(crashes).toEqual([]);
  expect(count).toBeGreaterThan(10);
});
