import { expect, test } from 'vitest';
import { EVERY_KIND } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { survival } from '../../testing/mutation.ts';
import { differences } from '../../testing/same-problem.ts';
import { readLp } from './read.ts';
import { writeLp } from './write.ts';

const read = (text) => readLp({ name: 'model.lp', text });

const SAMPLE = `\\* A comment *\\
MAXIMIZE
 profit: 3x + 2 y[1,2] - - z#1 + [ 4 x ^ 2 - 6 x * y[1,2] ]/2
   + 7
Subject To
 first: x + 2e1 y[1,2] \\ more
   =< 4
 -2 <= x - end <= 8
 ball: [ x^2 + z#1 ^ 2 ] + 1 > 3
 4: 0.5 b = 1
Bounds
 -inf <= x <= 1e30
 end free
 2 >= y[1,2]
 z#1 >= -3
Generals
 z#1
Binary
 b
Semi-continuous
SOS
 s: S1:: b:1 y[1,2]:2
End`;

test('an LP file says the same as its AMPL model', () => {
  const model = `var x; var y_1_2 >= 0, <= 2; var z_1 integer >= -3; var end; var b binary;
    maximize profit: 3*x + 2*y_1_2 + z_1 + 2*x^2 - 3*x*y_1_2 + 7;
    s.t. first: x + 20*y_1_2 <= 4; s.t. c2: -2 <= x - end <= 8; s.t. ball: x^2 + z_1^2 >= 2; s.t. n4: 0.5*b = 1;
    s.t. s: 0 <= b complements y_1_2 >= 0;`;
  expect(differences(read(SAMPLE), problemOf(model))).toEqual([]);
  expect(differences(read(`\ufeff${SAMPLE.replaceAll('\n', '\r').replaceAll('-', '−')}`), problemOf(model))).toEqual(
    [],
  );
});

test('quadratic rows, integers, bounds and awkward names survive writing', () => {
  const problem = problemOf(
    EVERY_KIND.replace(/subject to (range|turned|box|above|equal|open):.*/g, '').replace('"it\'s $1"', ''),
  );
  expect(differences(problem, read(writeLp(problem)), { starts: false })).toEqual([]);
  const keywords = read(
    writeLp(problemOf('var st; var free integer; var inf; minimize end: st + free; s.t. bounds: inf >= st;')),
  );
  expect(keywords.variables.map(({ name }) => name)).toEqual(['st_', 'free_', 'inf_']);
});

test.each([
  ['S1::', 'S2::', 22, /SOS2 sets are not/],
  ['Semi-continuous', 'Semi-continuous\n x', 20, /Semi-continuous variables are not/],
  ['4: 0.5 b = 1', 'i: b = 1 -> x <= 3', 10, /Indicator constraints/],
  ['Generals', 'General Constraints', 16, /General constraints/],
  ['MAXIMIZE', 'Maximize multi-objectives', 2, /Multiple objectives/],
  [']/2', ']', 3, /must end in "] \/ 2"/],
  ['=< 4', '=< 4 x', 7, /Variables go on the left/],
  ['=< 4', '=< 4,5', 7, /ends with one number/],
  ['3x + 2 y', '3x 2 y', 3, /Expected "\+", "-"/],
  ['3x +', 'x^2 +', 3, /square brackets/],
  ['x - end <= 8', 'x - end >= 8', 8, /point the same way/],
  ['\nEnd', '', 22, /the line "End"/],
  [SAMPLE, 'max: 3x;\nc: x <= 4;', 1, /lp_solve/],
])('%#: a refusal names its line and cause', (from, to, line, message) => {
  expect(() => read(SAMPLE.replace(from, to))).toThrow(
    expect.objectContaining({ message: expect.stringMatching(message), place: expect.objectContaining({ line }) }),
  );
});

test('mutated text ends in a problem or a fault with its place', () => {
  const { read: count, crashes } = survival(SAMPLE, read);
  expect(crashes).toEqual([]);
  expect(count).toBeGreaterThan(20);
});
