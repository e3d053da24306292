import { expect, test } from 'vitest';
import { measure } from '../../model/evaluate.ts';
import { finish } from '../../numerics/clock.ts';
import { seededRandom } from '../../numerics/random.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { distanceToShape, fullEffort, sceneFor } from '../../testing/plane.ts';
import { neighbourhoodOf } from './cones.ts';
import { fromUnit, spansOf, tidy, times } from './geometry.ts';
import { lift } from './lift.ts';
import { snap } from './snap.ts';
import { solidOf } from './solid.ts';
import { pictureOfStep } from './step-picture.ts';
import { linearisedPieces, relaxedSet } from './step-shapes.ts';

function dragging(problem, request = {}) {
  const scene = sceneFor(problem, request);
  const view = { axes: scene.axes, frame: scene.frame, slice: false };
  const magnet = { pixel: times(spansOf(scene.frame), 1 / 500), reach: { point: 12, piece: 20 } };
  const dropAt = (pointer, previous, reach = magnet.reach) => [
    ...lift(problem, snap(scene, pointer, { ...magnet, reach }), Float64Array.from(previous), view),
  ];
  return { scene, view, dropAt };
}

const FRAME = [
  [-1, 3],
  [-1, 3],
];
const directions = (outline) => outline.map((at) => at.map((value) => Math.sign(tidy(value)))).sort();

test('a point dropped near a corner lands on it, near a piece on a round number, and elsewhere stays', () => {
  const { dropAt } = dragging(caseProblem('kirches-ex1'), { frame: FRAME });
  expect(dropAt([0.05, 0.04], [2, 0])).toEqual([0, 0]);
  expect(dropAt([1.2345, 0.1], [2, 0])).toEqual([1.23, 0]);
  expect(dropAt([1.2345, 1.1], [2, 0])).toEqual([1.23, 1.1]);
});

test('hidden variables move only as far as they must', () => {
  const { dropAt } = dragging(caseProblem('fang-ex1'), { frame: FRAME });
  expect(dropAt([1, 0], [0, 0, -2])).toEqual([1, 0, -2]);
  expect(dropAt([0, 0], [1, 1, 4])).toEqual([0, 0, 0]);
});

test.each([
  'kirches-nash1',
  'liu-singular',
  'nurkanovic-ex3',
  'judice-caset-stackelberg',
  'zhang-ex1',
  'zhang-ex1-qp',
  'fang-ex2',
])('wherever the probe of %s snaps, it is feasible and lies where it was dropped', (name) => {
  const problem = caseProblem(name);
  const { scene, dropAt } = dragging(problem);
  const random = seededRandom(5);
  let x = problem.variables.map(({ start }) => start);
  for (let k = 0; k < 20; k++) {
    const { x: seed, at } = random.shuffled(scene.pieces.flatMap(({ shape }) => shape.paths.flat()))[0];
    expect(dropAt(at, seed.slice(0, x.length), { point: 1e-3, piece: 1e-3 })[scene.axes[0]]).toBeCloseTo(at[0], 1);
    x = dropAt(fromUnit(scene.frame, [random.uniform(), random.uniform()]), x, { point: 12, piece: Infinity });
    expect(measure(problem, Float64Array.from(x)).violation).toBeLessThan(1e-7);
  }
});

test('at a corner each branch has its cone, and the arrows are the gradients', () => {
  const problem = caseProblem('nurkanovic-ex1');
  const { gradient, active, cones } = neighbourhoodOf(
    problem,
    Float64Array.of(0, 0),
    dragging(problem).view,
    fullEffort(),
  );
  expect(gradient.slopes).toEqual([-2, 1]);
  expect(active.map(({ label, slopes }) => [label, slopes.map(tidy)])).toEqual([
    ['∇x1', [1, 0]],
    ['∇x2', [0, 1]],
    ['∇r1', [0, 1]],
  ]);
  // The second piece is one point, yet its linearised cone is a ray.
  expect(cones.map(({ outline }) => directions(outline))).toEqual([
    [
      [0, 0],
      [0, 1],
    ],
    [
      [0, 0],
      [1, 0],
    ],
  ]);
});

