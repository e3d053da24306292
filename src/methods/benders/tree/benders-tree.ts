import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { openPiece } from '../core/master.ts';
import { Oracle, type Evaluation } from '../core/oracle.ts';
import { pairOf, yOf, type Fixings } from '../core/pairs.ts';
import { recoveryIn } from '../core/recovery.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { splitBySize, stageStep, type Stage } from '../core/stages.ts';
import type { TreeOptions } from '../options.ts';
import { solveBigM } from './big-m.ts';
import { sparsifierFor } from './sparsifiers.ts';
import { guided, leafBelow, WorkingTree } from './working-tree.ts';

const SPARSIFIERS = { Base: 'splitting', Spl: 'splitting', l1: 'l1', Hyb: 'hybrid' } as const;

const OPENINGS = {
  'outer problem': 'The outer problem covers what the MILP may have missed: the points whose sides sum to {M} or more.',
  'inner problem': "The MILP's word is no proof, so cuts also search the points whose sides sum to {M} or less.",
};

/** Jara-Moroni, Mitchell, Pang and Wächter 2020. */
export function bendersTree(problem: Problem, options: TreeOptions, context: Context): Steps {
  const run = new Run(problem, context, options.iterations);
  return run.through(stages(run, options));
}

function* stages(run: Run, options: TreeOptions): Steps<void> {
  const whole = new Region(new Oracle(run, run.form));
  const root = yield* whole.relax('relaxation');
  if (!options.bigMStage || run.closes(root) || run.pairs.all.length === 0)
    return yield* closeRegion(whole, root, options, true);

  const M = options.bigM || (run.pairs.all.length <= 300 ? 100 : 1000);
  const value = yield* solveBigM(whole, M);
  if (run.closes(root)) return run.settle(whole.slot, root.cut);
  const { inner, outer } = splitBySize(run, M);
  const recovers = !run.closes({ value }) || value === Infinity;
  function* close({ row, slot }: Stage, stage: keyof typeof OPENINGS): Steps<void> {
    if (run.mustStop()) return;
    yield stageStep(run, stage, OPENINGS[stage], 'M', M);
    const region = new Region(new Oracle(run, run.form, [row]), { slot, stage });
    yield* closeRegion(region, yield* region.relax(stage), options, recovers);
  }
  yield* close(outer, 'outer problem');
  // The MILP leaves no multipliers behind, so a certificate needs cuts for its part as well.
  if (run.closes({ value }) && !run.proof) run.settle(inner.slot, { value });
  else yield* close(inner, 'inner problem');
}

/** Steps 1 to 4, until no node is open. */
export function* closeRegion(region: Region, root: Evaluation, options: TreeOptions, recovers: boolean): Steps<void> {
  const { run } = region;
  const { pairs } = run;
  const { preset, selection, sparsifier } = options;
  const blind = selection === 'preset' ? preset === 'Base' : selection === 'sat';
  const sparsify = sparsifierFor(region, sparsifier === 'preset' ? SPARSIFIERS[preset] : sparsifier, options.weights);
  const recover = recovers ? recoveryIn(region) : undefined;
  let priority = root.sizes ? pairs.byViolation(root.sizes) : pairs.all;

  function* cutOff(leaf: Fixings, tree?: WorkingTree): Steps<boolean> {
    const cut = yield* region.solvePiece(leaf, tree ? 'leaf' : 'master');
    if (cut) yield* region.add(run.closes(cut) ? yield* sparsify(leaf, cut, tree) : cut, 'leaf');
    return cut !== undefined;
  }

  if (recover && !run.closes(root)) yield* recover(root);
  while (!run.closes(root)) {
    if (blind) {
      const piece = yield* openPiece(region, pairs.all.map(yOf));
      if (piece && (yield* cutOff(piece))) continue;
      return;
    }
    const tree = new WorkingTree(region);
    const node = yield* tree.firstOpenNode(guided(options.strategy, priority));
    if (!node) return;
    const found = yield* tree.solve(node);
    if (recover && !run.closes(found)) yield* recover(found);
    if (run.closes(found)) {
      yield* region.add(options.sparsifyNodes ? yield* sparsify(node, found.cut, tree) : found.cut, 'open node');
      continue;
    }
    const leaf = leafBelow(pairs, node, found);
    priority = leaf.map(pairOf);
    tree.extend(node.length, leaf);
    if (!(yield* cutOff(leaf, tree))) return;
  }
  run.settle(region.slot, root.cut);
}
