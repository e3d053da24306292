import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { dot } from '../../../numerics/vector.ts';
import type { Steps } from '../../method.ts';
import type { Slot } from '../../shared/proof.ts';
import { findRay } from '../../shared/ray.ts';
import { openPiece } from '../core/master.ts';
import type { Evaluation, Oracle } from '../core/oracle.ts';
import { AT_REST, pairOf, wOf, yOf, type Fixings } from '../core/pairs.ts';
import { Region } from '../core/region.ts';
import { splitByMultipliers } from '../core/splitting.ts';
import { partsOf, type Part } from './box.ts';

/** Section 5.1: splits on rays for as long as they violate a pair, and runs the main loop on each part. */
export function* solveOuter(oracle: Oracle, slot: Slot, rayBranching: boolean, phase: string): Steps<void> {
  const { run } = oracle;
  function* expand({ state }: TreeNode<Part>): Steps<Expansion<Part>> {
    if (run.mustStop()) return { fate: 'answered' };
    const region = new Region(oracle, state.slot, state.given);
    const root = yield* region.relax(phase);
    const pair = rayBranching && root.status === 'unbounded' ? violatedAlongRay(region) : undefined;
    if (pair === undefined) {
      yield* mainLoop(region, root);
      return { fate: 'closed' };
    }
    yield {
      kind: 'piece',
      phase: 'ray branching',
      say: 'Both members of {pair} grow along a ray of the relaxation, so its two sides are solved in turn.',
      values: { pair: run.problem.pairs[pair].name },
      piece: run.pairs.pieceOf(state.given),
    };
    return { fate: 'branched', children: partsOf(run, state, yOf(pair)) };
  }
  yield* searchTree({ root: { given: [], slot }, order: 'depth', expand });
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
  function* cutOff(piece: Fixings, phase: string): Steps<Fixings | undefined> {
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
