import { switchOption, type OptionsOf } from '../options.ts';

const iterations = {
  type: 'integer',
  default: 1e6,
  min: 1,
  max: 1e9,
  label: 'Iteration limit',
  help: 'The most solves of the master problem.',
} as const;

export const BENDERS_OPTIONS = {
  simpleCuts: switchOption(
    true,
    'Simple cuts',
    'Tightens the relaxation first, by one simple cut for every three pairs.',
  ),
  recovery: switchOption(
    true,
    'Feasibility recovery',
    'Goes from relaxed solutions to pieces, by an LCP or by rounding.',
  ),
  sparsify: switchOption(true, 'Sparsification', 'Halves each cut at random for as long as the halves are cuts.'),
  delta: {
    type: 'number',
    default: 0.2,
    min: 0,
    max: 1e12,
    label: 'Threshold',
    help: "A cut is halved only if its value is this much worse than the incumbent's.",
  },
  seed: { type: 'integer', default: 1, min: 0, max: 2 ** 31 - 1, label: 'Seed', help: 'Decides the random halves.' },
  iterations,
} as const;

export const TREE_OPTIONS = {
  preset: {
    type: 'choice',
    default: 'Hyb',
    choices: ['Base', 'Spl', 'l1', 'Hyb'],
    label: 'Preset',
    help: 'Base picks pieces blindly and splits cuts. The others follow the tree, with splitting, l1 or the hybrid.',
  },
  selection: {
    type: 'choice',
    default: 'preset',
    choices: ['preset', 'sat', 'tree'],
    label: 'Selection',
    help: 'Takes any piece that satisfies the cuts, or a leaf below an open node of the working tree.',
  },
  strategy: {
    type: 'choice',
    default: 'shortest-cuts',
    choices: ['most-cuts', 'shortest-cuts'],
    label: 'Branching strategy',
    help: 'The working tree branches on the pair in the most cuts, or in the most of the shortest cuts.',
  },
  sparsifier: {
    type: 'choice',
    default: 'preset',
    choices: ['preset', 'splitting', 'ancestor', 'path', 'l1', 'hybrid'],
    label: 'Sparsifier',
    help: 'Ancestor climbs to the highest fathomed node, and path to the root. Hybrid is l1 and then path.',
  },
  weights: {
    type: 'choice',
    default: 'depth',
    choices: ['depth', 'equal'],
    label: 'First l1 weights',
    help: "They double with each level down the path, or are all 1, as in the paper's experiments.",
  },
  sparsifyNodes: {
    ...switchOption(true, 'Sparsify open nodes', 'Sparsifies the cut of an open node that turns out to be fathomed.'),
    default: false,
  },
  bigMStage: switchOption(
    true,
    'Big-M stage',
    'Solves a big-M MILP first, and then looks only at what that leaves out.',
  ),
  bigM: {
    type: 'number',
    default: 0,
    min: 0,
    max: 1e5,
    label: 'M',
    help: 'The answer does not depend on it. 0 means 100, or 1000 beyond 300 pairs.',
  },
  iterations,
} as const;

export const QP_OPTIONS = {
  boxStage: switchOption(
    true,
    'Box stage',
    'Solves the model with y + w at most T in each pair first, and then what that leaves out.',
  ),
  box: { type: 'number', default: 100, min: 1e-3, max: 1e6, label: 'T', help: 'The answer does not depend on it.' },
  penalty: {
    type: 'choice',
    default: 'products',
    choices: ['products', 'ones', 'trace', 'off'],
    label: 'Penalty weights',
    help: 'Adds multiples of the products y w while the objective stays convex, and favours the pairs by these weights.',
  },
  rayBranching: switchOption(true, 'Ray branching', 'Splits an unbounded relaxation on a pair that its ray violates.'),
  boundPairs: {
    type: 'integer',
    default: 10,
    min: 0,
    max: 16,
    label: 'Pairs in the equality bound',
    help: 'Reports a bound from all splits of this many violated pairs. The search does not use it.',
  },
  iterations,
} as const;

export type BendersOptions = OptionsOf<typeof BENDERS_OPTIONS>;
export type TreeOptions = OptionsOf<typeof TREE_OPTIONS>;
export type QpOptions = OptionsOf<typeof QP_OPTIONS>;
