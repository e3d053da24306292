import { describe, expect, it } from 'vitest';
import { readAmpl } from '../read.ts';
import { scalarParameters } from '../sliders.ts';
import { parseAmpl } from '../syntax/parse.ts';
import { diagnose } from './diagnose.ts';
import { edited } from './edits.ts';
import { namesInScope, rename, symbolAt } from './symbols.ts';
import { valuesOf } from './values.ts';

const filesOf = (...texts) => texts.map((text, k) => ({ name: k === 0 ? 'm.mod' : 'm.dat', text }));
const diagnosticsOf = (text) => diagnose(parseAmpl(filesOf(text)));

/** `‸` marks the cursor. */
function at(marked, ...data) {
  const files = filesOf(marked.replace('‸', ''), ...data);
  return { files, program: parseAmpl(files), cursor: { file: 'm.mod', offset: marked.indexOf('‸') } };
}

it('reports several mistakes at once, and none that only follows from another', () => {
  const found = diagnosticsOf('var cost >= ;\nvar y\nminimize f: 2y + 3y + cots;\nc: cost + y <= 1;\nsolve;');
  expect(found.map(({ line, severity }) => `${severity} ${line}`)).toEqual([
    'error 1',
    'error 2',
    'error 3',
    'error 3',
    'error 3',
    'note 5',
  ]);
  expect(found[4].message).toContain('Did you mean cost?');
});

describe('one click fixes', () => {
  it.each([
    ['minimize f: 2x;', 'minimize f: 2*x;'],
    ['minimize f: (x + 1)(y - 1);', 'minimize f: (x + 1)*(y - 1);'],
    ['minimize f: 2 sin(x);', 'minimize f: 2 * sin(x);'],
    ['minimize f: x²;', 'minimize f: x^2;'],
    ['minimize f: x # note\nc: x >= 0;', 'minimize f: x; # note\nc: x >= 0;'],
    ['minimize f: (x + y;', 'minimize f: (x + y);'],
    ['minimize f: ln(X);', 'minimize f: log(X);', 'minimize f: log(x);'],
    ['minimize f: pi*x;', 'param pi := 4*atan(1);\nminimize f: pi*x;'],
    ['minimize x^2;', 'minimize f: x^2;'],
    ['minimize f x^2;', 'minimize f: x^2;'],
    ['minimise f: x;', 'minimize f: x;'],
    ['min f: x;', 'minimize f: x;'],
    ['Subject to c: x = 1;', 'subject to c: x = 1;'],
    ['s.t. x + y = 1;', 's.t. c: x + y = 1;'],
    ['x + y = 1;', 'c: x + y = 1;'],
    ['c: x < 1;', 'c: x <= 1;'],
    ['c: x =< 1;', 'c: x <= 1;'],
    ['c: x ≤ 1;', 'c: x <= 1;'],
    ['c: 0 <= x perp y >= 0;', 'c: 0 <= x complements y >= 0;'],
    ['c: x complements y;', 'c: x >= 0 complements y >= 0;'],
    ['var z {3};', 'var z {1..3};'],
    ['let x = 1;', 'let x := 1;'],
    ['var z intger;', 'var z integer;'],
    ['param n; param n := 2;', 'param n; data;\nparam n := 2;'],
    ['param rate; data; param rat := 2;', 'param rate; data; param rate := 2;'],
    ['c: x*(y - 1) = 0;', 'c: 0 <= x complements y - 1 >= 0;'],
    ['var l >= 0; g: x <= 1;\nc: l*(1 - x) <= 0;', 'var l >= 0; \nc: 0 <= l complements 1 - x >= 0;'],
    [
      'var u {1..2} >= 0; c: sum {i in 1..2} u[i]*u[3-i] = 0;',
      'var u {1..2} >= 0; c {i in 1..2}: 0 <= u[i] complements u[3-i] >= 0;',
    ],
    [
      'var a >= 0; var b >= 0; c: 0 = a*b + b*a;',
      'var a >= 0; var b >= 0; c_1: 0 <= a complements b >= 0;\nsubject to c_2: 0 <= b complements a >= 0;',
    ],
  ])('%s', (...versions) => {
    const texts = versions.map((version) => `var x; var y;\n${version}`);
    for (let k = 1; k < texts.length; k++) {
      expect(edited(filesOf(texts[k - 1]), diagnosticsOf(texts[k - 1])[0].fixes[0].edits)[0].text).toBe(texts[k]);
    }
    expect(diagnosticsOf(texts.at(-1))).toEqual([]);
    expect(() => readAmpl(filesOf(texts.at(-1)))).not.toThrow();
  });
});

