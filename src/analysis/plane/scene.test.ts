import { describe, expect, test } from 'vitest';
import { vectorOf } from '../../formats/point.ts';
import { measure, problemFunctions } from '../../model/evaluate.ts';
import { affineRows, allPieces, pieceCount } from '../../model/pieces.ts';
import { seededRandom } from '../../numerics/random.ts';
import { allCases } from '../../testing/cases.ts';
import { caseProblem, problemOf } from '../../testing/models.ts';
import { distanceToShape, engines, sceneFor } from '../../testing/plane.ts';
import { contains, cross, edgesOfShape, outlineOf, placeOf, tidy } from './geometry.ts';
import { drawable } from './graph.ts';
import { within } from './region.ts';
import { pointOver } from './section.ts';
import { thumbnailOf } from './thumbnail.ts';

const cases = allCases().filter(({ name }, k) => !/random|^[lq]pcc|^point/.test(name) || k % 12 === 0);

const FOLLOWER = `var x >= 0; var y >= 0; var m{1..2};
  minimize f: (x - 3)^2 + y^2;
  s.t. follower: y - x - m[1] + m[2] = 0;
  s.t. floor: 0 <= y - 1 complements m[1] >= 0;
  s.t. roof: 0 <= 2 - y complements m[2] >= 0;`;

const verticesOf = ({ shape }) => shape.paths[0].map(({ at }) => at.map(tidy)).sort();
const areaOf = (shape) => edgesOfShape(shape).reduce((area, [a, b]) => area + cross(a.at, b.at) / 2, 0);
const SQUARE = [
  [-3, 3],
  [-3, 3],
];

describe.each(cases)('the plane of $name', ({ model, global }) => {
  const problem = drawable(problemOf(model));
  const relaxed = { ...problem, variables: problem.variables.map((v) => ({ ...v, integer: false })) };

  test('draws only feasible points, and misses none', () => {
    const scene = sceneFor(problem);
    for (const [a, b] of scene.pieces.flatMap(({ shape }) =>
      edgesOfShape(shape).map((edge) => (shape.exact ? edge : [edge[0], edge[0]])),
    )) {
      expect(placeOf(a.x, scene.axes)).toEqual(a.at);
      expect(
        measure(
          relaxed,
          a.x.map((value, j) => (value + b.x[j]) / 2),
        ).violation,
      ).toBeLessThan(1e-6);
    }
    for (const { x } of scene.corners) expect(measure(relaxed, x).violation).toBeLessThan(1e-6);
    if (scene.notes.some((note) => note.includes('left out'))) return;

    const gap = (x, pieces = scene.pieces) =>
      Math.min(...pieces.map(({ shape }) => distanceToShape(shape, placeOf(x, scene.axes), scene.frame)));
    const best = global?.x && vectorOf(problem, global.x);
    if (
      best &&
      problem.variables.length === Object.keys(global.x).length &&
      contains(scene.frame, placeOf(best, scene.axes))
    )
      expect(gap(best)).toBeLessThan(2e-3);
    if (
      problemFunctions(problem)
        .degrees.slice(1)
        .some((degree) => degree > 1) ||
      pieceCount(problem) > 256
    )
      return;
    const random = seededRandom(3);
    for (const piece of allPieces(problem)) {
      const program = within(affineRows(problem).programOn(piece), scene.axes, scene.frame);
      for (let k = 0; k < 4 && scene.axes.every((j) => program.lower[j] <= program.upper[j]); k++) {
        const cost = program.cost.map((_, j) => (scene.axes.includes(j) ? random.normal() : 0));
        const result = engines.solveLp({ ...program, cost });
        if (result.status !== 'optimal') break;
        expect(
          gap(
            result.x,
            scene.pieces.filter(({ pieces }) => pieces.includes(piece)),
          ),
        ).toBeLessThan(1e-6);
      }
    }
  });
});

test('one pair gives two named rays and a corner', () => {
  const { pieces, corners, frame } = sceneFor(caseProblem('kirches-ex1'));
  expect(pieces.map(({ name, rays }) => [name, rays.map((ray) => ray.map(Math.sign).map(tidy))])).toEqual([
    ['x1 = 0', [[0, 1]]],
    ['x2 = 0', [[1, 0]]],
  ]);
  expect(corners.map(({ at }) => at.map(tidy))).toEqual([[0, 0]]);
  for (const at of [
    [0, 0],
    [0, 1],
    [2, 0],
  ])
    expect(contains(frame, at)).toBe(true);
});

test("a follower's response is shown in the leader's and the follower's variable", () => {
  const scene = sceneFor(problemOf(FOLLOWER), {
    frame: [
      [-1, 3],
      [0, 4],
    ],
  });
  expect(scene.axes).toEqual([0, 1]);
  expect(scene.pieces.map(verticesOf).sort()).toEqual([
    [
      [0, 1],
      [1, 1],
    ],
    [
      [1, 1],
      [2, 2],
    ],
    [
      [2, 2],
      [4, 2],
    ],
  ]);
  expect(scene.corners.map(({ at }) => at.map(tidy)).sort()).toEqual([
    [1, 1],
    [2, 2],
  ]);
});

