import { standardQpOf } from '../../../model/questions/recognise-qp.ts';
import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

const options = {
  mode: {
    type: 'choice',
    default: 'automatic',
    choices: ['automatic', 'admm', 'hybrid', 'newton'],
    label: 'Mode',
    help: 'ADMM alone, ADMM then Newton, or Newton alone. Automatic is ADMM for symmetric matrices and the hybrid for others.',
  },
  rho: {
    type: 'number',
    default: 20,
    min: 1e-6,
    max: 1e9,
    label: 'Penalty ρ',
    help: 'Too small a value oscillates and too large a value crawls.',
  },
  preprocess: {
    type: 'switch',
    default: true,
    label: 'Try unit vectors',
    help: 'Stop at once if a vertex of the simplex is an eigenvector.',
  },
  start: {
    type: 'choice',
    default: 'given',
    choices: ['given', 'vertex'],
    label: 'Start',
    help: 'The given start, which is the barycentre unless it was moved, or the vertex nearest to being a solution.',
  },
  symmetry: {
    type: 'switch',
    default: true,
    label: 'Use symmetry',
    help: 'Take Algorithm 2 for symmetric matrices, and not Algorithm 1.',
  },
  iterations: {
    type: 'integer',
    default: 6000,
    min: 1,
    max: 1e9,
    label: 'Iterations',
    help: 'The most ADMM iterations from one start.',
  },
  tolerance: {
    type: 'number',
    default: 1e-4,
    min: 1e-14,
    max: 1,
    label: 'Criterion 1',
    help: 'ADMM stops when the residual of complementarity is this small.',
  },
  stall: {
    type: 'number',
    default: 1e-6,
    min: 0,
    max: 1,
    label: 'Criterion 2',
    help: 'ADMM stops when its iterates change by no more than this.',
  },
  patience: {
    type: 'integer',
    default: 200,
    min: 1,
    max: 1e9,
    label: 'Patience',
    help: 'ADMM has stalled after this many iterations in which its least residual has not fallen by a tenth.',
  },
  handover: {
    type: 'number',
    default: 0.1,
    min: 1e-14,
    max: 1e9,
    label: 'Switch at',
    help: 'The residual at which the hybrid tries Newton.',
  },
  lineSearch: {
    type: 'switch',
    default: false,
    label: 'Line search',
    help: 'Newton searches along its step, and does not always take it in full.',
  },
  singular: {
    type: 'choice',
    default: 'least-squares',
    choices: ['least-squares', 'levenberg-marquardt'],
    label: 'Singular Jacobian',
    help: 'How Newton without a line search finds a step then.',
  },
  restarts: {
    type: 'integer',
    default: 20,
    min: 0,
    max: 1e6,
    label: 'Restarts',
    help: 'After a failure, further runs of the hybrid from seeded starts with other penalties. The paper has none.',
  },
} as const;

export type AdmmOptions = OptionsOf<typeof options>;

export const eicpAdmm = defineMethod({
  id: 'eicp-admm',
  title: 'ADMM for complementary eigenvalues',
  summary: 'Splits the product λx and alternates simplex QPs with multiplier updates; Newton finishes.',
  family: 'matrix',
  source: 'Júdice, Fukushima, Iusem, Martínez and Sessa 2021',
  options,
  refusal: (problem) =>
    problem.question?.class === 'EiCP' || standardQpOf(problem)
      ? undefined
      : 'It is for an eigenvalue complementarity problem or a quadratic program on the simplex.',
  load: async () => (await import('./admm.ts')).runAdmm,
});
