import { searchTree, type Expansion, type TreeNode } from '../../engines/tree-search.ts';
import type { Work } from '../../numerics/clock.ts';
import { multiply } from '../../numerics/sparse.ts';
import { DRIFT, type Balance, type ConeProgram, type Escape } from './cone-program.ts';
import { BRANCH_REGION } from './regions.ts';
import { undecided, type Limits, type Undecided } from './search.ts';
import type { Region } from './verdict.ts';

export type Zero = 'G' | 'H';
/** The side that is held at zero, for some of a cone's biactive pairs. */
export type Held = ReadonlyMap<number, Zero>;

/** Multipliers that serve every branch that holds these sides. */
export interface Cover extends Balance {
  readonly held: Held;
}

export type BranchOutcome = (
  | { readonly holds: true; readonly covers: readonly Cover[] }
  | { readonly holds: false; readonly escape: Escape; readonly zeros: readonly Zero[] }
  | Undecided
) & {
  /** The direction that refutes S, if the root found one. */
  readonly relaxed?: Escape;
};

/** How often a guessed branch is improved by the signs of its multipliers. */
const GUESSES = 3;

const other = (zero: Zero): Zero => (zero === 'G' ? 'H' : 'G');

/** B: looks for a complementary direction of descent, with the undecided pairs relaxed. The root is the test of S. */
export function* searchBranches(program: ConeProgram, limits: Limits): Work<BranchOutcome> {
  const { corners, matrix } = program.cone;
  const regionsOf = (held: Held) =>
    corners.map((_, k): Region => (held.has(k) ? BRANCH_REGION[held.get(k) ?? 'G'] : '++'));
  const covers: Cover[] = [];
  const closed = new ClosedSets();
  let found: { escape: Escape; zeros: readonly Zero[] } | undefined;
  let relaxed: Escape | undefined;

  /** Only a negative multiplier needs its side to be held. */
  function coverOf(balance: Balance, held: Held): Cover {
    const needed = [...held].filter(([k, zero]) => balance.multipliers[corners[k] + Number(zero === 'H')] < 0);
    return { ...balance, held: new Map(needed) };
  }

  /** With many pairs in doubt, a whole branch near the direction often descends, and spares a long dive. */
  function guess(zeros: readonly Zero[]): void {
    for (let round = 0; round < GUESSES && !found; round++) {
      const held = new Map(zeros.entries());
      const answer = program.solve(regionsOf(held));
      if (answer.kind === 'direction') found = { escape: answer, zeros };
      if (answer.kind !== 'multipliers') return;
      const needed = coverOf(answer, held).held;
      zeros = zeros.map((zero, k) => (needed.has(k) ? other(zero) : zero));
    }
  }

  function expand({ state: held, depth }: TreeNode<Held>): Expansion<Held> {
    if (closed.covers(held)) return { fate: 'closed' };
    const answer = program.solve(regionsOf(held));
    if (answer.kind === 'unknown') return { fate: 'unsettled' };
    if (answer.kind === 'multipliers') {
      covers.push(coverOf(answer, held));
      closed.add(covers[covers.length - 1].held, held);
      return { fate: 'closed' };
    }
    if (depth === 0) relaxed = answer;
    const slopes = multiply(matrix, answer.direction);
    const zeros = corners.map((row, k) => held.get(k) ?? (slopes[row] <= slopes[row + 1] ? 'G' : 'H'));
    const overlap = corners.map((row, k) => (held.has(k) ? 0 : Math.min(slopes[row], slopes[row + 1])));
    const doubtful = [...overlap.keys()].filter((k) => overlap[k] > DRIFT * 1e-4);
    if (doubtful.length === 0) found = { escape: answer, zeros };
    else if (depth === 0 && doubtful.length > 2) guess(zeros);
    if (found) return { fate: 'answered' };
    const k = doubtful.reduce((a, b) => (overlap[b] > overlap[a] ? b : a));
    return { fate: 'branched', children: [zeros[k], other(zeros[k])].map((zero) => new Map(held).set(k, zero)) };
  }

  const { end } = yield* searchTree<Held>({ root: new Map(), order: 'depth', expand, ...limits });
  if (found) return { holds: false, ...found, relaxed };
  return { ...(end === 'exhausted' || closed.covers(new Map()) ? { holds: true, covers } : undecided(end)), relaxed };
}

/** Sets of held sides whose branches all have multipliers. They spare the search every choice that did not matter. */
class ClosedSets {
  private readonly sets: Held[] = [];

  covers(held: Held): boolean {
    return this.within(held) !== undefined;
  }

  /** Where the other side of a choice on `path` is closed too, what the two need apart from that choice is closed. */
  add(needed: Held, path: Held): void {
    const above = new Map(path);
    for (const [k, zero] of [...path].reverse()) {
      if (needed.has(k)) {
        const sibling = this.within(above.set(k, other(zero)));
        if (!sibling) break;
        needed = new Map([...needed, ...sibling].filter(([pair]) => pair !== k));
      }
      above.delete(k);
    }
    this.sets.push(needed);
  }

  private within(held: Held): Held | undefined {
    return this.sets.findLast((set) => {
      for (const [k, zero] of set) if (held.get(k) !== zero) return false;
      return true;
    });
  }
}
