import { slackForm } from '../../../model/forms/slack.ts';
import type { Bounded, Problem } from '../../../model/problem.ts';
import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import { isStatedInFull } from '../../../model/questions/state.ts';
import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';
import { highestDegree, liftingRefusal } from '../lifting/refusal.ts';

const options = {
  cuts: {
    type: 'choice',
    default: 'hybrid',
    choices: ['hybrid', 'basic', 'comb', 'lp'],
    label: 'Cuts',
    help: 'Besides the most violated point: none, combinations of known points, an LP on the last support, or both.',
  },
  start: {
    type: 'choice',
    default: 'vertices',
    choices: ['vertices', 'grid', 'grid-only'],
    label: 'First points',
    help: 'The unit vectors; a grid on the simplex; or ever finer grids with no cuts at all, as a baseline.',
  },
  grid: {
    type: 'integer',
    default: 0,
    min: 0,
    max: 200,
    label: 'Grid r',
    help: 'The grid has all points with denominators up to r + 2.',
  },
  radius: {
    type: 'number',
    default: 0,
    min: 0,
    max: 1e9,
    label: 'Bound on y',
    help: 'Holds every |y_i| below this. 0 starts at 100 times the data and widens while the value moves.',
  },
  tolerance: {
    type: 'number',
    default: 1e-6,
    min: 1e-9,
    max: 1,
    label: 'Tolerance ε',
    help: "It stops when u'S(y)u > −ε on the whole simplex.",
  },
  rounds: { type: 'integer', default: 2000, min: 1, max: 1e9, label: 'Rounds', help: 'The most master LPs.' },
  separation: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'faces', 'milp'],
    label: 'Separation',
    help: 'The standard QP is solved face by face, or by qp-milp. Automatic takes faces up to order 14.',
  },
  rows: {
    type: 'choice',
    default: 'moments',
    choices: ['moments', 'power'],
    label: 'Linear rows',
    help: "A model's linear row is lifted to its two moments, or squared into one row.",
  },
  trace: {
    type: 'number',
    default: 0,
    min: 0,
    max: 1e12,
    label: 'Trace bound τ',
    help: 'For a copositive program, a known bound on the sum of the entries of X, which gives a lower bound to show. 0 is none.',
  },
  order: {
    type: 'integer',
    default: 12,
    min: 1,
    max: 1000,
    label: 'Largest order',
    help: 'A model whose lifted matrices are larger is refused.',
  },
} as const;

export type SipOptions = OptionsOf<typeof options>;

/** One row for the constant, each variable (two if it is free) and each slack. */
function liftedOrder(problem: Problem): number {
  const { variables, constraints } = slackForm(problem);
  const ends = ({ lower, upper }: Bounded) => (lower === upper ? 0 : [lower, upper].filter(Number.isFinite).length);
  return [...variables.map((v) => (v.lower === v.upper ? 0 : ends(v) || 2)), ...constraints.map(ends)].reduce(
    (a, b) => a + b,
    1,
  );
}

export const copositiveSip = defineMethod({
  id: 'copositive-sip',
  title: 'Copositive cutting planes',
  summary: 'Solves a copositive program, or the lifting of a small quadratic model, by LPs and standard QPs in turn.',
  family: 'matrix',
  source: 'Xia 2019',
  options,
  refusal(problem, { order }) {
    if (!isStatedInFull(problem) || standardQpOf(problem)) return undefined;
    const refusal = liftingRefusal(problem);
    if (refusal) return refusal;
    if (highestDegree(problem) > 2) return 'Only a model of degree 2 lifts to matrices.';
    const size = liftedOrder(problem);
    return size > order ? `Its lifted matrices have order ${size}, and the limit is ${order}.` : undefined;
  },
  needsHighs: (problem, { separation, order }) =>
    separation === 'milp' ||
    order > 14 ||
    (problem.question?.class === 'copositive program' ? problem.question.C : problem.variables).length > 14,
  load: async () => (await import('./sip.ts')).runSip,
});
