import { describe, expect, it } from 'vitest';
import { measure } from '../../model/evaluate.ts';
import { startOf } from '../../model/problem.ts';
import { allCases } from '../../testing/cases.ts';
import { problemOf } from '../../testing/models.ts';
import { readAmpl } from './read.ts';

/** The value of a constant expression, after some declarations and before some data. */
const valueOf = (expression, declarations = '', data = '') =>
  problemOf(`${declarations} var v := ${expression}; data; ${data}`).variables.at(-1).start;
const rowsAt = (text, ...x) => [...measure(problemOf(text), Float64Array.from(x)).values].map((value) => value + 0);
const starts = (text) => Object.fromEntries(problemOf(text).variables.map(({ name, start }) => [name, start]));

describe('expressions', () => {
  it.each([
    ['-2^2', -4],
    ['2^3^2', 512],
    ['2**-1', 0.5],
    ['8/4/2', 1],
    ['1 - 2 - 3', -4],
    ['sum {i in 1..3} i^2 + 1', 15],
    ['2 * sum {i in 1..3} i * 10', 120],
    ['prod {i in 1..4} i', 24],
    ['min {i in 2..4} (i - 5)^2 + max(1, 7, 3)', 8],
    ['1 + if 1 > 2 then 3', 1],
    ['if 1 = 2 then 1 else if 2 == 2 then 2 + 3 else 4', 5],
    ['if not 1 <> 1 && (0 || 2 <= 2 <= 3) then 1', 1],
    ['7 div 2 + 10 * (7 mod 4)', 33],
    ['(3 less 5) + (5 less 3)', 2],
    ['round(2.5) + round(-2.5) + round(1.256, 2) + trunc(-1.7)', 0.26],
    ['precision(1234, 2)', 1200],
    ['atan2(1, 1) - atan(1) + log(exp(2)) + log10(1E3) + sqrt(.25)', 5.5],
    ['card(1+1..2*3) + card(0..0.3 by 0.1) + card(5..1) + card(5..1 by -2)', 12],
    ['card({1, 2} union {2, 3} inter {3})', 3],
    ['card(1..5 diff {2}) + 10 * card(1..3 symdiff 2..4)', 24],
    ['card({i in 1..4, j in 1..i: i + j <> 4})', 8],
    ['card(setof {i in -2..2} i^2) + card(union {i in 1..3} {i, i + 1}) + card(inter {i in 1..3} i..5)', 10],
    ['if exists {i in 1..3} i > 2 and forall {j in 1..3} j <= i then 1', 1],
    ['if (1, 3) in 1..2 cross 3..4 and 5 not in 1..4 and {1} within 1..2 then 1', 1],
    [`length('it''s' & 12) + if substr("abc", 2, 1) = 'b' then 10`, 16],
    ['−2 × 3 + 1e−1', -5.9],
  ])('%s is %d', (expression, value) => expect(valueOf(expression)).toBeCloseTo(value, 12));

  it('follows the order of a set, round a circular one', () => {
    const sets = 'set T ordered := {5, 3, 8}; set C circular := {5, 3, 8};';
    expect(valueOf('first(T) + 10 * last(T) + 100 * ord(3, T) + 1000 * member(2, T)', sets)).toBe(3285);
    expect(valueOf('sum {t in T: ord(t) > 1} t * prev(t)', sets)).toBe(15 + 24);
    expect(valueOf('next(8, C) + prevw(5, T) + next(5, T, 2) + ord0(4, T)', sets)).toBe(21);
  });

  it('chooses between branches by the values of variables', () => {
    const text = 'var x; var y; minimize f: if x >= 0 and (y < 1 or y = 5) then x else -y;';
    const objective = (x, y) => rowsAt(text, x, y)[0];
    expect([objective(2, 0), objective(2, 1), objective(2, 5), objective(-2, 0.5)]).toEqual([2, -1, 2, -0.5]);
  });
});

