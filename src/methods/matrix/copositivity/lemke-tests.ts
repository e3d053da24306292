import { graphOf } from '../../../model/questions/graph.ts';
import { mapEntries, range, type Matrix } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { lemke } from '../../shared/lemke.ts';
import { listed, LONGEST_LISTED } from '../exhibits.ts';
import { kktLcp, shownOnSimplex, type Ladder } from './ladder.ts';

/** A path can be exponentially long, and there are n more to try. */
const pivotLimitFor = (n: number) => 100 + 5 * n;

/** Step 1. Only from the trivial basis does a ray prove anything by itself, so every ray's direction is checked on M. */
export function* testByRays(ladder: Ladder, context: Context, M: Matrix = ladder.M, test = 'Rays'): Steps<void> {
  const n = M.length;
  const names = (i: number) => [`x${i + 1}`, `w${i + 1}`] as const;
  for (const basis of [
    [],
    ...range(n)
      .filter((i) => M[i][i] !== 0)
      .map((i) => [i]),
  ]) {
    if (context.clock.expired()) return;
    const say =
      basis.length === 0 ? "Lemke's method on w = Mx − e, from x = 0." : 'Again, with x{index} in the first basis.';
    yield { kind: 'parameter', phase: test, say, values: basis.length > 0 ? { index: basis[0] + 1 } : {} };
    const settings = { basis, names, phase: test, pivotLimit: pivotLimitFor(n), pointAt: shownOnSimplex };
    const { direction, pivots, tableau } = yield* lemke({ M, q: filled(n, -1) }, settings, context);
    tableau.dispose();
    const ray = direction && ladder.offer(direction);
    if (!ray) continue;
    const values = { pivots, value: ray.value, direction: n <= LONGEST_LISTED ? listed(ray.x) : 'r' };
    if (ray.sign <= 0) {
      const conclusion = ray.sign < 0 ? 'not copositive' : 'not strictly copositive';
      return yield ladder.rung(
        test,
        `After {pivots} pivots the ray points along {direction}, where x'Mx = {value}: M is ${conclusion}.`,
        values,
      );
    }
    yield {
      kind: 'iterate',
      phase: test,
      say: "This ray is rejected: along {direction}, x'Mx = {value} is positive, so it proves nothing.",
      values,
      x: ray.x,
    };
  }
  yield ladder.rung(test, 'No path ends on a ray that proves anything.');
}

/** Lemma 6: a direction in which M + beta H vanishes is one in which M is negative. H is E - A for a graph. */
export function testByShift(ladder: Ladder, beta: number, context: Context): Steps<void> {
  const graph = graphOf(ladder.M);
  const shifted = mapEntries(ladder.M, (entry, i, j) => {
    if (graph) return graph.joined(i, j) ? entry : entry + beta * Math.abs(graph.low);
    return i === j ? entry * (1 + beta) : entry;
  });
  return testByRays(ladder, context, shifted, 'Shift');
}

/** Procedure 2. A solution is a KKT point with x'Mx = -mu; rays say nothing. */
export function* testByKktPaths(ladder: Ladder, context: Context): Steps<void> {
  const n = ladder.M.length;
  const lcp = kktLcp(ladder.M);
  const phase = 'Lemke';
  const pointAt = (z: Vector) => shownOnSimplex(z.slice(0, n));
  let solved = false;
  for (const basis of [[], ...range(n).map((i) => [i, n])]) {
    if (context.clock.expired()) return;
    const say =
      basis.length === 0
        ? "Lemke's method on the KKT conditions, from x = 0."
        : 'Again, from vertex {index} of the simplex.';
    yield { kind: 'parameter', phase, say, values: basis.length > 0 ? { index: basis[0] + 1 } : {} };
    const { end, z, pivots, tableau } = yield* lemke(
      lcp,
      { basis, names: lcp.names, phase, pivotLimit: pivotLimitFor(n), pointAt },
      context,
    );
    tableau.dispose();
    const found = end === 'solution' ? ladder.offer(z.slice(0, n)) : undefined;
    solved ||= found?.sign === 0;
    if (found && found.sign < 0)
      return yield ladder.rung(phase, "After {pivots} pivots there is a solution with μ = {mu}, and x'Mx = −μ.", {
        pivots,
        mu: z[n],
      });
  }
  yield ladder.rung(
    phase,
    solved
      ? 'Every solution found has μ = 0: M is not strictly copositive.'
      : 'No path ends at a solution, which is inconclusive.',
  );
}