test('a trust box holds the tangent of a curved piece', () => {
  const problem = problemOf('var x; var y; s.t. c: 0 <= y - x^2 complements x >= 0;');
  const canvas = { axes: [0, 1], box: FRAME, ...fullEffort() };
  const drawn = finish(
    linearisedPieces(problem, { center: Float64Array.of(1, 1), radius: 0.5 }, (region) => region, canvas),
  );
  expect(drawn.map(({ piece, shape }) => [piece, shape.paths[0].map(({ at }) => at.map(tidy)).sort()])).toEqual([
    [
      'G',
      [
        [0.75, 0.5],
        [1.25, 1.5],
      ],
    ],
  ]);
});

test.each([1, 0.01])('the relaxed set for tau = %f ends at the hyperbola, however thin its arms', (tau) => {
  const canvas = { axes: [0, 1], box: FRAME, ...fullEffort() };
  const shape = finish(
    relaxedSet(caseProblem('kirches-ex1'), tau, [Float64Array.of(2, 0)], (region) => region, canvas),
  );
  expect(shape.kind).toBe('region');
  for (const u of [0.5, 1, 2.9]) {
    expect(distanceToShape(shape, [u, (0.9 * tau) / u], FRAME)).toBe(0);
    expect(distanceToShape(shape, [(0.9 * tau) / u, u], FRAME)).toBe(0);
    expect(distanceToShape(shape, [u, (1.2 * tau) / u], FRAME)).toBeGreaterThan(0);
  }
});

test('a cut is drawn as its line, with the relaxation before and after it', () => {
  const problem = problemOf('var x <= 2; var y <= 2; s.t. c: 0 <= x complements y >= 0;');
  const cuts = [{ coefficients: Float64Array.of(-1, -1), lower: -2 }];
  const view = { axes: [0, 1], frame: FRAME, slice: false };
  const { uncut, remaining, cut } = finish(pictureOfStep(problem, { cuts }, view, fullEffort()));
  const verticesOf = (shape) => shape.paths[0].map(({ at }) => `${at.map(tidy)}`).sort();
  expect(verticesOf(uncut)).toEqual(['0,0', '0,2', '2,0', '2,2']);
  expect(verticesOf(remaining)).toEqual(['0,0', '0,2', '2,0']);
  expect(cut.lines).toHaveLength(1);
  for (const [u, v] of cut.lines[0]) expect(u + v).toBeCloseTo(2);
});

test('the contours of a penalty are those of the objective plus the products', () => {
  const view = { axes: [0, 1], frame: FRAME, slice: false };
  const { penalised } = finish(
    pictureOfStep(caseProblem('stationarity-s-hidden'), { productPenalty: 3 }, view, fullEffort()),
  );
  expect(penalised.length).toBeGreaterThan(5);
  for (const { level, lines } of penalised)
    for (const [u, v] of lines.flat()) expect(u + 2 * v + 3 * u * v).toBeCloseTo(level);
});

test('in three dimensions each piece is a feasible facet, and they meet in a ray', () => {
  const problem = caseProblem('fang-ex1');
  const { pieces, corners } = finish(solidOf(problem, fullEffort));
  expect(pieces.map(({ facets }) => facets.map((facet) => facet.length))).toEqual([[4], [4]]);
  for (const x of pieces.flatMap(({ facets }) => facets.flat()))
    expect(measure(problem, x).violation).toBeLessThan(1e-9);
  for (const x of corners.flatMap(({ lines }) => lines.flat())) expect([tidy(x[0]), tidy(x[1])]).toEqual([0, 0]);
  expect(corners[0].lines[0]).toHaveLength(2);
});
