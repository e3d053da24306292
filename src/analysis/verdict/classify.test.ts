import { describe, expect, it } from 'vitest';
import { loadEngines } from '../../engines/linear/load.ts';
import { vectorOf } from '../../formats/point.ts';
import { clockOf, finish } from '../../numerics/clock.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { classifyPoint } from './classify.ts';
import { minimalitySentence, verdictSentence } from './sentence.ts';
import { CLASSES } from './verdict.ts';

const engines = await loadEngines({ highs: false });

function verdictOn(model, at = {}, options = {}) {
  const problem = typeof model === 'string' ? problemOf(model) : model;
  return finish(classifyPoint(problem, vectorOf(problem, at), { engines, depth: 'all', ...options }));
}
const holding = (verdict) => CLASSES.filter((name) => verdict[name]).join('');
const corner = (objective, more = '') =>
  `var x; var y; minimize f: ${objective}; s.t. c: 0 <= x complements y >= 0; ${more}`;

/** Copies of a corner that is B but not S, tied into one block if `linked`. */
const copies = (count, linked) => `set I := 1..${count}; var x{I}; var y{I}; var z{I};
  minimize f: sum{i in I} (x[i] + y[i] - z[i]);
  s.t. a{i in I}: z[i] <= 4 * x[i]; s.t. b{i in I}: z[i] <= 4 * y[i]; s.t. c{i in I}: 0 <= x[i] complements y[i] >= 0;
  ${linked ? 's.t. link: sum{i in I} (x[i] - y[i]) = 0;' : ''}`;

describe('the form of a model', () => {
  it('a bound that repeats a side of a pair is dropped, and a constraint that does is kept', () => {
    const bounded = verdictOn('var x >= 0; var y >= 0; minimize f: 2*y - 2*x; s.t. c: 0 <= x complements y >= 0;');
    expect(holding(bounded)).toBe('AW');
    expect(bounded.sets.repeatedBounds).toEqual(['x', 'y']);
    const repeated = verdictOn(corner('2*y - 2*x', 's.t. again: y >= 0;'));
    expect(holding(repeated)).toBe('MACW');
    expect(repeated.qualifications).toMatchObject({ LICQ: false, MFCQ: false, dependent: ['H of c', 'again'] });
  });

  it('a pair with two bounds is turned round at the upper one, and is an equation in between', () => {
    const model = (objective) => `var x; var y; minimize f: ${objective}; s.t. c: -1 <= x <= 2 complements y;`;
    expect(verdictOn(model('-x - 3*y'), { x: 2 }).witnesses.S).toMatchObject({ G: { c: 1 }, H: { c: 3 } });
    expect(verdictOn(model('-x + y'), { x: 2 }).descent).toEqual({ direction: { y: -1 }, slope: -1, piece: 'U' });
    expect(verdictOn(model('x - y'), { x: 2 }).descent).toEqual({ direction: { x: -1 }, slope: -1, piece: 'H' });
    expect(verdictOn(model('-y')).S).toBe(true);
  });

  it('an equation that complements a variable leaves it free', () => {
    const model = (objective) => `var x; var y; minimize f: ${objective}; s.t. c: x = 0 complements y;`;
    expect([verdictOn(model('-x')).S, verdictOn(model('y')).W]).toEqual([true, false]);
  });

  it('integers count as fixed, and their slope excuses nothing', () => {
    const model = (objective) => `var n integer; var x; minimize f: ${objective};`;
    expect(verdictOn(model('x^2 - n')).S).toBe(true);
    expect(verdictOn(model('x - 1e9*n')).B).toBe(false);
    expect(verdictOn(model('x^2'), { n: 0.5 })).toMatchObject({ feasible: false, B: false });
  });

  it('a maximised objective is negated, and the sentence says that it rises', () => {
    const verdict = verdictOn('var x; var y; maximize f: y - x; s.t. c: 0 <= x complements y >= 0;');
    expect(verdictSentence(verdict, { point: { x: 0, y: 0 }, sense: 'max' })).toBe(
      '(0, 0) is A-stationary. It is not B-stationary: the objective rises along (0, 1).',
    );
  });

  it('a kink or an infinite slope makes the verdict undefined, but only in a row that is active', () => {
    for (const model of [corner('abs(x - y)'), corner('sqrt(x)'), corner('x', 's.t. k: max(x, y) >= 0;')])
      expect(verdictOn(model)).toMatchObject({ feasible: true, B: null, W: null, reason: { kind: 'undefined' } });
    expect(verdictOn(corner('x', 's.t. k: abs(x) <= 1;')).S).toBe(true);
  });

  it('names that objects have too are ordinary names', () => {
    const model = 'var constructor; var __proto__; minimize f: constructor - __proto__;';
    const verdict = verdictOn(`${model} s.t. toString: 0 <= constructor complements __proto__ >= 0;`);
    expect(Object.entries(verdict.descent.direction)).toEqual([['__proto__', 1]]);
    expect(verdict.exact.classes).toEqual(CLASSES);
  });
});

