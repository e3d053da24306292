import type { Steps } from '../../method.ts';
import { attemptStep } from '../core/narration.ts';
import type { Cut } from '../core/oracle.ts';
import type { Fixing, Fixings } from '../core/pairs.ts';
import type { Region } from '../core/region.ts';
import { splitByMultipliers } from '../core/splitting.ts';
import type { TreeOptions } from '../options.ts';
import { Reweighting } from './reweighting.ts';
import type { WorkingTree } from './working-tree.ts';

export type SparsifierName = 'splitting' | 'ancestor' | 'path' | 'l1' | 'hybrid';

/** From the path to a fathomed node, and that node's own cut. A climb is drawn on the tree. */
export type Sparsifier = (path: Fixings, cut: Cut, tree?: WorkingTree) => Steps<Cut>;

export function sparsifierFor(region: Region, name: SparsifierName, weights: TreeOptions['weights']): Sparsifier {
  let reweighting: Reweighting | undefined;
  return function* sparsify(path, cut, tree) {
    region.run.context.count('sparsifications');
    if (name === 'splitting') return (yield* splitByMultipliers(region, cut)).cut;
    if (name === 'ancestor' || name === 'path')
      return yield* climb(region, path, cut, { tree, stopAtRefusal: name === 'ancestor' });
    reweighting ??= new Reweighting(region, weights === 'depth');
    const sparse = yield* reweighting.sparsify(path, cut);
    return name === 'l1' ? sparse : yield* climb(region, path, sparse, { tree, among: sparse.fixings });
  };
}

interface Climb {
  readonly tree?: WorkingTree;
  /** The fixings that are still held. All of the path by default. */
  readonly among?: Fixings;
  /** Algorithm 2. */
  readonly stopAtRefusal?: boolean;
}

/** Algorithm 3: from the leaf up, releases each fixing that the cut can do without. */
export function* climb(region: Region, path: Fixings, start: Cut, settings: Climb = {}): Steps<Cut> {
  const { run } = region;
  const { tree, among = path, stopAtRefusal } = settings;
  const wayTo = (fixing: Fixing) => path.slice(0, path.indexOf(fixing) + 1);
  for (const fixing of path) if (!among.includes(fixing)) tree?.annotate(wayTo(fixing), 'released');
  let [held, cut] = [among, start];
  for (const fixing of path.filter((own) => among.includes(own)).reverse()) {
    if (run.mustStop()) break;
    const rest = held.filter((other) => other !== fixing);
    const found = region.evaluate(rest);
    const holds = run.closes(found);
    const step = attemptStep(region, rest, found, 'climb', `the cut ${holds ? 'can do without' : 'needs'} {side}`);
    yield {
      ...step,
      values: { ...step.values, side: run.pairs.nameOf(fixing) },
      tree: tree?.annotate(wayTo(fixing), holds ? 'released' : 'kept'),
    };
    if (holds) [held, cut] = [rest, found.cut];
    else if (stopAtRefusal) break;
  }
  return cut;
}
