import { lcpOf } from '../../../model/questions/recognise-lcp.ts';
import { defineMethod } from '../../method.ts';
import type { OptionsOf } from '../../options.ts';

const options = {
  start: {
    type: 'choice',
    default: 'p1',
    choices: ['p1', 'p2', 'mrg', 'lemke', 'all'],
    label: 'Start',
    help: "The vertex of least Σw, of least Σz, a vertex that no neighbour beats in z'w, the end of Lemke's path, or each in turn.",
  },
  tenure: {
    type: 'integer',
    default: 50,
    min: 0,
    max: 1e6,
    label: 'Tabu tenure',
    help: 'The penalty of a variable that has just left the basis.',
  },
  rootPivots: {
    type: 'integer',
    default: 100,
    min: 0,
    max: 1e9,
    label: 'Pivots at the root',
    help: 'How long the heuristic runs before the first branching.',
  },
  childPivots: {
    type: 'integer',
    default: 10,
    min: 0,
    max: 1e9,
    label: 'Pivots in a child',
    help: 'How long it runs at every other node.',
  },
  tree: {
    type: 'switch',
    default: true,
    label: 'Branch',
    help: 'Without the tree the heuristic may give up, and cannot prove that there is no solution.',
  },
  nodes: { type: 'integer', default: 1e9, min: 1, max: 1e9, label: 'Nodes', help: 'The most nodes of the tree.' },
} as const;

export type TabuOptions = OptionsOf<typeof options>;

export const lcpTabu = defineMethod({
  id: 'lcp-tabu',
  title: 'Tabu pivoting for LCPs',
  summary: 'Pivots through infeasible bases towards a complementary one, inside a tree that can prove there is none.',
  family: 'matrix',
  source: 'Alves and Júdice',
  options,
  refusal: (problem) =>
    lcpOf(problem) ? undefined : 'It is for a linear complementarity problem, 0 ≤ z ⊥ Mz + q ≥ 0.',
  load: async () => (await import('./tree.ts')).runTabu,
});
