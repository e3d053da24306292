import type { TreeNode } from '../../../engines/tree-search.ts';
import type { Steps } from '../../method.ts';
import type { NodeMark, Step } from '../../steps.ts';
import type { Path } from './path.ts';
import type { Probe, Search } from './search.ts';
import type { Split } from './splits.ts';
import type { Choice } from './tree.ts';

/** Beyond this many variables and pairs, steps leave out pieces, points and tables. */
const DETAILED = 400;

export const isDetailed = ({ problem }: Search): boolean => problem.variables.length + problem.pairs.length <= DETAILED;

const FATES: Readonly<Record<NodeMark['fate'], string>> = {
  branched: 'has the bound {value}, and is split on {split}.',
  infeasible: 'is empty.',
  dominated: 'cannot beat the incumbent: its bound is {value}.',
  solved: 'is solved by a feasible point that is no better than the incumbent.',
  incumbent: 'is solved by a feasible point with objective {value}, the best so far.',
  unbounded: 'holds a feasible ray on which the objective improves without end.',
  unsettled: 'could not be settled.',
  open: 'is still open.',
};

/** For a node whose relaxation has no value to speak of. */
const FATES_WITHOUT_VALUE: typeof FATES = {
  ...FATES,
  branched: 'is split on {split}.',
  dominated: 'is not needed.',
  incumbent: 'holds a solution.',
};

/** `leastOpen` is absent for a node that is dropped on its stored bound, without being solved. */
export function nodeStep(
  search: Search,
  { id, parent, state }: TreeNode<{ readonly path: Path | undefined }>,
  fate: NodeMark['fate'],
  minimised: number,
  leastOpen?: number,
  choice?: Choice,
): Step {
  const part = parent === undefined ? undefined : state.path?.part;
  const value = search.shown(minimised);
  const found = fate === 'incumbent' || fate === 'unbounded';
  const hasPoint = leastOpen !== undefined && (found || fate === 'branched' || fate === 'solved');
  return {
    kind: 'node',
    phase: 'tree',
    say: `${part ? 'Node {node} ({part})' : 'The root'} ${(value === undefined ? FATES_WITHOUT_VALUE : FATES)[fate]}`,
    values: {
      node: id,
      ...(part && { part: part.label }),
      ...(value !== undefined && { value }),
      ...(choice && { split: choice.split.name }),
    },
    node: { id, parent, fate, value, label: part?.label, branch: part?.branch },
    x: found ? search.incumbent.x : undefined,
    ...(isDetailed(search) && {
      piece: search.piece(leastOpen === undefined ? state.path : search.path),
      trial: hasPoint ? { x: search.lp.point(), accepted: found } : undefined,
    }),
    bounds: leastOpen === undefined ? undefined : boundsOf(search, parent === undefined ? minimised : leastOpen),
    ...choice?.shown,
  };
}

function boundsOf(search: Search, leastOpen: number): Step['bounds'] {
  const { value } = search.incumbent;
  return { incumbent: search.shown(value), bound: search.shown(Math.min(search.sharpened(leastOpen), value)) };
}

/** Tells of the incumbent if it is new. `finder` is the subject of the sentence. */
export function* announce(search: Search, finder: string): Steps<void> {
  const { x, value } = search.incumbent;
  if (x === search.announced) return;
  search.announced = x;
  const objective = search.shown(value);
  yield {
    kind: 'bound',
    phase: 'heuristic',
    say:
      objective === undefined
        ? '{finder} finds a solution.'
        : '{finder} finds a feasible point with objective {objective}, the best so far.',
    values: { finder, ...(objective !== undefined && { objective }) },
    x,
    bounds: { incumbent: objective },
  };
}

/** Goes on in the one part of a split that is left open, and tells of it. */
export function fix(
  search: Search,
  split: Split,
  kept: number,
  probes: readonly (Probe | undefined)[],
  finder: string,
): Step {
  search.keepOnly(split, kept, probes);
  search.context.count('fixings');
  return {
    kind: 'piece',
    phase: 'fixing',
    say: '{finder} rules out the other side of {split}, so {part} holds in this node.',
    values: { finder, split: split.name, part: split.parts[kept].label },
    piece: isDetailed(search) ? search.piece() : undefined,
  };
}

/** For a root relaxation that is solved and not feasible. */
export function rootStep(search: Search): Step {
  const value = search.shown(search.value);
  return {
    kind: 'bound',
    phase: 'root',
    say: `Without its pairs the model is an LP${value === undefined ? '' : ' with the optimum {value}'}. Its solution violates {violated} of them.`,
    values: {
      ...(value !== undefined && { value }),
      violated: search.splits.violated(search.lp).filter(({ branching }) => branching.kind === 'pair').length,
    },
    trial: isDetailed(search) ? { x: search.lp.point(), accepted: false } : undefined,
    bounds: boundsOf(search, search.value),
  };
}
