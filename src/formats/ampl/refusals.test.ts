import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { faultOf } from '../../model/errors.ts';
import { measure } from '../../model/evaluate.ts';
import { startOf } from '../../model/problem.ts';
import { caseText } from '../../testing/cases.ts';
import { problemOf } from '../../testing/models.ts';
import { diagnose } from './language/diagnose.ts';
import { symbolAt } from './language/symbols.ts';
import { scalarParameters } from './sliders.ts';
import { parseAmpl } from './syntax/parse.ts';
import { typesetProgram } from './tex/lines.ts';

function faultIn(text) {
  try {
    problemOf(text);
  } catch (error) {
    return faultOf(error);
  }
}

/** `‸` marks where the fault must be. */
function expectFault(marked, kind, words) {
  const fault = faultIn(marked.replace('‸', ''));
  expect(fault).toMatchObject({ kind, file: 'model.mod', line: 1, column: marked.indexOf('‸') + 1 });
  expect(fault.message).toContain(words);
}

describe('a mistake has its place and cause', () => {
  it.each([
    ['var x; minimize f: x + ‸;', 'Expected a number'],
    ['var x; minimize f: ‸(x + 1;', 'not closed'],
    ['var x; ‸/* var y;', 'never closed'],
    ['var x; var ‸x;', 'already declared'],
    ['minimize f: ‸x; var x;', 'before its declaration'],
    ['var x {1..2}; minimize f: sum {i in 1..2} x[i] + x[‸i];', 'parentheses'],
    ['var x {1..2}; c {i in 1..2}: sum {‸i in 1..2} x[i] = 0;', 'already in use'],
    ['var x {1..2}; minimize f: ‸x;', 'takes 1 subscript'],
    ['var x {1..2}; c {i in 1..2}: ‸x[i+1] = 0;', 'x[3] does not exist: x is declared over {1..2}. (In c[2].)'],
    ['param n; var x {1..‸n};', 'n has not been given a value'],
    ['set I; var x {‸I};', 'not been given its members'],
    ['param n := 3; var x {i in ‸n};', 'write 1..n'],
    ['var x; var y >= ‸x;', 'x is a variable'],
    ['var x; var y; c: ‸y <= x <= 1;', 'outer parts'],
    ['var x; c: ‸x >= 0 complements x;', 'two inequalities'],
    ['var x; c: ‸2 <= x <= 1 complements x;', 'above its upper bound'],
    ['var x; minimize f: x + ‸log(0);', 'log(0) is not defined'],
    ['var x; minimize f: x/‸0;', 'divides by zero'],
    ['var x; minimize f: ‸x + Infinity;', 'infinite'],
    ['param a {i in 1..2} := ‸a[3 - i]; var x := a[1];', 'in terms of itself'],
    ['param a > 0; var x; data; param a := ‸-1;', 'a is -1, but must be > 0'],
    ['param a integer; var x; let ‸a := 0.5;', 'an integer'],
    ['param a {1..2}; var x; data; param a := 1 5 3 ‸6;', 'a[3] does not exist'],
    ['param a {1..2}; var x; data; param a := 1 5 1 ‸6;', 'given twice'],
    ['param a {1..2}; var x; data; param a := 1 5 2‸;', 'a value for a[2]'],
    ['param a; var x; data; param a := ‸1O;', 'needs a number'],
    ['param a := 1; var x; data; param ‸a := 2;', 'computed in the model'],
    ['set B within 1..2; var x; data; set ‸B := 3;', 'not in 1..2'],
    ['set I; var x {I}; data; set I := ‸1..3;', 'range in the model'],
    ['set I; var x {I}; data; set I := ‸{1, 2};', 'without braces'],
    ['var x; check {i in 1..3}: ‸i < 3;', 'fails for 3'],
    ['var x; end; ‸var y;', 'after "end;"'],
    ['‸# nothing', 'no variables'],
  ])('%s', (text, words) => expectFault(text, 'input', words));
});

describe('whatever would change the problem is refused by name', () => {
  it.each([
    ['var x; c: x = 1; ‸drop c;', '"drop"'],
    ['‸include more.mod;', '"include"'],
    ['var x; data ‸more.dat;', 'by its name'],
    ['var x; option ‸relax_integrality 1;', 'relax_integrality'],
    ['var x; solve; ‸fix x := 1;', 'after "solve"'],
    ['var x; solve; s.t. ‸c: x = 1;', 'after "solve"'],
    ['var x; for {i in 1..2} { let x := i; ‸solve; }', 'inside a loop'],
    ['var x; minimize f: ‸<<0; -1, 1>> x;', 'piecewise-linear'],
    ['var x := ‸Uniform(0, 1);', 'Uniform'],
    ['var x; c: x = 0 ‸or x = 1;', 'logical constraint'],
    ['var x; let x.sosno := ‸-1;', 'SOS2'],
    ['var x; let ‸x.relax := 1;', '.relax'],
    ['var x; var ‸y = x, >= 0;', 'defined variable with bounds'],
  ])('%s', (text, words) => expectFault(text, 'unsupported', words));
});

