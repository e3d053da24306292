import { leastCurvature } from '../../../analysis/questions/cone-curvature.ts';
import { searchTree, type Expansion } from '../../../engines/tree-search.ts';
import { finish, type Work } from '../../../numerics/clock.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { addScaled, filled, norm1, normInf, type Vector } from '../../../numerics/vector.ts';
import { boundedForm } from '../qp/bounded-qp.ts';
import { FASTEST } from '../qp/method.ts';
import { minimiseBounded } from '../qp/qp-milp.ts';
import { asPolyhedron, programOver, supremum, type LpTools, type Orthant } from '../shared/standard-form.ts';
import type { OrthantProgram, PolynomialRow } from './orthant-program.ts';
import { degreeOf, partOfDegree, valueOf, type Polynomial } from './polynomial.ts';
import { tensorAsMatrix, tensorOf } from './tensor.ts';

export interface Hypothesis {
  readonly state: 'proved' | 'violated' | 'unknown';
  readonly reason: string;
  /** The point or the direction, in s, that violates it. */
  readonly witness?: Vector;
}

const proved = (reason: string): Hypothesis => ({ state: 'proved', reason });

const sizeOf = (p: Polynomial) => normInf(Float64Array.from(p.values()));

/** (i): each h keeps one sign on L = {s >= 0: As = b}. Which sign is immaterial, as h = 0 is also -h = 0. */
export function* signHypothesis(program: OrthantProgram, tools: LpTools): Work<Hypothesis> {
  if (program.rows.length === 0) return proved('There is no nonlinear row.');
  const doubtful = program.rows.filter(({ oneSigned }) => !oneSigned);
  if (doubtful.length === 0)
    return proved('Each is a product of nonnegative factors, an even power, or a sum of such.');
  const samples = samplesOf(program, tools);
  let open: PolynomialRow | undefined;
  for (const row of doubtful) {
    const extremes = degreeOf(row.h) <= 2 ? [1, -1].map((sign) => quadraticMinimum(program, row.h, sign, tools)) : [];
    const zero = TOLERANCE.lp * sizeOf(row.h);
    if (extremes.some((found) => (found?.bound ?? -Infinity) >= -zero)) continue;
    const points = [...extremes.flatMap((found) => (found?.x ? [found.x] : [])), ...samples];
    const values = points.map((s) => valueOf(row.h, s));
    const [lowest, highest] = [Math.min(...values), Math.max(...values)];
    if (lowest < -1e3 * zero && highest > 1e3 * zero) {
      const reason = `${row.name} changes sign on the linear feasible set: it is ${formatNumber(lowest)} at one point and ${formatNumber(highest)} at another.`;
      return { state: 'violated', reason, witness: points[values.indexOf(lowest)] };
    }
    open ??= row;
    yield;
  }
  if (open)
    return { state: 'unknown', reason: `${open.name} was neither shown to keep its sign nor seen to change it.` };
  return proved('Each keeps its sign, by its form or by a global minimisation.');
}

function quadraticMinimum(program: Orthant, h: Polynomial, sign: number, tools: LpTools) {
  const [top, ...rest] = tensorAsMatrix(tensorOf(h, 2), program.size + 1);
  const tail = (row: Vector) => row.slice(1).map((entry) => 2 * sign * entry);
  const qp = finish(
    boundedForm({ ...asPolyhedron(program), H: rest.map(tail), f: tail(top), constant: sign * top[0] }, tools),
  );
  return 'obstacle' in qp ? undefined : finish(minimiseBounded(qp, FASTEST, tools));
}

/** Vertices of the set cut off at a few sizes, and points between them. */
function samplesOf(orthant: Orthant, { engines, clock }: LpTools): Vector[] {
  const random = seededRandom(1);
  const vertices = dense.range(24).flatMap((k) => {
    const upper = filled(orthant.size, (1 + norm1(orthant.b)) * 10 ** (k % 3));
    const lp = engines.solveLp(
      programOver(
        { ...asPolyhedron(orthant), upper },
        upper.map(() => random.normal()),
      ),
      clock,
    );
    return lp.status === 'optimal' ? [lp.x] : [];
  });
  return [
    ...vertices,
    ...vertices.flatMap((a, k) => vertices.slice(0, k).map((b) => addScaled(a, random.uniform(), addScaled(b, -1, a)))),
  ];
}

/** (ii): the top-degree part of q is nonnegative on the recession directions of L where those of all h vanish. */
export function* recessionHypothesis(program: OrthantProgram, tools: LpTools): Work<Hypothesis> {
  const { A, size, degree, rows } = program;
  const top = partOfDegree(program.q, degree);
  if (top.size === 0) return proved(`The objective has no part of degree ${degree}.`);
  if (supremum(asPolyhedron(program), filled(size, 1), tools) < Infinity)
    return proved('The linear feasible set is bounded.');
  if ([...top.values()].every((coefficient) => coefficient > 0))
    return proved(`The objective's part of degree ${degree} has no negative coefficient.`);

  const zero = TOLERANCE.lp * sizeOf(top);
  const refutes = (v: Vector) =>
    valueOf(top, v) < -1e3 * zero &&
    rows.every(({ h }) => Math.abs(valueOf(partOfDegree(h, degree), v)) <= 1e-12 * sizeOf(h));
  const unknown: Hypothesis = {
    state: 'unknown',
    reason: 'No direction was found that violates it, and none was ruled out.',
  };
  const violated = (v: Vector): Hypothesis => {
    const reason = 'The objective bends downwards along a direction that the leading parts of all rows allow.';
    return { state: 'violated', reason, witness: v.map((entry) => (entry < 1e-12 ? 0 : entry / normInf(v))) };
  };
  if (degree > 2) {
    const directions = { A: [...A, filled(size, 1)], b: dense.unitVector(A.length + 1, A.length), size };
    const found = samplesOf(directions, tools).find(refutes);
    return found ? violated(found) : unknown;
  }

  const Q = tensorAsMatrix(tensorOf(top, 2), size + 1)
    .slice(1)
    .map((row) => row.slice(1));
  let witness: Vector | undefined;
  function* expand({ state: zeros }: { state: number[] }): Work<Expansion<number[]>> {
    const cone = { equal: [...A, ...zeros.map((j) => dense.unitVector(size, j))], nonnegative: dense.identity(size) };
    const { bound, least } = yield* leastCurvature(Q, cone, { clock: tools.clock, enough: -zero });
    if (bound >= -zero) return { fate: 'closed' };
    if (!least) return { fate: 'unsettled' };
    if (refutes(least.direction)) witness = least.direction;
    if (witness) return { fate: 'answered' };
    const broken = rows.find(
      ({ members }) => members?.length === 2 && members.every((j) => least.direction[j] > TOLERANCE.lp),
    );
    return broken?.members
      ? { fate: 'branched', children: broken.members.map((j) => [...zeros, j]) }
      : { fate: 'unsettled' };
  }
  const { end } = yield* searchTree<number[], undefined>({ root: [], order: 'depth', expand, clock: tools.clock });
  if (witness) return violated(witness);
  return end === 'exhausted'
    ? proved('The objective has no negative curvature on the recession cone of any piece.')
    : unknown;
}
