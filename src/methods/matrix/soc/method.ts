import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';
import { isSymmetric } from '../../../numerics/dense/matrix.ts';

const options = {
  mode: {
    type: 'choice',
    default: 'hybrid',
    choices: ['hybrid', 'enumerative', 'newton', 'nlp1', 'nlp2'],
    label: 'Mode',
    help: 'The tree with Newton at its nodes, the tree alone, Newton alone, the Rayleigh quotient (symmetric matrices), or one local solve of the gap function.',
  },
  perCone: {
    type: 'switch',
    default: false,
    label: 'A row for each cone',
    help: 'State complementarity cone by cone, and not in one row.',
  },
  nodes: { type: 'integer', default: 300, min: 1, max: 1e9, label: 'Nodes', help: 'The most nodes of the tree.' },
  tolerance: {
    type: 'number',
    default: 1e-5,
    min: 1e-14,
    max: 1,
    label: 'Tolerance',
    help: 'A node is taken for a solution when no product is further off than this, relative to its range.',
  },
  scatter: {
    type: 'integer',
    default: 3,
    min: 0,
    max: 1000,
    label: 'Further starts',
    help: "Where Newton fails from a node's point, the hybrid also tries this many seeded points of the cones, after climbing the Rayleigh quotient if A and B are symmetric. The paper has none.",
  },
  handover: {
    type: 'number',
    default: 0.1,
    min: 0,
    max: 1e9,
    label: 'Switch at',
    help: 'The same measure, below which the hybrid tries Newton.',
  },
} as const;

export type SocOptions = OptionsOf<typeof options>;

export const socEicp = defineMethod({
  id: 'soc-eicp',
  title: 'Eigenvalues on second-order cones',
  summary: 'Branches on intervals of x under RLT rows, with a semismooth Newton method at the nodes.',
  family: 'matrix',
  source: 'Fernandes, Fukushima, Júdice and Sherali',
  options,
  refusal({ question }, { mode }) {
    if (question?.class !== 'SOCEiCP' && question?.class !== 'EiCP')
      return 'It is for an eigenvalue complementarity problem.';
    const needsSymmetry = mode === 'nlp1' && !(isSymmetric(question.A) && isSymmetric(question.B));
    return needsSymmetry ? 'The Rayleigh quotient solves the problem only for symmetric A and B.' : undefined;
  },
  load: async () => (await import('./soc.ts')).runSoc,
});
