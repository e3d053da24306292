import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { product, sum, variable } from '../../../model/expression.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { Objective } from './objective.ts';
import type { Partition } from './partition.ts';
import { Walk } from './walk.ts';

/** A value this close to a bound is taken to be at it. */
const SNAP = TOLERANCE.feasibility / 10;

/** Builds a basis at a given feasible point. False if rounding makes that basis infeasible. */
export function* settleAt(partition: Partition, x: Vector): Steps<boolean> {
  const { tableau, superbasic, partners } = partition;
  const nearBound = (v: number, value: number) =>
    [tableau.lower(v), tableau.upper(v)].find((bound) => Math.abs(value - bound) <= SNAP);
  x.forEach((value, v) => tableau.move(v, nearBound(v, value) ?? value));
  for (const { first, second } of partition.form.pairs) tableau.move(x[first] <= x[second] ? first : second, 0);
  partition.findSuperbasics();
  const isSuperbasic = (v: number) => superbasic.has(v);
  for (let row = tableau.columns; row < tableau.variables; row++) {
    const bound = partition.isFixed(row) ? tableau.lower(row) : nearBound(row, tableau.value(row));
    if (bound === undefined) continue;
    const others = partition.isFixed(row) ? [(v: number) => !partners.has(v), () => true] : [() => false];
    const entering = partition.entering(row, isSuperbasic, ...others);
    if (entering !== undefined) partition.hold(row, bound, entering);
    yield;
  }
  const isWithinBounds = (v: number) =>
    tableau.value(v) >= tableau.lower(v) - SNAP && tableau.value(v) <= tableau.upper(v) + SNAP;
  return tableau.basic.every(isWithinBounds) && worstPair(partition, tableau.point()) === undefined;
}

/** The sides of the pair with the largest product among those that are violated, the smaller side first. */
function worstPair({ form }: Partition, x: Vector): [number, number] | undefined {
  const violated = form.pairs.filter(({ first, second }) => Math.min(x[first], x[second]) > TOLERANCE.lp);
  if (violated.length === 0) return undefined;
  const { first, second } = violated.reduce((a, b) => (x[b.first] * x[b.second] > x[a.first] * x[a.second] ? b : a));
  return x[first] <= x[second] ? [first, second] : [second, first];
}

/** Depth-first branching on a violated pair, with a local minimisation of z'w in each node. It leaves the partition at the point. */
export function* searchForPoint(
  partition: Partition,
  near: Vector,
  context: Context,
): Steps<'found' | 'infeasible' | 'unknown'> {
  const { tableau, form, names } = partition;
  const gap = new Objective(
    sum(form.pairs.map(({ first, second }) => product(variable(first), variable(second)))),
    tableau.columns,
  );
  const walk = new Walk(partition, gap, 1e-9, () => true);
  let x = near;

  function* expand({ id, parent, state: zeros }: TreeNode<number[]>): Steps<Expansion<number[]>> {
    const step = (fate: NodeMark['fate'], say: string, values?: Step['values']): Step => {
      const label = zeros.length > 0 ? `${names[zeros[zeros.length - 1]]} = 0` : undefined;
      return { kind: 'node', phase: 'first point', say, values, node: { id, parent, fate, label } };
    };
    context.count('nodes');
    for (const v of partition.superbasic) tableau.setBounds(v, tableau.lower(v), tableau.upper(v));
    const held = new Set(zeros);
    for (const v of partition.partners.keys()) tableau.setBounds(v, 0, held.has(v) ? 0 : form.variables[v].upper);
    tableau.setCost(gap.gradient(x).map((cost) => Math.max(0, cost)));
    const status = tableau.solve({ clock: context.clock });
    partition.findSuperbasics();
    if (status === 'infeasible')
      yield step('infeasible', 'With the sides that this node holds at 0, the linear constraints have no solution.');
    if (status !== 'optimal') return { fate: status === 'infeasible' ? 'closed' : 'unsettled' };

    for (let moves = 0; walk.price() && worstPair(partition, walk.x); moves++) {
      if (moves > 10 * tableau.variables || context.clock.expired() || typeof walk.advance() === 'string') break;
      yield;
    }
    const pair = worstPair(partition, (x = tableau.point()));
    if (!pair) {
      yield {
        ...step(
          'solved',
          'Minimising the sum of the products G·H over the linear constraints brings it to 0: a feasible point.',
        ),
        x: form.restore(x),
      };
      return { fate: 'answered' };
    }
    const say =
      'The sum of the products G·H falls no lower than {gap} here. We branch: {smaller} = 0, or else {larger} = 0.';
    const values = { gap: gap.value(x), smaller: names[pair[0]], larger: names[pair[1]] };
    yield { ...step('branched', say, values), trial: { x: form.restore(x), accepted: false } };
    return { fate: 'branched', children: pair.map((side) => [...zeros, side]) };
  }

  const { end } = yield* searchTree<number[], Step | undefined>({
    root: [],
    order: 'depth',
    expand,
    clock: context.clock,
  });
  if (end !== 'answered') return end === 'exhausted' ? 'infeasible' : 'unknown';
  for (const v of partition.partners.keys()) {
    if (tableau.upper(v) === form.variables[v].upper) continue;
    tableau.setBounds(v, 0, form.variables[v].upper);
    if (!tableau.isBasic(v)) tableau.move(v, 0);
  }
  return 'found';
}
