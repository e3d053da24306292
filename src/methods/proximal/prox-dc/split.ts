import { constant, square, sum, variable, type Expression } from '../../../model/expression.ts';
import { leastEigenvalue } from '../../../numerics/dense/spectral.ts';
import { DisjointSets } from '../../../numerics/disjoint-sets.ts';
import { isPositiveSemidefinite } from '../../../numerics/semidefinite.ts';
import { forEachEntry, MatrixBuilder, type SparseMatrix } from '../../../numerics/sparse.ts';
import { hessianOf, partsOf } from './convexity.ts';

/** A larger block is shifted by Gershgorin's bound, as its eigenvalues would take too long. */
const LARGEST_DENSE_BLOCK = 2000;

/** body = g - h with g and h convex. Each indefinite block of the quadratic part is shifted by its least eigenvalue, (7.2). */
export function differenceOfConvex(body: Expression): { g: Expression; h: Expression } {
  const { quadratic, convex, concave } = partsOf(body) ?? {
    quadratic: body,
    convex: constant(0),
    concave: constant(0),
  };
  const shifts = blocksOf(hessianOf(quadratic)).map(({ members, lower }) =>
    sum(
      members.map((j) => square(variable(j))),
      members.map(() => 0).fill(shiftFor(lower) / 2),
    ),
  );
  return { g: sum([quadratic, convex, ...shifts]), h: sum([concave, ...shifts]) };
}

function shiftFor(lower: SparseMatrix): number {
  if (isPositiveSemidefinite(lower)) return 0;
  if (lower.rows > LARGEST_DENSE_BLOCK) {
    const deficits = new Float64Array(lower.rows);
    forEachEntry(lower, (i, j, value) => {
      if (i === j) deficits[i] -= value;
      else for (const k of [i, j]) deficits[k] += Math.abs(value);
    });
    return deficits.reduce((most, deficit) => Math.max(most, deficit), 0);
  }
  const dense = Array.from({ length: lower.rows }, () => new Float64Array(lower.rows));
  forEachEntry(lower, (i, j, value) => (dense[i][j] = dense[j][i] = value));
  return Math.max(0, -leastEigenvalue(dense));
}

/** The diagonal blocks of a symmetric matrix, each with its variables in rising order. */
function blocksOf(lower: SparseMatrix): { members: number[]; lower: SparseMatrix }[] {
  const sets = new DisjointSets(lower.rows);
  forEachEntry(lower, (i, j, value) => value !== 0 && sets.join(i, j));
  const blocks = new Map<number, { members: number[]; entries: MatrixBuilder }>();
  const ranks = new Int32Array(lower.rows);
  for (let j = 0; j < lower.rows; j++) {
    const block = blocks.get(sets.root(j)) ?? { members: [], entries: new MatrixBuilder() };
    blocks.set(sets.root(j), block);
    ranks[j] = block.members.push(j) - 1;
  }
  const used = new Set<number>();
  forEachEntry(lower, (i, j, value) => {
    if (value === 0) return;
    used.add(sets.root(i));
    blocks.get(sets.root(i))?.entries.add(ranks[i], ranks[j], value);
  });
  return [...blocks].flatMap(([key, { members, entries }]) =>
    used.has(key) ? [{ members, lower: entries.build(members.length, members.length) }] : [],
  );
}
