import type { Problem } from '../../../model/problem.ts';
import { seededRandom } from '../../../numerics/random.ts';
import type { Context, Steps } from '../../method.ts';
import { openPiece } from '../core/master.ts';
import { Oracle } from '../core/oracle.ts';
import { yOf } from '../core/pairs.ts';
import { recoveryIn } from '../core/recovery.ts';
import { Region } from '../core/region.ts';
import { Run } from '../core/run.ts';
import type { BendersOptions } from '../options.ts';
import { Pools } from './pools.ts';
import { addSimpleCuts } from './simple-cuts.ts';

/** Hu, Mitchell, Pang, Bennett and Kunapuli 2008, section 5. */
export function benders(problem: Problem, options: BendersOptions, context: Context): Steps {
  const run = new Run(problem, context, options.iterations);
  return run.through(decompose(run, options));
}

function* decompose(run: Run, options: BendersOptions): Steps<void> {
  const region = new Region(new Oracle(run, run.form));
  const recover = options.recovery ? recoveryIn(region) : undefined;
  const pools = new Pools(region, options.delta, seededRandom(options.seed), recover);

  let root = yield* region.relax('relaxation');
  if (options.simpleCuts) root = yield* addSimpleCuts(region, root);
  const recovered = recover && !run.closes(root) ? yield* recover(root) : undefined;
  if (recovered) yield* region.add(recovered, 'recovery');
  const preferred = root.sizes ? run.pairs.rounded(root.sizes) : run.pairs.all.map(yOf);

  while (!run.closes(root)) {
    const piece = yield* openPiece(region, preferred);
    const cut = piece && (yield* region.solvePiece(piece, 'master'));
    if (!cut) return;
    yield* region.add(cut, 'master');
    if (!options.sparsify) continue;
    yield* pools.sparsify(cut);
    yield* pools.review();
  }
  run.settle(region.slot, root.cut);
}
