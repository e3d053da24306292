import { describe, expect, it } from 'vitest';
import { verifyCertificate } from '../../analysis/certificate/verify.ts';
import { loadEngines } from '../../engines/linear/load.ts';
import { randomLpcc } from '../../gallery/generators/branching-lpcc.ts';
import { chooseMethod } from '../../library/methods.ts';
import { measure } from '../../model/evaluate.ts';
import { startOf } from '../../model/problem.ts';
import { clockOf, finish } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';

const text = randomLpcc.generate({ pairs: 8, rows: 4, rank: 3 }, seededRandom(5)).text;
const linear = problemOf(text);
const quadratic = problemOf(text.replace(/(minimize \w+:)/, '$1 sum {j in X} x[j]^2 +'));

/** Runs a method on a clock that counts its yields. */
async function runFor(problem, id, yields) {
  const { method, options } = chooseMethod(problem, id);
  const [run, engines] = [await method.load(options), await loadEngines({ highs: false })];
  let made = 0;
  const clock = clockOf(() => (made < yields ? 60 : 0));
  const steps = run(problem, options, { start: startOf(problem), engines, clock, count() {}, certify: true });
  for (let shown; ; made++) {
    const { done, value } = steps.next();
    if (done) return { ...value, made, shown };
    shown = value?.bounds?.incumbent ?? shown;
  }
}

describe('an exact method that is stopped', () => {
  it.each([
    ['global', linear],
    ['global', quadratic],
    ['branch-cut', linear],
    ['sos1', linear],
    ['enumerate', linear],
    ['benders', linear],
    ['benders-tree', linear],
    ['benders-qp', quadratic],
  ])('as %s, returns its incumbent and a valid bound', async (id, problem) => {
    const { x: best, made } = await runFor(problem, id, Infinity);
    const optimum = measure(problem, best).objective;
    for (const share of [0.2, 0.5, 0.8]) {
      const { x, bound, shown, certificate } = await runFor(problem, id, Math.ceil(share * made));
      expect(bound ?? NaN).toBeLessThan(optimum + 1e-6);
      if (shown !== undefined) {
        expect(measure(problem, x).violation).toBeLessThan(1e-6);
        expect(measure(problem, x).objective).toBeLessThan(shown + 1e-6);
      }
      if (certificate) expect(finish(verifyCertificate(problem, certificate)).valid).toBe(true);
    }
  });
});
