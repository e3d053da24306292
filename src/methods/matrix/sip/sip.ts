import { COPOSITIVE_TOLERANCE } from '../../../analysis/questions/judge-copositivity.ts';
import { nearestPiece, pieceProgram } from '../../../model/pieces.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import type { CopositiveProgram } from '../../../model/questions/question.ts';
import { standardQpOf, type SimplexForm } from '../../../model/questions/recognise-qp.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { Incumbent } from '../../shared/incumbent.ts';
import { nlp } from '../../shared/nlp.ts';
import type { Table } from '../../steps.ts';
import { copositiveDual, liftingOf } from '../lifting/lifting.ts';
import { orthantProgram } from '../lifting/orthant-program.ts';
import { asPolyhedron, supremum, withoutFreeVariables } from '../shared/standard-form.ts';
import { cuttingPlanes, type SipEnd } from './cutting-planes.ts';
import { separate } from './cuts.ts';
import type { SipOptions } from './method.ts';

const BOXED = 'The bound on y was still active, so the last value is limited by that box.';
const CRAMPED = 'No y within the bound on y is feasible. A larger bound may hold one.';

export function runSip(problem: Problem, options: SipOptions, context: Context): Steps {
  const { question } = problem;
  if (question?.class === 'copositive program') return solveProgram(question, options, context);
  if (question?.class === 'copositivity') return testMatrix(question.M, options, context);
  const simplex = standardQpOf(problem);
  return simplex
    ? solveOnSimplex(simplex, senseFactor(problem), options, context)
    : solveLifting(problem, options, context);
}

function* solveProgram(program: CopositiveProgram, options: SipOptions, context: Context): Steps {
  const show = (x: Vector, bound: number | undefined) => ({ x, bounds: { bound } });
  const { stop, infeasible, cramped, last } = yield* cuttingPlanes(
    program,
    { tau: options.trace || Infinity, show },
    options,
    context,
  );
  if (infeasible) return { stop, infeasible: 'proved' };
  if (!last) return { stop, message: cramped ? CRAMPED : undefined };
  const say = "The LP's duals give a completely positive X, the sum of these weights times uu'.";
  yield { kind: 'bound', phase: 'result', say, table: factorTable(last) };
  const copositive = stop === 'converged' && options.tolerance <= COPOSITIVE_TOLERANCE ? 'weakly' : undefined;
  return { stop, x: last.y, copositive, ...(last.boxed ? { message: BOXED } : { bound: last.value }) };
}

function factorTable({ points, weights }: NonNullable<SipEnd['last']>): Table {
  const rows = dense.supportOf(weights).map((k) => [weights[k], ...points[k]]);
  return { columns: ['weight', ...Array.from(points[0], (_, j) => `u${j + 1}`)], rows };
}

/** With no y at all, one separation is the whole method. */
function* testMatrix(M: dense.Matrix, options: SipOptions, context: Context): Steps {
  const found = yield* separate(M, options.separation, context);
  if (!found) return { stop: context.clock.expired() ? 'time-limit' : 'failed' };
  yield {
    kind: 'iterate',
    phase: 'separation',
    say: "The least x'Mx on the simplex is {value}.",
    values: { value: found.value },
    x: found.u,
  };
  return { stop: 'converged', x: found.u, bound: found.bound };
}

/** max y such that Q - yE is copositive. */
function* solveOnSimplex({ Q, scales }: SimplexForm, sense: number, options: SipOptions, context: Context): Steps {
  const program = { class: 'copositive program', C: Q, A: [dense.mapEntries(Q, () => 1)], b: filled(1, 1) } as const;
  const show = (_: Vector, __: unknown, lower: number) => ({ bounds: { bound: sense * lower } });
  const { stop, lower, newest } = yield* cuttingPlanes(program, { tau: 1, show }, options, context);
  const x = newest?.map((entry, j) => entry * scales[j]);
  if (x) yield { kind: 'iterate', phase: 'result', say: 'The point of the last separation is the minimiser.', x };
  return { stop, x, bound: sense * lower };
}

