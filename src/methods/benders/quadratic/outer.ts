import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { dot } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import { findRay } from '../../shared/ray.ts';
import { openPiece } from '../core/master.ts';
import type { Evaluation, Oracle } from '../core/oracle.ts';
import { AT_REST, pairOf, wOf, yOf, type Fixings } from '../core/pairs.ts';
import { Region, type Part } from '../core/region.ts';
import { splitByMultipliers } from '../core/splitting.ts';
import { partsOf, placeOf } from './box.ts';

/** Section 5.1: splits on rays for as long as they violate a pair, and runs the main loop on each part. */
export function* solveOuter(oracle: Oracle, whole: Part, rayBranching: boolean): Steps<void> {
  const { run } = oracle;
  function* expand(own: TreeNode<Part>): Steps<Expansion<Part>> {
    if (run.mustStop()) return { fate: 'answered' };
    const { given } = own.state;
    const stage = given.length > 0 ? `${whole.stage ?? 'part'} with ${run.pairs.listed(given)}` : whole.stage;
    const region = new Region(oracle, { ...own.state, stage });
    const root = yield* region.relax(whole.stage ?? 'one stage');
    const pair = rayBranching && root.status === 'unbounded' ? violatedAlongRay(region) : undefined;
    const marked = { kind: 'node', phase: 'ray branching', piece: run.pairs.pieceOf(given) } as const;
    if (pair === undefined) {
      yield* mainLoop(region, root);
      if (run.interrupted || !stage || given.length === 0) return { fate: 'closed' };
      const node = { ...placeOf(run, own), fate: 'solved', reason: 'searched by cuts' } as const;
      yield { ...marked, say: 'The search of the {stage} is over.', values: { stage }, node };
      return { fate: 'closed' };
    }
    yield {
      ...marked,
      say: 'Both sides of {pair} grow along a ray of the relaxation, so each is held at 0 in turn.',
      values: { pair: run.problem.pairs[pair].name },
      node: { ...placeOf(run, own), fate: 'branched', reason: 'split on a ray' },
    };
    return { fate: 'branched', children: partsOf(run, own.state, yOf(pair)) };
  }
  yield* searchTree({ root: whole, order: 'depth', expand });
}

/** The ray is that of LP (28), over the recession cone within a box. */
function violatedAlongRay({ run: { problem, pairs, context }, given }: Region): number | undefined {
  const ray = findRay(problem, pairs.pieceOf(given), context)?.ray;
  const grows = (fixing: number) => ray && dot(pairs.affine(fixing).coefficients, ray) > AT_REST;
  return pairs.all.find((pair) => !given.map(pairOf).includes(pair) && grows(yOf(pair)) && grows(wOf(pair)));
}

/** Algorithm 1. */
function* mainLoop(region: Region, root: Evaluation): Steps<void> {
  const { run } = region;
  const { pairs, incumbent } = run;
  const preferred = root.sizes ? pairs.rounded(root.sizes) : pairs.all.map(yOf);

  /** Algorithms 2 and 3. Returns the candidate piece, if there is one. */
  function* cutOff(piece: Fixings, phase: 'master' | 'candidate'): Steps<Fixings | undefined> {
    const first = yield* region.solvePiece(piece, phase);
    if (!first) return undefined;
    const { cut, refused } = yield* splitByMultipliers(region, first);
    yield* region.add(cut, phase);
    return refused?.status === 'optimal' && refused.sizes ? pairs.rounded(refused.sizes) : undefined;
  }

  while (!run.closes(root)) {
    const before = incumbent.value;
    const piece = yield* openPiece(region, preferred);
    if (!piece) return;
    const candidate = yield* cutOff(piece, 'master');
    if (candidate && !run.closes(root)) yield* cutOff(candidate, 'candidate');
    if (incumbent.value === before || run.closes(root)) continue;
    for (const stored of [...region.cuts])
      yield* region.add((yield* splitByMultipliers(region, stored)).cut, 'sparsified again');
  }
  run.settle(region.slot, root.cut);
}
