import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { multiplySymmetric, multiplyTransposed, toDense } from '../../numerics/sparse.ts';
import { ELEMENTARY } from '../elementary.ts';
import {
  binary,
  call,
  choice,
  constant,
  power,
  product,
  quotient,
  shifted,
  square,
  sum,
  variable,
} from '../expression.ts';
import { compile } from './compile.ts';

const [x, y] = [variable(0), variable(1)];
const at = (...values) => Float64Array.from(values);

function expectFiniteDifferences(functions, point, weights) {
  const h = 1e-6;
  const jacobian = toDense(functions.jacobian(point));
  const hessian = functions.hessian(point, weights);
  const close = (exact, plus, minus) =>
    expect(Math.abs(exact - (plus - minus) / (2 * h))).toBeLessThan(1e-5 * (1 + Math.abs(exact)));
  point.forEach((_, j) => {
    const [plus, minus] = [h, -h].map((step) => point.map((value, k) => value + (k === j ? step : 0)));
    const [above, below] = [plus, minus].map((p) => functions.values(p));
    jacobian.forEach((row, i) => close(row[j], above[i], below[i]));
    const [rise, fall] = [plus, minus].map((p) => multiplyTransposed(functions.jacobian(p), weights));
    const unit = point.map((_, k) => (k === j ? 1 : 0));
    multiplySymmetric(hessian, unit).forEach((entry, k) => close(entry, rise[k], fall[k]));
  });
}

/** A pool of expressions that share one another, each beside a plain function for its value. */
function randomPool(random, n) {
  const pool = Array.from({ length: n }, (_, j) => [variable(j), (p) => p[j]]);
  const pick = () => pool[random.integer(0, pool.length - 1)];
  for (let k = 0; k < 12; k++) {
    const [[a, f], [b, g], [c, h]] = [pick(), pick(), pick()];
    const w = random.uniform(-1, 1);
    const positive = shifted(square(b), 1);
    const options = [
      [sum([a, b, c], [w, 1, -0.5], 0.3), (p) => w * f(p) + g(p) - 0.5 * h(p) + 0.3],
      [product(a, b), (p) => f(p) * g(p)],
      [quotient(a, positive), (p) => f(p) / (g(p) ** 2 + 1)],
      [power(positive, call('sin', a)), (p) => (g(p) ** 2 + 1) ** Math.sin(f(p))],
      [power(positive, constant(w)), (p) => (g(p) ** 2 + 1) ** w],
      [binary('atan2', a, positive), (p) => Math.atan2(f(p), g(p) ** 2 + 1)],
      [binary('max', a, shifted(b, w)), (p) => Math.max(f(p), g(p) + w)],
      [choice(shifted(a, w), '<', b, c), (p) => (f(p) + w < 0 ? g(p) : h(p))],
    ];
    pool.push(options[random.integer(0, options.length - 1)]);
  }
  return pool;
}

describe('compiled functions', () => {
  it('match plain evaluation and finite differences on random shared graphs', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 150; trial++) {
      const pool = randomPool(random, 3);
      const functions = compile(
        pool.map(([expression]) => expression),
        3,
      );
      const point = at(0, 0, 0).map(() => random.uniform(-1, 1));
      functions.values(point).forEach((value, i) => expect(value).toBeCloseTo(pool[i][1](point), 9));
      expectFiniteDifferences(
        functions,
        point,
        Float64Array.from(pool, () => random.uniform(-1, 1)),
      );
    }
  });

  it.each(Object.keys(ELEMENTARY))('differentiate %s', (name) => {
    const argument = shifted(product(x, y), name === 'acosh' ? 1.2 : 0.2);
    expectFiniteDifferences(compile([call(name, argument)], 2), at(0.4, 0.7), at(1));
  });

  it('ignore an undefined branch that is not taken, and an undefined row with no weight', () => {
    const functions = compile([choice(x, '<', square(x), call('sqrt', x)), call('sqrt', x)], 1);
    expect(toDense(functions.jacobian(at(-2)))[0][0]).toBe(-4);
    expect([...functions.hessian(at(-2), at(1, 0)).values]).toEqual([2]);
  });

  it('give no derivative where the chain rule has none', () => {
    expect(compile([square(call('sqrt', x))], 1).jacobian(at(0)).values[0]).toBeNaN();
  });

  it('name the rows that sit on a kink', () => {
    const functions = compile([call('abs', x), call('abs', y), square(binary('min', x, square(x))), x], 2);
    expect(functions.kinked(at(0, 1), 1e-9)).toEqual([0, 2]);
  });

  it('take a chain too deep for the call stack, and sums that are shared exponentially often', () => {
    let [deep, doubled] = [x, x];
    for (let k = 0; k < 50_000; k++) deep = shifted(call('abs', deep), 1);
    for (let k = 0; k < 50; k++) doubled = sum([doubled, doubled]);
    expect([...compile([deep, doubled], 1).values(at(1))]).toEqual([50_001, 2 ** 50]);
  });

  it('refuse a Hessian too large to hold', () => {
    const total = sum(Array.from({ length: 20_000 }, (_, j) => variable(j)));
    expect(() => compile([square(total)], 20_000).hessianPattern).toThrow(/million entries/);
  });
});