test.each(['andreani-pair', 'benko-quartic', 'fang-ex3', 'judice-caset-ex1', 'liu-pipa', 'xia-ex2-2-1-kkt'])(
  'the frame of %s is not set by where a solver stops on a flat bottom, nor by a start close to a piece',
  (name) => {
    for (const [from, to] of sceneFor(caseProblem(name)).frame)
      expect(Math.abs(Math.log10(to - from) - 0.5)).toBeLessThan(1);
  },
);

test('a slice holds the hidden variables', () => {
  const { pieces } = sceneFor(caseProblem('fang-ex1'), {
    axes: ['x1', 'x3'],
    slice: true,
    anchor: Float64Array.of(0, 1, 0),
  });
  expect(pieces.map(({ name, shape }) => [name, shape.kind])).toEqual([['x1 = 0', 'curve']]);
  expect(Math.max(...outlineOf(pieces[0].shape)[0].map((at) => at[1]))).toBeCloseTo(0);
});

test('contours lie at their levels, and shading covers what a constraint rules out', () => {
  const problem = caseProblem('nurkanovic-ex3');
  const { contours, borders, section } = sceneFor(problem, { frame: SQUARE, resolution: 140 });
  expect(contours.length).toBeGreaterThan(6);
  for (const { level, lines } of contours)
    for (const at of lines.flat()) expect(measure(problem, pointOver(section, at)).objective).toBeCloseTo(level, 6);
  const [{ excluded }] = borders;
  const shape = { kind: 'region', paths: excluded.map((ring) => ring.map((at) => ({ at }))) };
  expect(distanceToShape(shape, [2, 0], SQUARE)).toBe(0);
  expect(distanceToShape(shape, [0, 1], SQUARE)).toBeGreaterThan(0.1);
});

test.each([
  ['a disc', 'x^2 + y^2 <= 1', Math.PI],
  ['a ring', '1 <= x^2 + y^2 <= 4', 3 * Math.PI],
  ['the shadow of a ball', 'x^2 + y^2 + z^2 <= 4', 4 * Math.PI],
  ['the shadow of a sphere', 'x^2 + y^2 + z^2 = 4', 4 * Math.PI],
  ['two discs', '((x - 2)^2 + y^2 - 0.25) * ((x + 2)^2 + y^2 - 0.25) <= 0', Math.PI / 2],
  ['a notched disc', 'x^2 + y^2 <= 4; s.t. d: min(x, y) <= 0', 3 * Math.PI],
])('%s is traced with its area', (_, rule, area) => {
  const [{ shape }] = sceneFor(problemOf(`var x; var y; var z; s.t. c: ${rule};`), {
    axes: ['x', 'y'],
    frame: SQUARE,
  }).pieces;
  expect(shape.kind).toBe('region');
  expect(areaOf(shape) / area).toBeCloseTo(1, 1.7);
});

test('a circle is a curve, not a disc', () => {
  const [{ shape }] = sceneFor(problemOf('var x; var y; s.t. c: x^2 + y^2 = 1;'), { frame: SQUARE }).pieces;
  expect(shape.kind).toBe('curve');
  for (let angle = 0; angle < 7; angle += 0.1)
    expect(distanceToShape(shape, [Math.cos(angle), Math.sin(angle)], SQUARE)).toBeLessThan(1e-3);
});

test('a curved piece that is one point is drawn as one', () => {
  const { pieces } = sceneFor(caseProblem('nurkanovic-ex1'));
  expect(pieces.map(({ shape }) => shape.kind)).toEqual(['curve', 'point']);
});

test('a model with too many pieces says that some are left out', () => {
  const problem = problemOf('var x{1..9}; var y{1..9}; s.t. c{i in 1..9}: 0 <= x[i] complements y[i] >= 0;');
  expect(sceneFor(problem).notes.join()).toContain('left out');
});

test('a thumbnail draws each piece and none of the names', () => {
  const svg = thumbnailOf(sceneFor(caseProblem('kirches-ex1')), { pieces: ['red', 'blue'] });
  expect(svg.match(/stroke:(red|blue)/g)).toEqual(['stroke:red', 'stroke:blue']);
  expect(svg).not.toMatch(/x1|NaN/);
});

test('the frame of an infeasible model holds the polygon that its pairs rule out', () => {
  const { pieces, frame } = sceneFor(
    problemOf('var x; var y; a: x >= 10; b: y >= 20; c: x + y <= 35; p: 0 <= x complements y >= 0;'),
  );
  expect(pieces).toEqual([]);
  for (const vertex of [
    [10, 20],
    [15, 20],
    [10, 25],
  ])
    expect(contains(frame, vertex)).toBe(true);
});
