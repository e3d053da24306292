import { BiactiveError } from '../../../model/errors.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { qpOf, type QpForm } from '../../../model/questions/recognise-qp.ts';
import { mapEntries, type Matrix } from '../../../numerics/dense/matrix.ts';
import { dot, filled, normInf } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { exhibitsIf } from '../exhibits.ts';
import { recognised } from '../shared/recognised.ts';
import { asPolyhedron, programOver, type LpTools } from '../shared/standard-form.ts';
import { boundedForm, multiplierUnit, onUnitBox, qpValue, type BoundedQp } from './bounded-qp.ts';
import { boundByHoffman, boundByLp, boxBound, simplexBound, type DualBound } from './dual-bounds.ts';
import { closeGap } from './close-gap.ts';
import { kktMilp } from './kkt-milp.ts';
import { withinLevelSet } from './level-set.ts';
import type { QpMilpOptions } from './method.ts';
import { solveKktMilp } from './solve-milp.ts';
import { minimiseUnbounded } from './unbounded.ts';

export function* runQpMilp(problem: Problem, options: QpMilpOptions, context: Context): Steps {
  const qp = yield* boundedForm(recognised(qpOf(problem)), context);
  const sense = senseFactor(problem);
  const failed = () => ({ stop: context.clock.expired() ? 'time-limit' : 'failed' }) as const;
  function* byMilp(bounded: BoundedQp): Steps {
    const found = yield* minimiseBounded(bounded, options, context, sense);
    const { bound, ...outcome } = options.shrink < 1 ? found : yield* closeGap(problem, found, context);
    return { ...outcome, bound: bound === undefined ? undefined : sense * bound };
  }
  if (!('obstacle' in qp)) return yield* byMilp(qp);
  if (qp.obstacle === 'infeasible') return { stop: 'converged', infeasible: 'proved' };
  if (qp.obstacle !== 'unbounded') return failed();
  if (!options.unbounded) throw unboundedIn(problem, qp.variable);

  context.count('lps');
  const vertex = context.engines.solveLp(programOver(asPolyhedron(qp.qp), filled(qp.qp.size, 1)), context.clock);
  if (vertex.status !== 'optimal') return failed();
  const cut = yield* withinLevelSet(qp.qp, vertex.x, context);
  yield {
    kind: 'bound',
    phase: 'primal bounds',
    say: `{variable} is unbounded on the feasible set, ${cut ? 'but the objective worsens with it: one more row bounds the set and keeps every optimum' : 'so no big-M can be derived'}.`,
    values: { variable: problem.variables[qp.variable].name },
  };
  return yield* cut ? byMilp(cut) : minimiseUnbounded(qp.qp, vertex.x, sense, context);
}

const unboundedIn = ({ variables }: Problem, variable: number): BiactiveError =>
  new BiactiveError(
    'unsupported',
    `qp-milp does not take this model. It needs a bounded feasible set, and ${variables[variable].name} is unbounded on this one. The method global takes it.`,
    variables[variable].place,
  );

