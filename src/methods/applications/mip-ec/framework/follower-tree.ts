import type { Restriction } from '../../../../engines/tableau/linear-form.ts';
import { searchTree, type Expansion, type TreeNode } from '../../../../engines/tree-search.ts';
import { measure, OBJECTIVE_ROW, pairViolation, rowLayout } from '../../../../model/evaluate.ts';
import { undecidedPiece, withSide } from '../../../../model/pieces.ts';
import { sidesOf, type Piece, type Side } from '../../../../model/problem.ts';
import { argmin } from '../../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../../numerics/tolerances.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import type { Steps } from '../../../method.ts';
import { findRay } from '../../../shared/ray.ts';
import type { NodeMark, Step } from '../../../steps.ts';
import type { LeaderSearch } from './leader-search.ts';
import { findEquilibrium, sidesSharedWith } from './reply.ts';

interface Branch {
  readonly piece: Piece;
  readonly branch?: { readonly pair: number; readonly side: Side };
}

const SAY = {
  infeasible: 'The follower has no equilibrium here.',
  dominated: 'No equilibrium here beats the incumbent.',
  branched: 'The relaxation violates a pair that the equilibria leave undecided. Branch on it.',
  incumbent: 'This equilibrium is worth {value} to the leader: the new incumbent.',
  solved: 'This equilibrium is worth {value} to the leader: no more than the incumbent.',
  unbounded: 'Along these equilibria the objective improves without end.',
  unsettled: 'The relaxation could not be solved here.',
} as const satisfies Partial<Record<NodeMark['fate'], string>>;

const HOLDS = { G: 'G at its bound', H: 'H = 0', U: 'G at its upper bound' };

/**
 * The inner tree: of the follower's equilibria for one choice of the leader, the one that the leader likes best.
 * It returns that one's value, unless it was cut off, and a bound on what it could not settle.
 */
export function* followerTree(
  search: LeaderSearch,
  leader: readonly Restriction[],
  host: { readonly id: number; readonly x?: Vector },
): Steps<{ value: number; unsettled: number }> {
  const { problem, context, incumbent } = search;
  const at = rowLayout(problem);
  const found = host.x && findEquilibrium(problem, leader, host.x, context);
  if (found === 'none') return { value: Infinity, unsettled: Infinity };
  let shared = found ? sidesSharedWith(problem, found) : undefined;
  let best = Infinity;

  function tell(fate: keyof typeof SAY, node: TreeNode<Branch>, minimised: number, more?: Partial<Step>): Step {
    const { piece, branch } = node.state;
    const value = search.shown(minimised);
    const label = branch && `${problem.pairs[branch.pair].name}: ${HOLDS[branch.side]}`;
    const mark = { id: node.id, parent: node.parent, within: host.id, fate, value, label, branch };
    const values = value === undefined ? undefined : { value };
    return { kind: 'node', phase: 'inner node', say: SAY[fate], values, piece, node: mark, ...more };
  }

  function* expand(node: TreeNode<Branch>): Steps<Expansion<Branch>> {
    context.count('nodes');
    const piece = Array.from(node.state.piece, (side, i) => (side === '?' ? (shared?.[i] ?? side) : side)).join('');
    const { status, value, x: near } = search.relax(leader, piece);
    const x = near && withLeader(near, leader);
    const measured = x && measure(problem, x);
    if (x && measured && measured.violation <= 0.1 * TOLERANCE.feasibility) {
      best = Math.min(best, measured.values[OBJECTIVE_ROW]);
      shared ??= sidesSharedWith(problem, x);
      const accepted = incumbent.offer(x);
      yield tell(accepted ? 'incumbent' : 'solved', node, value, {
        piece,
        trial: { x, accepted },
        x: accepted ? x : undefined,
      });
      return { fate: 'closed' };
    }
    if (value >= incumbent.cutoff) {
      yield tell(status === 'infeasible' ? 'infeasible' : 'dominated', node, value, { piece });
      return { fate: 'closed' };
    }
    const violation = (i: number) =>
      measured ? pairViolation(measured.values[at.G + i], measured.values[at.H + i], problem.pairs[i]) : 0;
    const pair = argmin(Array.from(piece, (side, i) => (side === '?' ? -violation(i) : Infinity)));
    if (piece[pair] === '?') {
      yield tell('branched', node, value, { piece, trial: x && { x, accepted: false } });
      const children = sidesOf(problem.pairs[pair]).map((side) => ({
        piece: withSide(piece, pair, side),
        branch: { pair, side },
      }));
      return { fate: 'branched', bound: value, children };
    }
    if (x) incumbent.offer(x);
    if (status === 'unbounded') search.escape = findRay(problem, piece, context);
    yield tell(search.escape ? 'unbounded' : 'unsettled', node, value, { piece });
    return search.escape ? { fate: 'answered' } : { fate: 'unsettled', bound: value };
  }

  const { bound } = yield* searchTree({
    root: { piece: undecidedPiece(problem) },
    order: 'dive',
    expand,
    cutoff: () => incumbent.cutoff,
    dropped: (node) => tell('dominated', node, node.bound),
    clock: context.clock,
  });
  return { value: best, unsettled: bound };
}

function withLeader(x: Vector, leader: readonly Restriction[]): Vector {
  const whole = x.slice();
  for (const { variable, lower } of leader) whole[variable] = lower;
  return whole;
}