describe('pairs', () => {
  it.each([
    ['0 <= x complements y >= 0', 0, Infinity, 2, 7],
    ['x >= 1 complements 0 <= y - x', 0, Infinity, 1, 5],
    ['0 >= x complements y <= 3', 0, Infinity, -2, -4],
    ['y >= x complements 1 >= x^2', 0, Infinity, 5, -3],
    ['-1 <= x <= 5 complements y', -1, 5, 2, 7],
    ['y complements 5 >= x >= -1', -1, 5, 2, 7],
    ['3 = x complements y', 3, 3, 2, 7],
    ['y complements x = y', 0, 0, -5, 7],
    ['x >= -Infinity complements y >= 1', -Infinity, Infinity, 2, 6],
    ['y >= 1 complements x <= Infinity', -Infinity, Infinity, 2, 6],
    ['0\u00a0≤ x ⊥ y ≥ 0', 0, Infinity, 2, 7],
  ])('%s', (pair, lower, upper, G, H) => {
    const text = `var x; var y; p: ${pair};`;
    expect(problemOf(text).pairs).toMatchObject([{ lower, upper }]);
    expect(rowsAt(text, 2, 7)).toEqual([0, G, H]);
  });

  it('come from the suffix sosno too', () => {
    const text =
      'suffix sosno integer IN; var x {1..4} >= 0; let {i in 1..3} x[i].sosno := 1; let {i in 1..3} x[i].ref := i;';
    const violation = (...x) => measure(problemOf(text), Float64Array.from(x)).violation;
    expect([violation(0, 3, 0, 1), violation(1, 0, 2, 0)]).toEqual([0, 1]);
  });
});

describe('declarations', () => {
  it('give bounds, starts and integrality, and leave defined variables out', () => {
    const { variables } = problemOf(
      `var a >= 0 <= 4, := 1; var b {{'p', 'q'}} binary; var d = 2*a; var c integer; fix c := 3;`,
    );
    expect(variables).toMatchObject([
      { name: 'a', lower: 0, upper: 4, start: 1, integer: false },
      { name: "b['p']", lower: 0, upper: 1, integer: true },
      { name: "b['q']" },
      { name: 'c', lower: 3, upper: 3, integer: true },
    ]);
  });

  it('keep their places, whatever the line ends', () => {
    const { constraints } = problemOf('var x;\r\n/* two\rlines */\n  s.t. limit {i in 1..2}: x <= i;');
    expect(constraints[1]).toMatchObject({
      name: 'limit[2]',
      place: { file: 'model.mod', line: 4, column: 8, endColumn: 13 },
    });
  });

  it('may use words of AMPL as names, and the first objective counts', () => {
    expect(
      problemOf('var time; var sum; maximize diff: time + sum; minimize g: time; end: time <= 1;').objective,
    ).toMatchObject({ name: 'diff', sense: 'max' });
  });

  it('slice a set by an index that is already bound', () => {
    const text = 'set E := {(1,2), (3,2), (2,1)}; var f {E}; c {i in 1..3}: sum {(j,i) in E} j * f[j,i] = 0;';
    expect(rowsAt(text, 1, 10, 100)).toEqual([0, 200, 31, 0]);
  });

  it('never look up what is multiplied by zero', () => {
    expect(
      rowsAt('param P {1..3} default 0; var y {3..3}; minimize f: sum {i in 1..3} P[i]*y[i]; let P[3] := 2;', 5),
    ).toEqual([10]);
  });

  it('are evaluated late, after every let', () => {
    const text = `param a {1..2}; param twice {i in 1..2} := 2*a[i]; param unused; set B; set R := 1..3 diff B;
      var x {i in R} := twice[1]; var early; data; param a := 1 5  2 6; let early := twice[1];
      let {i in 1..2} a[i] := a[3 - i]; let B := {}; for {k in 1..3} if card(1..3 diff B) > 1 then { let B := B union {k} };`;
    expect(starts(text)).toEqual({ 'x[3]': 12, early: 10 });
  });

  it('keep a set as it was when another has grown from it', () => {
    const commands = 'let A := {1}; let B := A union {2}; let C := A union {3, 4}; let B := B union {5};';
    expect(
      valueOf('sum {a in A} a + 10 * sum {b in B} b + 100 * sum {c in C} c', 'set A; set B; set C;', commands),
    ).toBe(881);
  });

  it('work out a set again for each value of an outer index', () => {
    expect(valueOf('sum {i in 1..3} sum {j in {k in 1..3: k in {i} union {1}}} j')).toBe(1 + 3 + 4);
  });

  it('may be indexed sets, symbolic parameters and checks', () => {
    const model = `set N; set Next {N} within N; param home symbolic in N; check {n in N}: card(Next[n]) > 0;`;
    expect(
      valueOf(
        'card(Next[home])',
        model,
        `set N := d1 'New York'; set Next[d1] := d1; set Next['New York'] := d1, “New York”; param home := "New York";`,
      ),
    ).toBe(2);
  });
});

