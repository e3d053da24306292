import { compile } from '../../../model/derivatives/compile.ts';
import {
  difference,
  product,
  quotient,
  scaled,
  square,
  sum,
  variable,
  type Expression,
} from '../../../model/expression.ts';
import { objectiveWeights } from '../../../model/pieces.ts';
import type { NonlinearProgram } from '../../../model/programs.ts';
import { axesOf, blocksOf } from '../../../model/questions/cones.ts';
import { rayleigh } from '../../../model/questions/pencil.ts';
import type { SocEicp } from '../../../model/questions/question.ts';
import { range, times, type Matrix } from '../../../numerics/dense/matrix.ts';
import { addScaled, filled, type Vector } from '../../../numerics/vector.ts';
import { atLeast, atMost, equalTo, termsFrom, type Row } from '../../shared/rows.ts';

export interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
}

/** Where each block of variables begins. NLP2 stops before z. */
export const columnsFor = (n: number) => ({ x: 0, y: n, w: 2 * n, lambda: 3 * n, z: 3 * n + 1, end: 4 * n + 1 });

const block = (first: number, n: number) => range(n).map((j) => variable(first + j));

export const formOf = (X: Matrix, x: Expression[]): Expression => sum(X.map((row, i) => product(x[i], sum(x, row))));

/** The variables of NLP3 that go with x. */
export function liftedStart(question: SocEicp, x: Vector): Vector {
  const lambda = rayleigh(question, x);
  const y = x.map((entry) => lambda * entry);
  const w = addScaled(times(question.B, y), -1, times(question.A, x));
  return Float64Array.from([...x, ...y, ...w, lambda, ...x.map((entry, j) => entry * w[j])]);
}

/** The rows are the objective, the linear rows in order, and the squared cone rows of the blocks that begin at `inCones`. */
export function coneProgram(
  objective: Expression,
  rows: readonly Row[],
  box: Box,
  sizes: readonly number[],
  inCones: number[],
): NonlinearProgram {
  const columns = block(0, box.lower.length);
  const cones = inCones.flatMap((first) =>
    blocksOf(sizes).flatMap(({ from, to }) => {
      const [axis, ...rest] = columns.slice(first + from, first + to);
      if (rest.length === 1) return [sum([axis, rest[0]]), difference(axis, rest[0])];
      return rest.length > 0 ? [difference(square(axis), sum(rest.map(square)))] : [];
    }),
  );
  const linear = rows.map(({ indices, values }) =>
    sum(
      Array.from(indices, (j) => columns[j]),
      values,
    ),
  );
  const functions = compile([objective, ...linear, ...cones], columns.length);
  return {
    ...box,
    functions,
    weights: objectiveWeights(functions.count),
    rowLower: Float64Array.from([-Infinity, ...rows.map(({ lower }) => lower), ...cones.map(() => 0)]),
    rowUpper: Float64Array.from([Infinity, ...rows.map(({ upper }) => upper), ...cones.map(() => Infinity)]),
  };
}

const aboveAxes = (axes: Vector) => axes.map((isAxis) => (isAxis ? 0 : -Infinity));

/** NLP1: max x'Ax / x'Bx. */
export function rayleighProgram({ A, B, cones }: SocEicp): NonlinearProgram {
  const [x, axes] = [block(0, A.length), axesOf(cones)];
  const box = { lower: aboveAxes(axes), upper: filled(A.length, Infinity) };
  return coneProgram(
    scaled(-1, quotient(formOf(A, x), formOf(B, x))),
    [equalTo(termsFrom(0, axes), 1)],
    box,
    cones,
    [0],
  );
}

/** e'x = 1, e'y = lambda and w = By - Ax, in that order. */
export function definingRows({ A, B, cones }: SocEicp): Row[] {
  const [at, axes] = [columnsFor(A.length), axesOf(cones)];
  return [
    equalTo(termsFrom(at.x, axes), 1),
    equalTo([...termsFrom(at.y, axes), [at.lambda, -1]], 0),
    ...A.map((row, i) => equalTo([...termsFrom(at.y, B[i]), ...termsFrom(at.x, row, -1), [at.w + i, -1]], 0)),
  ];
}

function products(n: number) {
  const at = columnsFor(n);
  const [x, y, w] = [block(at.x, n), block(at.y, n), block(at.w, n)];
  const yGaps = y.map((entry, j) => square(difference(entry, product(variable(at.lambda), x[j]))));
  return { yGaps, xw: x.map((entry, j) => product(entry, w[j])) };
}

/** NLP2: min |y - lambda x|^2 + (x'w)^2. */
export function gapProgram(question: SocEicp): NonlinearProgram {
  const n = question.A.length;
  const [at, { yGaps, xw }] = [columnsFor(n), products(n)];
  const box = { lower: filled(at.z, -Infinity), upper: filled(at.z, Infinity) };
  for (const first of [at.x, at.w]) box.lower.set(aboveAxes(axesOf(question.cones)), first);
  return coneProgram(sum([...yGaps, square(sum(xw))]), definingRows(question), box, question.cones, [at.x, at.w]);
}

/** The linear rows of NLP3 in a box, with McCormick's four for each y_j = x_j lambda and each z_j = x_j w_j. */
export function rltRows(question: SocEicp, { lower, upper }: Box, perCone: boolean): Row[] {
  const n = question.A.length;
  const at = columnsFor(n);
  const envelope = (result: number, a: number, b: number): Row[] =>
    [lower, upper].flatMap((forA) =>
      [lower, upper].map((forB) =>
        (forA === forB ? atLeast : atMost)(
          [
            [result, 1],
            [a, -forB[b]],
            [b, -forA[a]],
          ],
          -forA[a] * forB[b],
        ),
      ),
    );
  return [
    ...definingRows(question),
    ...blocksOf(perCone ? question.cones : [n]).map(({ from, to }) =>
      equalTo(termsFrom(at.z + from, filled(to - from, 1)), 0),
    ),
    ...range(n).flatMap((j) => [...envelope(at.y + j, j, at.lambda), ...envelope(at.z + j, j, at.w + j)]),
  ];
}

/** NLP3: min |y - lambda x|^2 + sum (z_j - x_j w_j)^2. */
export function rltProgram(question: SocEicp, box: Box, rows: readonly Row[]): NonlinearProgram {
  const n = question.A.length;
  const [at, { yGaps, xw }] = [columnsFor(n), products(n)];
  const zGaps = xw.map((term, j) => square(difference(variable(at.z + j), term)));
  return coneProgram(sum([...yGaps, ...zGaps]), rows, box, question.cones, [at.x, at.w]);
}
