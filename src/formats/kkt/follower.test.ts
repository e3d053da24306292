import { expect, test } from 'vitest';
import { compile } from '../../model/derivatives/compile.ts';
import { constant } from '../../model/expression.ts';
import { seededRandom } from '../../numerics/random.ts';
import { denseRow } from '../../numerics/sparse.ts';
import { EVERY_OPERATOR } from '../../testing/format-models.ts';
import { problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { gradientOf } from './derivative.ts';
import { followerToKkt } from './follower.ts';

const kkt = (text, marked) => followerToKkt([{ name: 'bilevel.mod', text }], marked.split(' '));

const BARD = `var x >= 0; var y >= 0;
  minimize leader: (x - 5)^2 + (2*y + 1)^2; minimize follower: (y - 1)^2 - 1.5*x*y;
  s.t. c1: 3*x - y >= 3; s.t. c2: x - 0.5*y <= 4; s.t. c3: x + y <= 7;`;

test("Bard's example reads well and has its published optimum", async () => {
  const { text, warnings } = kkt(BARD, 'y follower c1 c2 c3');
  expect(warnings).toEqual([]);
  expect(text).toContain('subject to c3: 0 <= 7 - x - y complements dual_c3 >= 0;');
  expect(text).toContain(
    'stationary_y:\n  0 <= y complements 2*(y - 1) - 1.5*x + dual_c1 - 0.5*dual_c2 + dual_c3 >= 0;',
  );
  const { objective, x } = await runMethod(problemOf(text), 'enumerate');
  expect([objective, x.x, x.y].map((value) => Number(value.toFixed(6)) + 0)).toEqual([17, 1, 0]);
});

test('the optimum is that of a search over the leader, with the follower answered in closed form', async () => {
  const random = seededRandom(2);
  for (let k = 0; k < 8; k++) {
    const [a, b, c, d, e] = Array.from({ length: 5 }, () => random.integer(-4, 4));
    const { text } = kkt(
      `var x >= -2, <= 2; var y {i in 1..2} <= if i = 1 then 1.5 else Infinity;
       maximize inner: -(y[1] - ${a}*x)^2 + ${b}*y[1]; minimize outer: (x - ${c}/3)^2 + (y[1] - ${d})^2 + ${e}*y[2];
       s.t. band: -1 <= y[1] - x/2 <= 1; s.t. tie: y[2] = y[1] - x;`,
      'y inner band tie',
    );
    const values = Array.from({ length: 40_001 }, (_, step) => {
      const x = step / 10_000 - 2;
      const y = Math.max(x / 2 - 1, Math.min(a * x + b / 2, x / 2 + 1, 1.5));
      return (x - c / 3) ** 2 + (y - d) ** 2 + e * (y - x);
    });
    expect((await runMethod(problemOf(text), 'enumerate')).objective).toBeCloseTo(
      values.reduce((u, v) => Math.min(u, v)),
      2,
    );
  }
});

test('symbolic derivatives equal those of the tape', () => {
  const smooth = EVERY_OPERATOR.replace(/ \+ abs.*<=| \+ floor.*<=/g, ' <=').replace(/ \+ \(if.*>=/, ' >=');
  const { variables, objective, constraints } = problemOf(smooth);
  const x = Float64Array.from(variables, (_, j) => 0.3 + j / 7);
  for (const { body } of [objective, ...constraints]) {
    const gradient = gradientOf(body, new Set(x.keys()), expect.unreachable);
    const ours = compile(
      variables.map((_, j) => gradient.get(j) ?? constant(0)),
      x.length,
    ).values(x);
    denseRow(compile([body], x.length).jacobian(x), 0).forEach((slope, j) => expect(ours[j]).toBeCloseTo(slope, 9));
  }
});

const withFollower = (objective, row = 'y + z <= x') =>
  kkt(`var x; var p >= 0; var y; var z >= 0; minimize F: x; minimize f: ${objective}; s.t. c: ${row};`, 'y z f c');

test.each([
  'sin(x)*y - x^2',
  'y^2 - y*z + z^2 - x*y',
  'p*y^4 + exp(y - z) - log(z) - sqrt(z)',
  'z^3 + p/z + abs(x)*y',
  'y^2 + y*z + z^2 + exp(y)',
])('%s is known to be convex in the follower', (objective) => expect(withFollower(objective).warnings).toEqual([]));

test.each([
  'y*z',
  'x*y^2',
  'y^3',
  '-exp(y)',
  'y^2 + 3*y*z + z^2',
  '(y^2 - 1)^2',
  'log(z)',
  '1/y',
  'exp(-y^2)',
  'x/z',
  'p*y*z',
])('%s draws a warning, which the model keeps', (objective) => {
  const { text, warnings } = withFollower(objective);
  expect(warnings).toEqual([expect.stringContaining('not known to be convex, because of f')]);
  expect(text).toContain('# Warning: The follower is not known');
});

test('a curved constraint needs a qualification, and must bound a convex set', () => {
  expect(withFollower('y', 'y^2 + z^2 <= x').warnings).toEqual([expect.stringContaining('Slater')]);
  for (const row of ['y^2 + z^2 >= x', 'y^2 = z']) expect(withFollower('y', row).warnings[0]).toContain('because of c');
});

test('a follower without KKT conditions, or marked by halves, is refused', () => {
  expect(() => withFollower('abs(y)')).toThrow(/applies abs/);
  expect(() => kkt(BARD.replace('y >= 0', 'y integer'), 'y follower')).toThrow(/integer variable/);
  expect(() => kkt(BARD, 'y c1')).toThrow(/exactly one objective/);
  expect(() => kkt(BARD, 'follower')).toThrow(/at least one variable/);
  expect(() => kkt(BARD, 'y follower c9')).toThrow(/declares no .* "c9"/);
  expect(() => kkt(BARD.replace('follower:', 'follower {1..2}:'), 'y follower')).toThrow(/Several followers/);
});
