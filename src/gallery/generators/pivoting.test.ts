import { expect, it } from 'vitest';
import { seededRandom } from '../../numerics/random.ts';
import { problemOf } from '../../testing/models.ts';
import { runMethod } from '../../testing/run.ts';
import { edgeStandardQp, inverseAvi, quadraticAssignment } from './pivoting.ts';

const drawn = (generator, options) => problemOf(generator.generate(options, seededRandom(1)).text);

it('the bound on the multipliers of a standard QP keeps its optimum', async () => {
  const problem = drawn(edgeStandardQp, { variables: 6 });
  const result = await runMethod(problem, 'pip', { search: 'full' });
  expect(result.steps.some(({ say }) => say.includes('proved bound'))).toBe(true);
  expect(result).toMatchObject({
    status: 'optimal',
    objective: expect.closeTo((await runMethod(problem, 'stqp')).objective, 5),
  });
});

it('a quadratic assignment ends at a permutation, even from the centre', async () => {
  const problem = drawn(quadraticAssignment, { places: 3 });
  const start = Object.fromEntries(problem.variables.map(({ name }) => [name, 1 / 3]));
  const { x } = await runMethod(problem, 'pip', { start: 'given', mostFree: 0.2 }, { start });
  expect(Object.values(x).sort((a, b) => a - b)).toEqual(
    [0, 0, 0, 0, 0, 0, 1, 1, 1].map((value) => expect.closeTo(value, 6)),
  );
});

it('an inverse variational inequality is feasible', async () => {
  expect((await runMethod(drawn(inverseAvi, { pairs: 7 }), 'global')).status).toBe('optimal');
});
