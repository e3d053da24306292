import { isDenseQp } from '../../../model/questions/recognise-qp.ts';
import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

export const QP_MILP_OPTIONS = {
  dualBound: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'lp', 'printed', 'hoffman'],
    label: 'Bound on multipliers',
    help: "By formula on a simplex or a box and by LP elsewhere; always by LP; by the LP as the thesis prints it, which can be unbounded; or by Hoffman's constant, for tiny problems.",
  },
  componentwise: {
    type: 'switch',
    default: false,
    label: 'Componentwise bound',
    help: 'On a simplex or a box, bound each multiplier by itself, which is tighter than bounding their sum.',
  },
  sumRow: {
    type: 'switch',
    default: false,
    label: 'Bound the sum',
    help: 'Add the row that bounds the sum of the multipliers, where a formula gives one.',
  },
  cuts: {
    type: 'switch',
    default: false,
    label: 'Concavity cuts',
    help: 'On a box, a concave variable sits at a bound. On a simplex, the two ends of a concave edge are not both used.',
  },
  unbounded: {
    type: 'switch',
    default: false,
    label: 'Take unbounded sets',
    help: 'The thesis refuses an unbounded feasible set. This bounds it by the objective if it can, and otherwise tests its rays and branches on the pairs of the KKT conditions.',
  },
  shrink: {
    type: 'number',
    default: 1,
    min: 0,
    max: 1,
    label: 'Shrink the bound',
    help: 'Multiplies the proved bound on the multipliers. Below 1 it is a guess that can cut off the optimum, and nothing is proved.',
  },
} as const;

export type QpMilpOptions = OptionsOf<typeof QP_MILP_OPTIONS>;

/** The settings for a caller that only wants the answer. */
export const FASTEST: QpMilpOptions = {
  dualBound: 'automatic',
  componentwise: true,
  sumRow: false,
  cuts: true,
  unbounded: true,
  shrink: 1,
};

export const qpMilp = defineMethod({
  id: 'qp-milp',
  title: 'Nonconvex QP as a MILP',
  summary: 'Minimises over all KKT points of a bounded QP, with a big-M that is proved to keep the optimum.',
  family: 'matrix',
  source: 'Xia, Vera and Zuluaga, in Xia 2019',
  options: QP_MILP_OPTIONS,
  refusal: (problem) =>
    isDenseQp(problem)
      ? undefined
      : 'It is for a quadratic objective under linear constraints, with no pairs or integers.',
  needsHighs: ({ variables }) => variables.length > 4,
  load: async () => (await import('./qp-milp.ts')).runQpMilp,
});
