import { expect, test } from 'vitest';
import { frameOf, moved, nearestTo, pixelsOf } from './camera.ts';
import { FATE_ORDER, standingOf } from './fates.ts';
import { forestOf, hostOfBest, markOf, NONE } from './forest.ts';
import { layOut, neighbourOf } from './layout.ts';
import { standInFor } from './stand-in.ts';

const mark = (id, parent, more = {}) => ({ id, parent, fate: 'branched', step: id, ...more });
const tree = (count, parentOf) =>
  forestOf(Array.from({ length: count }, (_, id) => mark(id, id ? parentOf(id) : undefined)));
const all = () => true;

test('leaves stand side by side with G = 0 on the left, under the middle of their parent', () => {
  const side = (side, pair = 0) => ({ branch: { pair, side } });
  const forest = forestOf([mark(0), mark(1, 0, side('H')), mark(4, 1), mark(3, 1), mark(2, 0, side('G'))]);
  const layout = layOut(forest, all);
  expect([...layout.x]).toEqual([0.75, 1.5, 2, 1, 0]);
  expect([...layout.depth]).toEqual([0, 1, 2, 2, 1]);
  expect(['up', 'down', 'left', 'right'].map((to) => neighbourOf(forest, layout, 1, to))).toEqual([0, 3, 4, NONE]);
});

test('in an irregular tree no two nodes of a row are nearer than a column, and no edges cross', () => {
  const forest = tree(3000, (id) => Math.floor(id * Math.abs(Math.sin(id))));
  const { order, x, depth, rows } = layOut(forest, all);
  expect(order).toHaveLength(3000);
  for (let row = 1; row < rows; row++) {
    const own = [...order].filter((node) => depth[node] === row).sort((a, b) => x[a] - x[b]);
    const faults = own
      .slice(1)
      .filter((node, k) => x[node] - x[own[k]] < 1 || x[forest.parent[node]] < x[forest.parent[own[k]]]);
    expect(faults).toEqual([]);
  }
});

test('a dive of 50,000 nodes does not overflow the stack', () => {
  expect(
    layOut(
      tree(50_000, (id) => id - 1),
      all,
    ),
  ).toMatchObject({ rows: 50_000, columns: 1 });
});

test('a second root begins a new tree, with its own ids', () => {
  expect([...forestOf([mark(0), mark(1, 0), mark(0), mark(1, 0)]).parent]).toEqual([NONE, 0, NONE, 2]);
});

test('an inner tree folds away, and its host has the fate of the moment', () => {
  const forest = forestOf([
    mark(0, undefined, { fate: 'open' }),
    mark(0, undefined, { within: 0 }),
    mark(1, 0, { within: 0, fate: 'incumbent' }),
    mark(0, undefined, { revises: true }),
    mark(1, 0, { fate: 'dominated' }),
  ]);
  expect([forest.count, forest.inner[0], hostOfBest(forest)]).toEqual([4, 2, 0]);
  expect([...layOut(forest, () => false).order]).toEqual([0, 3]);
  expect(layOut(forest, all).boxes).toEqual([{ left: 0, right: 0, top: 1, bottom: 2 }]);
  const fateAfter = (reached) => [
    FATE_ORDER[standingOf(forest, reached).fates[0]],
    forest.marks[markOf(forest, 0, reached)].fate,
  ];
  expect([fateAfter(3), fateAfter(4)]).toEqual([
    ['open', 'open'],
    ['branched', 'branched'],
  ]);
  expect([...standingOf(forest, 2).ahead]).toEqual([0, 0, 1, 1]);
});

test('a node whose step was thinned away has the piece of the decisions above it', () => {
  const forest = forestOf([
    mark(0),
    mark(1, 0, { branch: { pair: 2, side: 'H' } }),
    mark(7, 1, { branch: { pair: 0, side: 'G' } }),
  ]);
  expect(standInFor(forest, 2, 4)).toMatchObject({ index: 7, piece: 'G?H?' });
});

test('zooming keeps the node under the pointer, and zooming out ends at the whole tree', () => {
  const layout = layOut(
    tree(4095, (id) => (id - 1) >> 1),
    all,
  );
  const size = { width: 600, height: 400 };
  let frame = frameOf(layout, size, 1);
  const at = pixelsOf(layout, frame, 700);
  for (let k = 0; k < 8; k++) frame = frameOf(layout, size, 1, moved(layout, frame, at, at, 1 / 2));
  expect(frame.column).toBeGreaterThan(50);
  expect(nearestTo(layout, frame, at, 1)).toBe(700);
  expect(moved(layout, frame, at, at, 1000)).toBeUndefined();
});
