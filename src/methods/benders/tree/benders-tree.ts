import type { Problem } from '../../../model/problem.ts';
import type { Context, Steps } from '../../method.ts';
import { openPiece } from '../core/master.ts';
import { attemptStep } from '../core/narration.ts';
import { Oracle, type Evaluation } from '../core/oracle.ts';
import { pairOf, yOf, type Fixings } from '../core/pairs.ts';
import { recoveryIn } from '../core/recovery.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import { splitBySize, type Stage } from '../core/stages.ts';
import type { TreeOptions } from '../options.ts';
import { solveBigM } from './big-m.ts';
import { sparsifierFor } from './sparsifiers.ts';
import { chooseNode, guided, leafBelow } from './working-tree.ts';

const SPARSIFIERS = { Base: 'splitting', Spl: 'splitting', l1: 'l1', Hyb: 'hybrid' } as const;

/** Jara-Moroni, Mitchell, Pang and Wächter 2020. */
export function bendersTree(problem: Problem, options: TreeOptions, context: Context): Steps {
  const run = new Run(problem, context, options.iterations);
  return run.through(stages(run, options));
}

function* stages(run: Run, options: TreeOptions): Steps<void> {
  const whole = new Region(new Oracle(run, run.form));
  const root = yield* whole.relax('relaxation', true);
  if (!options.bigMStage || run.closes(root) || run.pairs.all.length === 0)
    return yield* closeRegion(whole, root, options, true);

  const M = options.bigM || (run.pairs.all.length <= 300 ? 100 : 1000);
  const value = yield* solveBigM(whole, M);
  if (run.closes(root)) return run.settle(whole.slot, root.cut);
  const { inner, outer } = splitBySize(run, M);
  const recovers = !run.closes({ value }) || value === Infinity;
  function* close({ row, slot }: Stage, phase: string): Steps<void> {
    if (run.mustStop()) return;
    const region = new Region(new Oracle(run, run.form, [row]), slot);
    yield* closeRegion(region, yield* region.relax(phase), options, recovers);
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
  const sparsify = sparsifierFor(region, sparsifier === 'preset' ? SPARSIFIERS[preset] : sparsifier);
  const recover = recovers ? recoveryIn(region) : undefined;
  let priority = root.sizes ? pairs.byViolation(root.sizes) : pairs.all;

  if (recover && !run.closes(root)) yield* recover(root);
  while (!run.closes(root)) {
    let leaf: Fixings | undefined;
    if (blind) {
      leaf = yield* openPiece(region, pairs.all.map(yOf));
    } else {
      const node = yield* chooseNode(region, guided(options.strategy, priority));
      if (!node) return;
      const found = yield* region.evaluate(node);
      if (recover && !run.closes(found)) yield* recover(found);
      const fathomed = run.closes(found);
      yield attemptStep(run, node, found, 'open node', fathomed ? 'the node is fathomed' : 'a leaf below it is next');
      if (fathomed) {
        yield* region.add(options.sparsifyNodes ? yield* sparsify(node, found.cut) : found.cut, 'open node');
        continue;
      }
      leaf = leafBelow(pairs, node, found);
      priority = leaf.map(pairOf);
    }
    const cut = leaf && (yield* region.solvePiece(leaf, 'leaf'));
    if (!leaf || !cut) return;
    yield* region.add(run.closes(cut) ? yield* sparsify(leaf, cut) : cut, 'leaf');
  }
  run.settle(region.slot, root.cut);
}
