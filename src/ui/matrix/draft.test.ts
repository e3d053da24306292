import { expect, test } from 'vitest';
import { asked } from '../../testing/questions.ts';
import { withClass, withOrder } from './draft.ts';
import { complementaryCones } from './pictures/cones.ts';

const LCP = {
  class: 'LCP',
  note: 'kept',
  M: [
    [2, 1],
    [1, 3],
  ],
  q: [5, -6],
};

test('a matrix can be asked every question in turn, and comes back with its vector', () => {
  const classes = ['LCP', 'copositivity', 'EiCP', 'SOCEiCP', 'box QP', 'standard QP', 'LCP'];
  let draft = LCP;
  classes
    .slice(1)
    .forEach((to, k) => expect(asked((draft = withClass(draft, classes[k], to))).question.class).toBe(to));
  expect(draft).toMatchObject(LCP);
});

test('a change of order keeps the cones adding up and B positive definite', () => {
  const draft = { class: 'SOCEiCP', A: LCP.M, B: LCP.M, cones: [1, 1] };
  expect([1, 4].map((order) => asked(withOrder(draft, 'SOCEiCP', order)).question.cones)).toEqual([[1], [1, 3]]);
});

test('the cones that hold q give the solutions, flat cones too', () => {
  const solutions = (M, q) => complementaryCones(M, q).flatMap(({ z }) => (z ? [z] : []));
  expect(
    solutions(
      [
        [1, 2],
        [2, 1],
      ],
      [-3, -3],
    ),
  ).toEqual([
    [3, 0],
    [0, 3],
    [1, 1],
  ]);
  expect(
    solutions(
      [
        [-1, 0],
        [0, -1],
      ],
      [-1, 1],
    ),
  ).toEqual([]);
  expect(
    solutions(
      [
        [1, 1],
        [1, 1],
      ],
      [-2, -2],
    ),
  ).toContainEqual([2, 0]);
});
