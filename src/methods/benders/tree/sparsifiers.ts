import type { Steps } from '../../method.ts';
import { attemptStep } from '../core/narration.ts';
import type { Cut } from '../core/oracle.ts';
import type { Fixings } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';
import { splitByMultipliers } from '../core/splitting.ts';
import { Reweighting } from './reweighting.ts';

export type SparsifierName = 'splitting' | 'ancestor' | 'path' | 'l1' | 'hybrid';

/** From the path to a fathomed node, and that node's own cut. */
export type Sparsifier = (path: Fixings, cut: Cut) => Steps<Cut>;

export function sparsifierFor(region: Region, name: SparsifierName): Sparsifier {
  let reweighting: Reweighting | undefined;
  return function* sparsify(path, cut) {
    region.run.context.count('sparsifications');
    if (name === 'splitting') return (yield* splitByMultipliers(region, cut)).cut;
    if (name === 'ancestor' || name === 'path') return yield* climb(region, path, cut, name === 'ancestor');
    reweighting ??= new Reweighting(region);
    const sparse = yield* reweighting.sparsify(path, cut);
    const survivors = path.filter((fixing) => sparse.fixings.includes(fixing));
    return name === 'l1' ? sparse : yield* climb(region, survivors, sparse);
  };
}

/** Algorithm 3: from the leaf up, releases each fixing that the cut can do without. Algorithm 2 ends at the first that it cannot. */
export function* climb(region: Region, path: Fixings, start: Cut, stopAtRefusal = false): Steps<Cut> {
  const { run } = region;
  let [held, cut] = [path, start];
  for (const fixing of path.toReversed()) {
    if (run.mustStop()) break;
    const rest = held.filter((other) => other !== fixing);
    const found = yield* region.evaluate(rest);
    const holds = run.closes(found);
    const step = attemptStep(run, rest, found, 'climb', holds ? '{side} is released' : '{side} must stay');
    yield { ...step, values: { ...step.values, side: run.pairs.nameOf(fixing) } };
    if (holds) [held, cut] = [rest, found.cut];
    else if (stopAtRefusal) break;
  }
  return cut;
}
