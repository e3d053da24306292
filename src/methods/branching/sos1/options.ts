import { switchOption, type OptionsOf } from '../../options.ts';
import { NODE_LIMIT } from '../search/options.ts';

const choice = <const Choices extends readonly string[]>(choices: Choices, label: string, help: string) =>
  ({ type: 'choice', default: choices[0], choices, label, help }) as const;

export const SOS1_OPTIONS = {
  branching: choice(
    ['neighbourhood', 'bipartite', 'sos1'],
    'Branching',
    'Splits a variable from its neighbours, the two sides of a complete bipartite subgraph, or a clique in two.',
  ),
  selection: choice(
    ['most-infeasible', 'strong'],
    'Selection',
    'Takes the split with the largest product of sums, or solves the children of the best few.',
  ),
  addedConflicts: switchOption(
    false,
    'Added complementarities',
    'One child takes conflicts whose violations the other child keeps.',
  ),
  nonzeroFixing: switchOption(
    false,
    'Nonzero fixing',
    'Keeps the variable at 1.5e-6 or more where its neighbours are 0. This can lose solutions, so it proves nothing by itself.',
  ),
  presolve: switchOption(true, 'Bound tightening', 'Derives upper bounds from the rows.'),
  boundCuts: choice(
    ['local', 'root', 'cliques', 'off'],
    'Bound cuts',
    'Separated at every tenth depth, or at the root only; or one for each clique of the presolve.',
  ),
  disjunctiveCuts: choice(
    ['edge', 'neighbourhood', 'clique', 'bipartite', 'box', 'off'],
    'Disjunctive cuts',
    'The disjunctions that cuts are read from at the root. Box cuts are made for parallel columns only.',
  ),
  coverCuts: switchOption(false, 'Cover cuts', 'Separates cover inequalities at the root.'),
  heuristic: choice(
    ['fractional', 'violation', 'objective-shift', 'independent-set', 'local-search', 'off'],
    'Heuristic',
    'Run at the root and at every tenth depth. The first three are dives.',
  ),
  reference: switchOption(
    false,
    'Reference MIP',
    'Solves the model with a binary for each variable instead, for comparison. Needs finite bounds.',
  ),
  optimumKnown: switchOption(
    false,
    'Optimum known',
    'Prunes with the value below from the start, so that node counts compare the proofs alone.',
  ),
  optimum: {
    type: 'number',
    default: 0,
    min: -1e300,
    max: 1e300,
    label: 'Known optimum',
    help: 'Used only with the switch above.',
  },
  nodes: NODE_LIMIT,
} as const;

export type Sos1Options = OptionsOf<typeof SOS1_OPTIONS>;