it('calls a product a pair only where both factors are known to be nonnegative', () => {
  const messages = (rows) =>
    diagnosticsOf(`param a := 2; var x >= 0; var y >= -1; var z >= 0; ${rows}`).map(({ message }) =>
      message.slice(0, 22),
    );
  expect(messages('c: x*z = 0;')).toEqual(['This product is really']);
  expect(messages('c: x*y = 0;')).toEqual(['If both factors are me']);
  expect(messages('c: x*y <= 0; d: x*z >= 0; e: a*x = 0; f: x*z = 1; g: x*z - z*x = 0; h: x*y + x*z = 0;')).toEqual([]);
});

it('warns that a second objective is not used', () => {
  expect(diagnosticsOf('var x; minimize f: x;\nmaximize g: x;')).toMatchObject([{ severity: 'warning', line: 2 }]);
});

describe('names', () => {
  it('lead to their declaration', () => {
    const { program, cursor } = at('var x {1..2} >= 0; # rate\nminimize f: ‸x[1];');
    expect(symbolAt(program, cursor)).toMatchObject({
      name: 'x',
      kind: 'variable',
      start: 4,
      end: 5,
      summary: 'var x {1..2} >= 0;',
    });
  });

  it('are offered while a statement is unfinished', () => {
    const { program, cursor } = at('set I; var x {k in I}; c {i in I}: sum {j in I} ‸ \nvar later;');
    expect(
      namesInScope(program, cursor)
        .map(({ name }) => name)
        .slice(0, 4),
    ).toEqual(['i', 'j', 'I', 'x']);
  });

  it('are renamed in every file, but not in comments or members', () => {
    const { files, program, cursor } = at(
      "set S; param ‸a {S}; var x := a['a']; # a\ndisplay a;",
      'param : S : a := a 1;',
    );
    expect(edited(files, rename(program, cursor, 'b'))).toEqual(
      filesOf("set S; param b {S}; var x := b['a']; # a\ndisplay b;", 'param : S : b := a 1;'),
    );
  });

  it('of indices are renamed within their own sum', () => {
    const { files, program, cursor } = at('var x := sum {i in 1..2} ‸i + sum {i in 1..2} i;');
    expect(edited(files, rename(program, cursor, 'k'))[0].text).toBe('var x := sum {k in 1..2} k + sum {i in 1..2} i;');
  });

  it.each(['x', 'i', 'in', '2a', 'a b'])('cannot become %s', (name) => {
    const { program, cursor } = at('param ‸a := 1; var x := sum {i in 1..2} a*i;');
    expect(() => rename(program, cursor, name)).toThrow(/in use|cannot be a name/);
  });

  it('show their values', () => {
    const { program } = at('set I := 1..20; param a {i in 1..2} := i/2;');
    expect([...valuesOf(program, 'a'), ...valuesOf(program, 'I')]).toEqual([
      'a[1] = 0.5',
      'a[2] = 1',
      'I = {1, 2, 3, 4, 5, 6, 7, 8, …}, 20 members',
    ]);
  });
});

it('offers to sliders the numbers that decide a parameter', () => {
  const files = filesOf(
    'param a := -2, < 0; param n integer >= 1 default 5; param h := 1/n; param s default 1; var x; let s := 2;',
    'param n := 8;',
  );
  const found = scalarParameters(files);
  expect(found).toMatchObject([
    { name: 'a', value: -2, lower: -Infinity, upper: 0, upperIsStrict: true, integer: false },
    { name: 'n', value: 8, lower: 1, integer: true, file: 'm.dat' },
  ]);
  const moved = edited(
    files,
    found.map((parameter) => ({ ...parameter, text: `${parameter.value * 2}` })),
  );
  expect(scalarParameters(moved).map(({ value }) => value)).toEqual([-4, 16]);
});
