import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { senseFactor, type Problem } from '../../../model/problem.ts';
import { boxQpOf } from '../../../model/questions/recognise-qp.ts';
import { vectorFrom } from '../../../numerics/dense/matrix.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { qpValue } from '../qp/bounded-qp.ts';
import { recognised } from '../shared/recognised.ts';
import { RANK, Relaxation } from './relaxation.ts';
import { descendOnBox, fixMonotone, tangentBound } from './subproblem.ts';

interface Box {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly vectors: Vector;
  /** The split that made it. */
  readonly label?: string;
}

const LOCAL_STARTS = 30;
/** Down to this depth a node that stays open gets a bound of its own, which costs further factorisations. */
const BOUNDED_DEPTH = 8;

export function* runBoxQp(problem: Problem, options: { nodes: number }, context: Context): Steps {
  const qp = recognised(boxQpOf(problem));
  const sense = senseFactor(problem);
  const random = seededRandom(1);
  let best = { x: context.start, value: Infinity };
  const cutoff = () => best.value - 0.1 * TOLERANCE.gap * (1 + Math.abs(best.value));

  function* descendFrom(start: Vector): Steps<void> {
    const x = descendOnBox(qp, start, qp.lower, qp.upper);
    const value = qpValue(qp, x);
    if (value >= best.value - 1e-12 * Math.abs(value)) return;
    best = { x, value };
    const incumbent = sense * value;
    yield {
      kind: 'iterate',
      phase: 'descent',
      say: 'Coordinate descent reaches {incumbent}.',
      values: { incumbent },
      x,
      bounds: { incumbent },
    };
  }

  function* expand(node: TreeNode<Box>, leastOpen: () => number): Steps<Expansion<Box>> {
    const { id, parent, depth, state } = node;
    const [lower, upper] = [state.lower.slice(), state.upper.slice()];
    const step = (fate: NodeMark['fate'], say: string, values?: Step['values'], own?: number): Step => {
      const bound = Math.min(leastOpen(), best.value);
      const bounds = { incumbent: sense * best.value, bound: bound > -Infinity ? sense * bound : undefined };
      const mark = { id, parent, fate, label: state.label, value: own === undefined ? undefined : sense * own };
      return { kind: 'node', phase: 'tree', say, values, node: mark, bounds };
    };
    context.count('nodes');
    fixMonotone(qp, lower, upper);
    const relaxation = new Relaxation(qp, lower, upper, state.vectors);
    if (relaxation.isConvex) {
      const x = descendOnBox(qp, best.x, lower, upper);
      if (qpValue(qp, x) < best.value) yield* descendFrom(x);
      if (tangentBound(qp, x, lower, upper) >= cutoff() || relaxation.free.length === 0) {
        yield step('solved', 'The objective is convex in the variables that are left, and their minimum is known.');
        return { fate: 'closed' };
      }
    }
    let estimate = Infinity;
    for (let sweep = 1; sweep <= 40 && (sweep <= (depth <= BOUNDED_DEPTH ? 30 : 4) || estimate >= cutoff()); sweep++) {
      estimate = relaxation.sweep();
      if (sweep % 4 === 0 && relaxation.proves(cutoff())) {
        yield step('dominated', 'The semidefinite bound shows that this box holds nothing better.');
        return { fate: 'closed' };
      }
    }
    const margins = depth <= BOUNDED_DEPTH ? [1e-4, 1e-3, 1e-2, 0.1, 1] : [];
    const bound = margins
      .map((margin) => estimate - margin * (1 + Math.abs(estimate)))
      .find((value) => relaxation.proves(value));
    const { x, undecided: j, vectors } = relaxation.finish();
    yield* descendFrom(x);
    const middle = (lower[j] + upper[j]) / 2;
    const concave = qp.H[j][j] <= 0;
    const say = concave
      ? 'The objective is concave in {variable}, so it sits at one end: try both.'
      : 'Halve the interval of {variable}.';
    const { name } = problem.variables[j];
    yield step('branched', say, { variable: name }, bound);
    const [first, second] = concave ? [lower[j], upper[j]] : [middle, middle];
    const labelled = (relation: string, at: number) => `${name} ${concave ? '=' : relation} ${formatNumber(at, 3)}`;
    const below = { lower, upper: upper.with(j, first), vectors, label: labelled('≤', first) };
    const above = { lower: lower.with(j, second), upper, vectors, label: labelled('≥', second) };
    return { fate: 'branched', bound, children: x[j] <= middle ? [below, above] : [above, below] };
  }

  yield* descendFrom(context.start);
  for (let k = 0; k < LOCAL_STARTS && !context.clock.expired(); k++) {
    yield* descendFrom(qp.lower.map((bound, j) => random.uniform(bound, qp.upper[j])));
  }
  const root = {
    lower: qp.lower,
    upper: qp.upper,
    vectors: vectorFrom(RANK * (qp.f.length + 1), () => random.normal() / RANK ** 0.5),
  };
  const { end, bound } = yield* searchTree({
    root,
    order: 'depth',
    expand,
    cutoff,
    nodeLimit: options.nodes,
    clock: context.clock,
  });
  const stop = end === 'exhausted' ? 'converged' : end === 'node-limit' ? 'iteration-limit' : 'time-limit';
  return { stop, x: best.x, bound: sense * Math.min(bound, cutoff()) };
}