/** `sense` only turns the values that the steps show. */
export function* minimiseBounded(given: BoundedQp, options: QpMilpOptions, tools: LpTools, sense = 1): Steps {
  const { clock } = tools;
  yield {
    kind: 'bound',
    phase: 'primal bounds',
    values: { structure: given.structure, variables: given.size, rows: given.A.length, U: normInf(given.U) },
    say: `The feasible set is a ${given.structure === 'general' ? 'polytope' : '{structure}'}. In standard form no variable exceeds U = {U}.`,
    exhibits: exhibitsIf(given.size, () => [
      { kind: 'bars', title: 'Bounds on the variables', series: { U: given.U } },
    ]),
  };
  const derived = yield* deriveBound(given, options, tools);
  if (!derived)
    return { stop: clock.expired() ? 'time-limit' : 'failed', message: 'No bound on the multipliers was found.' };
  const { qp, dual } = derived;
  const n = qp.size;
  if (n === 0) return { stop: 'converged', x: qp.restore(filled(0, 0)), bound: qp.constant };
  const guessed = options.shrink < 1;
  const V = dual.V.map((most) => options.shrink * most);
  yield {
    kind: 'bound',
    phase: 'dual bounds',
    values: { V: normInf(V), formula: dual.formula },
    say: guessed
      ? 'The multipliers are held below V = {V}, which is only a guess.'
      : 'Some optimal multipliers are at most V = {V}, by {formula}.',
    exhibits: exhibitsIf(n, () => [{ kind: 'bars', title: 'Bounds on the multipliers', series: { V } }]),
  };

  const { best, least, complete } = yield* solveKktMilp(
    qp,
    kktMilp(qp, { ...dual, V }, options),
    tools,
    (incumbent, bound) => ({
      incumbent: Number.isFinite(incumbent) ? sense * incumbent : undefined,
      bound: Number.isFinite(bound) && !guessed ? sense * bound : undefined,
    }),
  );
  const lost = 'With this V the MILP has no point: the guess has cut off every KKT point.';
  if (!best)
    return { stop: clock.expired() ? 'time-limit' : 'failed', message: guessed && complete ? lost : undefined };

  const s = best.x.slice(0, n).map((entry) => Math.max(entry, 0));
  const lam = best.x.slice(n, 2 * n).map((entry) => multiplierUnit(qp) * entry);
  const [linear, quadratic] = [best.objective + qp.constant, qpValue(qp, s)];
  const bound = guessed || least === -Infinity ? undefined : Math.min(least, quadratic);
  const x = qp.restore(s);
  yield {
    kind: 'iterate',
    phase: 'result',
    x,
    bounds: { incumbent: sense * quadratic, bound: bound === undefined ? undefined : sense * bound },
    say: "The MILP's best KKT point has the linear objective {linear} and the quadratic one {quadratic}.",
    values: { linear: sense * linear, quadratic: sense * quadratic, gap: dot(s, lam) },
    exhibits: exhibitsIf(n, () => {
      const series = {
        'x / U': s.map((entry, j) => entry / (qp.U[j] || 1)),
        'λ / V': lam.map((entry, j) => entry / (V[j] || 1)),
      };
      return [{ kind: 'bars', title: 'The support, and how much of V is used', series }];
    }),
  };
  const message = guessed ? 'V was shrunk below its proved value, so a better point may have been cut off.' : undefined;
  return { stop: complete ? 'converged' : clock.expired() ? 'time-limit' : 'stalled', x, bound, message };
}

/** The bound on the multipliers, with the scaling of the QP that it belongs to. */
export function* deriveBound(
  qp: BoundedQp,
  options: QpMilpOptions,
  tools: LpTools,
): Steps<{ qp: BoundedQp; dual: DualBound } | undefined> {
  const { dualBound, componentwise } = options;
  if (dualBound === 'automatic' && qp.structure !== 'general')
    return { qp, dual: (qp.structure === 'simplex' ? simplexBound : boxBound)(qp, componentwise) };
  if (dualBound === 'printed') {
    const dual = yield* boundByLp(qp, true, tools);
    if (dual !== 'unbounded') return dual && { qp, dual };
    const say =
      'As printed, the LP for the multipliers is unbounded. The variables that are always 0 are deleted, which makes it finite.';
    yield { kind: 'bound', phase: 'dual bounds', say };
  }
  const scaled = onUnitBox(qp);
  const dual = dualBound === 'hoffman' ? yield* boundByHoffman(scaled) : yield* boundByLp(scaled, false, tools);
  return typeof dual === 'object'
    ? { qp: scaled.size === qp.size ? scaled : { ...scaled, structure: 'general' }, dual }
    : undefined;
}

export const simplexQp = (Q: Matrix): QpForm => ({
  H: mapEntries(Q, (entry) => 2 * entry),
  f: filled(Q.length, 0),
  constant: 0,
  lower: filled(Q.length, 0),
  upper: filled(Q.length, Infinity),
  rows: [{ a: filled(Q.length, 1), lower: 1, upper: 1 }],
});