describe('tolerances and limits', () => {
  it('a point next to a corner is flagged, with the verdict at the corner', () => {
    const verdict = verdictOn(caseProblem('kirches-ex1'), { x1: 1e-5, x2: 0 });
    expect(verdict.S).toBe(true);
    expect(verdict.borderline).toMatchObject([{ activity: 1e-4, M: true, B: false }]);
    expect(verdict.exact).toBeUndefined();
    expect(verdict.secondOrder.outcome).toBe('open');
  });

  it('a gradient of rounding size is zero, and a tiny true one is warned of', () => {
    expect(verdictOn('var x; minimize f: x; s.t. c: -x^2 >= 0;', { x: -1e-14 }).W).toBe(false);
    const tiny = verdictOn('var x; minimize f: x; s.t. c: 1e-10 * x >= 0;');
    expect([tiny.S, tiny.warnings.length]).toEqual([true, 1]);
  });

  it('residuals that each block could afford are added up', () => {
    const model = (count) => `set I := 1..${count}; var x{I}; var y{I};
      minimize f: sum{i in I} (x[i] - 4e-7 * y[i]); s.t. c{i in I}: 0 <= x[i] complements y[i] >= 0;`;
    expect([holding(verdictOn(model(2))), verdictOn(model(3)).B]).toEqual(['SBMACW', false]);
  });

  it('independent pairs are searched apart, and a limit gives null', () => {
    expect(holding(verdictOn(copies(40, false), {}, { nodeLimit: 5 }))).toBe('BMACW');
    const limited = verdictOn(copies(8, true), {}, { nodeLimit: 5 });
    expect(limited).toMatchObject({ B: null, S: false, W: true, reason: { kind: 'limit' } });
    expect(verdictSentence(limited)).not.toMatch(/is (not )?B-stationary/);
    expect(verdictOn(copies(2, true), {}, { clock: clockOf(() => 0) })).toMatchObject({ B: null, W: null });
  });

  it('pairs that only the definition of the objective ties together are searched apart too', () => {
    const model = copies(30, false).replace(/minimize f: (.*);/, 'var t; minimize f: t; s.t. above: t >= $1;');
    const verdict = verdictOn(model, {}, { nodeLimit: 100, depth: 'classes' });
    expect(holding(verdict)).toBe('BMACW');
    expect(verdict.branches.map(({ nodes }) => nodes.length)).toEqual([1, ...Array(30).fill(2)]);
    expect(verdict.branches[0].nodes[0].multipliers.constraints.above).toBeCloseTo(1, 9);
  });

  it('an engine that makes up its answers decides nothing', () => {
    const solve = (n, m) => ({ status: 'optimal', x: new Float64Array(n).fill(-1), rowDuals: new Float64Array(m) });
    const openLp = ({ matrix }) => ({ solve: () => solve(matrix.columns, matrix.rows), dispose() {} });
    const verdict = verdictOn(copies(1, false), {}, { engines: { openLp }, depth: 'classes' });
    expect(verdict).toMatchObject({ B: null, S: null, reason: { kind: 'numerical' } });
  });
});

describe('exactness', () => {
  it('a rounded fraction is recognised, and irrational data are not', () => {
    const verdict = verdictOn(corner('(3*x - 1)^2 + y / 7'), { x: 0.3333333333 });
    expect(verdict.exact).toEqual({ classes: CLASSES, point: { x: '1/3', y: '0' } });
    for (const objective of ['sqrt(2) * x + y', 'exp(x + 1) + y'])
      expect(verdictOn(corner(objective)).exact).toBeUndefined();
  });

  it('a transcendental function is followed where its value is rational', () => {
    expect(verdictOn(corner('exp(x) - x + y - log(1 + y)')).exact.classes).toEqual(CLASSES);
  });

  it('what holds only within the tolerance is not exact', () => {
    const verdict = verdictOn(corner('x - 1e-8 * y'));
    expect(verdict.S).toBe(true);
    expect(verdict.exact?.classes ?? []).not.toContain('B');
  });
});

describe('second order', () => {
  const circle = (objective) => `var x; var y; minimize f: ${objective}; s.t. c: x^2 + (y - 1)^2 = 1;`;
  it.each([
    [corner('x + y'), 'strict-minimiser'],
    [corner('x^2 + y^2 - 5*x*y'), 'strict-minimiser'],
    [corner('x - y^2'), 'not-minimiser'],
    [corner('x - y'), 'not-minimiser'],
    [corner('x'), 'minimiser'],
    [corner('x - y^3'), 'open'],
    [circle('y - 0.4 * x^2'), 'strict-minimiser'],
    [circle('y - 0.6 * x^2'), 'not-minimiser'],
    ['var x; minimize f: x; s.t. c: -x^2 >= 0;', 'open'],
  ])('%s: %s', (model, outcome) => expect(verdictOn(model).secondOrder.outcome).toBe(outcome));

  it('a maximiser is called one', () => {
    expect(minimalitySentence(verdictOn('var x; maximize f: -x^2;'), 'max')).toBe('It is a strict local maximiser.');
  });
});