describe('data', () => {
  const matrix = (data) =>
    startOf(problemOf(`param A {1..2, 1..2}; var x {i in 1..2, j in 1..2} := A[i,j]; data; ${data}`)).join();

  it.each([
    'param A := 1 1 5  1 2 -6  2 1 7  2 2 8;',
    'param : A := 1 1 5, 1 2 -6, 2 1 7, 2 2 8;',
    'param A : 1 2 := 1 5 -6  2 7 +8;',
    'param A : 1 := 1 5  2 7 : 2 := 1 -6  2 .8e1;',
    'param A (tr) : 1 2 := 1 5 7  2 −6 8;',
    'param A := [1,*] 1 5  2 -6  [*,1] 2 7  [2,2] 8;',
    'param A default 7 := [*,*] : 1 2 := 1 5 -6  2 . 8;',
    'let A[1,1] := 0; param A : 1 2 := 1 5 -6  2 7 8;',
  ])('%s', (data) => expect(matrix(data)).toBe('5,-6,7,8'));

  it.each(['(1,2) (1,3) (2,3)', '1 2, 1 3, 2 3', '(1,*) 2 3 (*,3) 2', ': 2 3 := 1 + +  2 - +'])(
    'set E := %s',
    (members) => {
      expect(Object.keys(starts(`set E dimen 2; var x {E}; data; set E := ${members};`))).toEqual([
        'x[1,2]',
        'x[1,3]',
        'x[2,3]',
      ]);
    },
  );

  it('may define a set and start a variable in one table', () => {
    expect(
      problemOf('set I; param u {I}; var x {i in I} <= u[i]; data; param : I : u, x := a 10 5  b 20 .;').variables,
    ).toMatchObject([
      { name: "x['a']", upper: 10, start: 5 },
      { name: "x['b']", upper: 20, start: 0 },
    ]);
  });

  it('come from later files, with or without "data;"', () => {
    const files = ['param a; param b; var x := a + b;', 'param a := 1;', 'data; param b := 2; end;'].map((text, k) => ({
      name: `f${k}`,
      text,
    }));
    expect(readAmpl(files).variables[0].start).toBe(3);
  });
});

it('passes over what only solves or shows', () => {
  const script = `option solver "a;b"; solve; display x, x.rc; printf {i in 1..2} "%d", i; for {i in 1..2} { print i; } check x > 5;`;
  expect(problemOf(`reset; var x; c: x <= 1; ${script}`).constraints).toHaveLength(1);
});

it('finds the recorded objective at the recorded optimum of every case', () => {
  const solved = allCases().filter(({ global }) => global?.x && typeof global.objective === 'number');
  expect(solved.length).toBeGreaterThan(30);
  for (const { name, model, global } of solved) {
    const problem = problemOf(model);
    const { objective, violation } = measure(
      problem,
      Float64Array.from(problem.variables, (v) => global.x[v.name] ?? v.start),
    );
    expect(objective, name).toBeCloseTo(global.objective, 4);
    expect(violation, name).toBeLessThan(1e-5);
  }
});