/** The bound holds whether or not the lifting is exact: each feasible s gives the feasible X = (1, s)(1, s)'. */
function* solveLifting(problem: Problem, options: SipOptions, context: Context): Steps {
  const sense = senseFactor(problem);
  const orthant = orthantProgram(problem, (polyhedron) => withoutFreeVariables(polyhedron, context));
  const reach = orthant.size === 0 ? 0 : supremum(asPolyhedron(orthant), filled(orthant.size, 1), context);
  if (reach === -Infinity) return { stop: 'converged', infeasible: 'proved' };
  const program = copositiveDual(liftingOf(orthant, options.rows), orthant.size);
  const tau = Number.isFinite(reach) ? (1 + reach) ** 2 : Infinity;
  const values = { order: program.C.length, rows: program.b.length };
  yield {
    kind: 'parameter',
    phase: 'lifting',
    say: 'The model lifts to matrices of order {order}, with {rows} equations.',
    values,
  };

  const show = (_: Vector, __: unknown, lower: number) => ({
    bounds: { bound: lower > -Infinity ? sense * lower : undefined },
  });
  const { stop, infeasible, lower, ...end } = yield* cuttingPlanes(program, { tau, show }, options, context);
  if (infeasible)
    return {
      stop: 'stalled',
      message: 'The dual of the lifting is infeasible, so it gives no bound. That proves nothing about the model.',
    };
  if (!end.last) return { stop, message: end.cramped ? CRAMPED : undefined };

  const last = { ...end.last, weights: withOtherOptima(program, end.last) };
  const factors = dense.supportOf(last.weights).filter((k) => last.points[k][0] > 1e-6);
  const points = factors.map((k) => orthant.pointAt(last.points[k].slice(1).map((entry) => entry / last.points[k][0])));
  const weights = Float64Array.from(factors, (k) => last.weights[k] * last.points[k][0] ** 2);
  yield {
    kind: 'bound',
    phase: 'factors',
    values: { value: sense * last.value, factors: factors.length },
    say: 'The lifting has the value {value}. Its factors give {factors} weighted points, whose mean need not be feasible.',
    table: factorTable(last),
    exhibits: [{ kind: 'mixture', points, weights }],
  };
  const incumbent = new Incumbent(problem);
  for (const x of points) {
    const polished = yield* nlp(pieceProgram(problem, nearestPiece(problem, x)), { x }, context, {
      iterationLimit: 200,
    });
    if (polished.status === 'diverged' || !incumbent.offer(polished.x)) continue;
    yield {
      kind: 'iterate',
      phase: 'recovery',
      say: 'Polished, a factor gives a feasible point.',
      x: polished.x,
      bounds: { incumbent: incumbent.objective },
    };
  }
  const notes = [
    last.boxed && `${BOXED}${tau < Infinity ? ' The bound on the model holds all the same.' : ''}`,
    lower === -Infinity &&
      tau === Infinity &&
      'The linear rows are unbounded, so the value of the lifting is an estimate and no bound.',
  ];
  return { stop, x: incumbent.x, bound: sense * lower, message: notes.filter(Boolean).join(' ') || undefined };
}

/** The LP's duals are a vertex. A known point that is an optimal X all by itself is mixed in, so that every optimum shows. */
function withOtherOptima(
  { C, A, b }: CopositiveProgram,
  { points, weights, value }: NonNullable<SipEnd['last']>,
): Vector {
  const meets = (u: Vector, X: dense.Matrix, wanted: number) =>
    Math.abs(dense.quadraticForm(X, u) / u[0] ** 2 - wanted) <= 1e-9 * (1 + Math.abs(wanted));
  const isOther = points.map((u, k) => weights[k] < 1e-9 && meets(u, C, value) && A.every((X, i) => meets(u, X, b[i])));
  const shares = 1 + isOther.filter(Boolean).length;
  return weights.map((weight, k) => (isOther[k] ? 1 / points[k][0] ** 2 : weight) / shares);
}
