import type { Restriction } from '../../../../engines/tableau/linear-form.ts';
import { searchTree, type Expansion, type TreeNode } from '../../../../engines/tree-search.ts';
import type { Problem } from '../../../../model/problem.ts';
import { argmin } from '../../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../../numerics/tolerances.ts';
import { clamp } from '../../../../numerics/vector.ts';
import type { Context, Outcome, Steps } from '../../../method.ts';
import type { NodeMark, Step } from '../../../steps.ts';
import { followerTree } from './follower-tree.ts';
import { LeaderSearch } from './leader-search.ts';

/** A range for each of the leader's variables. */
interface Box {
  readonly ranges: readonly Restriction[];
  readonly label?: string;
}

/** Algorithm 1: a tree on the leader's integers over the model without its pairs, and an inner tree at each leaf. */
export function* leaderTree(problem: Problem, context: Context): Steps {
  const search = new LeaderSearch(problem, context);
  const { incumbent } = search;
  let unsettled = Infinity;

  function* expand(node: TreeNode<Box>, leastBound: () => number): Steps<Expansion<Box>> {
    context.count('nodes');
    const { ranges } = node.state;
    const { status, value, x } = search.relax(ranges);
    function tell(fate: NodeMark['fate'], say: string, more?: Partial<NodeMark>): Step {
      const mark = {
        id: node.id,
        parent: node.parent,
        label: node.state.label,
        fate,
        value: search.shown(value),
        ...more,
      };
      const bound = search.shown(Math.min(incumbent.value, unsettled, leastBound()));
      const values = {
        ...(mark.value !== undefined && { relaxed: mark.value }),
        ...(mark.trueValue !== undefined && { true: mark.trueValue }),
      };
      const trial = x && !mark.revises ? { x, accepted: false } : undefined;
      return {
        kind: 'node',
        phase: 'main node',
        say,
        values,
        trial,
        node: mark,
        bounds: { incumbent: incumbent.objective, bound },
      };
    }
    if (value >= incumbent.cutoff) {
      yield status === 'infeasible'
        ? tell('infeasible', 'The relaxation has no solution here.')
        : tell('dominated', 'The relaxation’s {relaxed} does not beat the incumbent.');
      return { fate: 'closed' };
    }

    const at = ranges.map(({ variable, lower, upper }) =>
      x ? clamp(x[variable], lower, upper) : Math.floor((lower + upper) / 2) + Math.sign(upper - lower) / 2,
    );
    const k = argmin(at.map((entry) => -Math.abs(entry - Math.round(entry))));
    if (Math.abs(at[k] - Math.round(at[k])) > TOLERANCE.feasibility) {
      yield tell('branched', 'The relaxation leaves one of the leader’s variables undecided. Branch on it.');
      const children = beside(problem, ranges, k, Math.floor(at[k]), Math.ceil(at[k]));
      return {
        fate: 'branched',
        bound: value,
        children: at[k] - Math.floor(at[k]) > 0.5 ? children.reverse() : children,
      };
    }

    const choice = ranges.map(({ variable }, j) => ({
      variable,
      lower: Math.round(at[j]) + 0,
      upper: Math.round(at[j]) + 0,
    }));
    yield tell('open', 'The leader’s variables are whole. An inner tree now finds the follower’s true reply.');
    context.count('designs');
    const before = incumbent.value;
    const reply = yield* followerTree(search, choice, { id: node.id, x: search.relax(choice).x });
    if (search.escape) return { fate: 'answered' };
    unsettled = Math.min(unsettled, Math.max(value, reply.unsettled));
    const trueValue = search.shown(reply.value);
    const found =
      trueValue === undefined ? 'No equilibrium beats the incumbent' : 'The follower’s reply is worth {true}';
    const fate = incumbent.value < before ? 'incumbent' : reply.unsettled < incumbent.cutoff ? 'unsettled' : 'solved';
    yield tell(fate, `${found}. This choice of the leader is now rejected.`, { revises: true, trueValue });
    // The no-good cut for general integers: the rest of the box, by the first variable that differs.
    const rest = choice.flatMap(({ lower }, j) =>
      beside(problem, [...choice.slice(0, j), ...ranges.slice(j)], j, lower - 1, lower + 1),
    );
    return { fate: 'branched', bound: value, children: rest };
  }

  const ranges = problem.variables.flatMap(({ integer, lower, upper }, variable) =>
    integer ? [{ variable, lower: Math.ceil(lower - TOLERANCE.lp), upper: Math.floor(upper + TOLERANCE.lp) }] : [],
  );
  const tree = yield* searchTree({
    root: { ranges },
    order: 'dive',
    expand,
    cutoff: () => incumbent.cutoff,
    dropped: ({ id, parent, bound, state: { label } }): Step => ({
      kind: 'node',
      phase: 'prune',
      say: 'The bound of its parent does not beat the incumbent.',
      node: { id, parent, label, fate: 'dominated', value: search.shown(bound) },
    }),
    clock: context.clock,
  });
  search.dispose();
  return outcomeOf(search, Math.min(tree.bound, unsettled));
}

/** The parts of a box in which one variable is at most `below`, and at least `above`. */
function beside(problem: Problem, ranges: readonly Restriction[], k: number, below: number, above: number): Box[] {
  const { name } = problem.variables[ranges[k].variable];
  return [
    { label: `${name} ≤ ${below}`, ranges: ranges.with(k, { ...ranges[k], upper: below }) },
    { label: `${name} ≥ ${above}`, ranges: ranges.with(k, { ...ranges[k], lower: above }) },
  ].filter((box) => box.ranges[k].lower <= box.ranges[k].upper);
}

function outcomeOf(search: LeaderSearch, open: number): Outcome {
  const { incumbent, escape, context } = search;
  if (escape) return { stop: 'converged', ...escape };
  const bound = search.shown(Math.min(open, incumbent.value));
  if (open < incumbent.cutoff)
    return { stop: context.clock.expired() ? 'time-limit' : 'stalled', x: incumbent.x, bound };
  return incumbent.x ? { stop: 'converged', x: incumbent.x, bound } : { stop: 'converged', infeasible: 'proved' };
}
