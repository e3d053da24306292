import { boxQpOf } from '../../../model/questions/recognise-qp.ts';
import { defineMethod } from '../../method.ts';

export const boxQp = defineMethod({
  id: 'box-qp',
  title: 'Branching on a box',
  summary: 'Proves the global minimum of a quadratic on a box, with a semidefinite bound at each node.',
  family: 'matrix',
  source: 'Biactive, after Hansen, Jaumard, Ruiz and Xiong 1993 and Wang, Chang and Kolter 2017',
  options: {
    nodes: { type: 'integer', default: 1e9, min: 1, max: 1e9, label: 'Nodes', help: 'The most nodes of the tree.' },
  },
  refusal: (problem) =>
    boxQpOf(problem) ? undefined : 'It is for a quadratic objective whose only constraints are finite bounds.',
  load: async () => (await import('./box-qp.ts')).runBoxQp,
});
