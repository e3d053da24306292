import { describe, expect, it } from 'vitest';
import { loadEngines } from '../engines/linear/load.ts';
import { finish } from '../numerics/clock.ts';
import { problemOf } from '../testing/models.ts';
import { judge } from './judge.ts';

const engines = await loadEngines({ highs: false });
const at = (...values) => Float64Array.from(values);
const judged = (rest, claim) =>
  finish(judge(problemOf(`var x; var y; p: 0 <= x complements y >= 0; ${rest}`), claim, { engines }));

describe('the judge', () => {
  const bowl = 'minimize f: (x - 1)^2 + 2*(y - 1)^2;';

  it.each([
    ['optimal', { x: at(0, 1), bound: 1 }],
    ['stationary', { x: at(1, 0), bound: 1 }],
    ['feasible', { x: at(0, 0) }],
    ['unknown', { x: at(1, 1), bound: 0 }],
    ['unknown', { x: at(NaN, 0) }],
    ['locally-infeasible', { x: at(1, 1), infeasible: 'locally' }],
    ['stationary', { x: at(0, 1), infeasible: 'proved' }],
  ])('says %s of %o', (status, claim) => {
    expect(judged(bowl, claim).status).toBe(status);
  });

  it('drops a bound that the point refutes, in either sense', () => {
    expect(judged(bowl, { x: at(0, 1), bound: 1.5 })).not.toHaveProperty('bound');
    expect(judged('maximize f: -x - y;', { x: at(0, 0), bound: -1 })).not.toHaveProperty('bound');
    expect(judged('maximize f: -x - y;', { x: at(0, 0), bound: 1 })).toMatchObject({ status: 'stationary', bound: 1 });
  });

  it.each([
    ['minimize f: -x;', at(0, 0), at(1, 0), true],
    ['maximize f: x^2 - 5*x;', at(0, 0), at(1, 0), true],
    ['minimize f: y^2 - x;', at(0, 0), at(1, 0), true],
    ['minimize f: -x;', at(0, 1), at(1, 0), false],
    ['minimize f: -x;', at(0, 0), at(1, 1), false],
    ['minimize f: x;', at(0, 0), at(1, 0), false],
    ['minimize f: 1e-14*x^2 - x;', at(0, 0), at(1, 0), false],
    ['minimize f: -x; c: 1e-14*x <= 1;', at(0, 0), at(1, 0), false],
    ['minimize f: -x; c: x^2 <= 1;', at(0, 0), at(1, 0), false],
  ])('checks a ray of "%s" from %o along %o', (rest, x, ray, proved) => {
    expect(judged(rest, { x, ray }).status === 'unbounded').toBe(proved);
  });
});