describe('size', () => {
  it.each([
    ['a billion variables', 'var x {1..1e9};', '1,000,000 variables'],
    ['a billion rows', 'var x; c {1..1e9}: x >= 0;', '2,000,000 constraints'],
    ['a double sum', 'var x := sum {i in 1..1e5, j in 1..1e5} 1;', 'steps'],
    ['an endless loop', 'var x; for {i in 1..Infinity} let x := i;', 'steps'],
    ['ten thousand brackets', `var x := ${'('.repeat(10_000)}`, 'nested'],
    ['ten thousand signs', `var x := ${'-'.repeat(10_000)}1;`, 'nested'],
    ['ten thousand loops', `var x; ${'for {1..1} '.repeat(10_000)} let x := 1;`, 'nested'],
    [
      'a symbol that doubles',
      `param s {i in 0..60} symbolic := if i = 0 then 'a' else s[i-1] & s[i-1]; var x := length(s[60]);`,
      'characters',
    ],
  ])('refuses %s', (_, text, words) =>
    expect(faultIn(text)).toMatchObject({ kind: 'limit', line: 1, message: expect.stringContaining(words) }),
  );

  it('takes a flat sum of 100,000 terms', () => {
    const problem = problemOf(`var x := 1; minimize f: 0${' + 2*x'.repeat(100_000)};`);
    expect(measure(problem, startOf(problem)).objective).toBe(200_000);
  });

  it('takes nesting up to the limit', () => {
    expect(problemOf(`var x := ${'abs('.repeat(490)}-3${')'.repeat(490)};`).variables[0].start).toBe(3);
  });

  it('takes a recurrence far deeper than the stack', () => {
    expect(
      problemOf('param t {i in 0..20000} := if i > 0 then t[i-1] + i; var x := t[20000];').variables[0].start,
    ).toBe(200_010_000);
  });
});

it('ends in a problem or a placed error, however a text is mutated', () => {
  const indexed = `set N ordered; set E within N cross N; set S {n in N} := setof {(n, m) in E} m; param c {E} >= 0 default 1;
    param k := 2, integer; param h symbolic; var f {(i,j) in E} >= 0 <= c[i,j] := 1; var t = sum {(i,j) in E} f[i,j]^k;
    minimize z: t + if h in N then max {n in N} card(S[n]) else abs(t); check: k > 0;
    s.t. p {n in N: n <> last(N)}: 0 <= sum {(n, m) in E} f[n,m] complements t >= ord(next(n));
    data; set N := a b c; set E := (a,*) b c (b,c); param h := 'a'; param c (tr) : a := b 2 c 3;
    for {(i,j) in E} { let f[i,j] := 2 } fix f['a','b']; solve; display f;`;
  const samples = [indexed, indexed, caseText('kirches-nash1.mod')].map((text) =>
    text.match(/\w+|\s+|[<>:]=|\.\.|[^]/g),
  );
  const inserted = [
    ...new Set(samples.flat()),
    '"',
    '/*',
    '≤',
    '\0',
    '😀',
    '1e999',
    'constructor',
    '__proto__',
    'not',
    'by',
    'div',
    '&',
    '.',
    '{}',
    'end',
  ];
  const mutation = fc.tuple(fc.nat(), fc.nat(2), fc.option(fc.constantFrom(...inserted), { nil: '' }));
  const outcomes = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...samples),
      fc.array(mutation, { minLength: 1, maxLength: 3 }),
      (sample, mutations) => {
        const tokens = [...sample];
        for (const [at, removed, text] of mutations) tokens.splice(at % tokens.length, removed, text);
        const files = [{ name: 'model.mod', text: tokens.join('') }];
        const fault = faultIn(files[0].text);
        outcomes.add(fault?.kind);
        if (fault)
          expect(fault).toMatchObject({
            kind: expect.not.stringMatching('internal'),
            line: expect.any(Number),
            column: expect.any(Number),
          });
        const program = parseAmpl(files);
        diagnose(program);
        symbolAt(program, { file: 'model.mod', offset: mutations[0][0] % 600 });
        scalarParameters(files);
        if (!fault) typesetProgram(program);
      },
    ),
    { seed: 5, numRuns: 600 },
  );
  expect([...outcomes]).toEqual(expect.arrayContaining([undefined, 'input']));
}, 60_000);
