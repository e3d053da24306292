import { isSolved, type NlpStart } from '../../engines/nlp/nlp.ts';
import { searchTree, type Expansion } from '../../engines/tree-search.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Steps } from '../method.ts';
import { descend } from './descend.ts';
import type { Search } from './search.ts';

/** A node narrows the range of one variable: an integer, or a pair's member to 0. */
interface Narrowing {
  readonly variable: number;
  readonly lower: number;
  readonly upper: number;
}

interface Node {
  readonly narrowings: readonly Narrowing[];
  readonly start: NlpStart;
}

/**
 * Drops the pairs and integrality, and branches on what the solution violates. The solves are local, so this proves
 * nothing; it is a search for a first or a better point, within the budget.
 */
export function* branchLocally(search: Search, start: NlpStart): Steps<void> {
  function* expand({ narrowings, start }: Node): Steps<Expansion<Node>> {
    if (search.isOver) return { fate: 'answered' };
    const program = search.form.withoutPairs();
    for (const { variable, lower, upper } of narrowings) {
      program.lower[variable] = Math.max(program.lower[variable], lower);
      program.upper[variable] = Math.min(program.upper[variable], upper);
    }
    const result = yield* search.solve(program, start, {
      tolerance: 1e-7,
      barrier: start.rowDuals && 1e-2,
      // With no feasible point yet, a root that is shown to be empty spares the whole tree.
      iterationLimit: narrowings.length === 0 && !search.best ? 250 : 80,
    });
    search.context.count('nodes');
    const solved = isSolved(result);
    const isEmpty = result.status === 'locally-infeasible' || (result.violation > 1e-3 && result.status !== 'diverged');
    if (solved ? result.objective >= search.cutoff : isEmpty) return { fate: 'closed' };
    const split = splitAt(search, program, result.x, solved ? 1e-4 : -1);
    const next = solved ? result : start;
    const found = split
      ? undefined
      : yield* search.minimiseOn(search.zerosAt(result.x), next, { iterationLimit: 100 }, undefined);
    if (found && found.value < search.cutoff) {
      yield search.stepTo(found, 'branching', 'Branching finds a piece on which the objective reaches {objective}.');
      yield* descend(search, found);
    }
    const ways = found ? undefined : (split ?? splitAt(search, program, result.x, 0));
    if (!ways) return { fate: 'closed' };
    const children = ways.map((way) => ({ narrowings: [...narrowings, way], start: next }));
    return { fate: 'branched', children, bound: solved ? result.objective : undefined };
  }
  yield* searchTree({
    root: { narrowings: [], start } as Node,
    order: search.best ? 'best' : 'depth',
    cutoff: () => search.cutoff,
    expand: ({ state }) => expand(state),
  });
}

/** The two ways, nearer first, to mend the most fractional integer or else the pair that is most over `slack`. */
function splitAt(
  { problem, form }: Search,
  { upper }: NonlinearProgram,
  x: Vector,
  slack: number,
): Narrowing[] | undefined {
  let ways: Narrowing[] | undefined;
  let worst: number = TOLERANCE.feasibility;
  problem.variables.forEach(({ integer }, variable) => {
    const off = x[variable] - Math.round(x[variable]);
    if (!integer || Math.abs(off) <= worst) return;
    worst = Math.abs(off);
    ways = [
      { variable, lower: -Infinity, upper: Math.floor(x[variable]) },
      { variable, lower: Math.ceil(x[variable]), upper: Infinity },
    ];
    if (off < 0) ways.reverse();
  });
  if (ways) return ways;
  worst = -1;
  for (const { first, second } of form.slack.pairs) {
    if (
      upper[first] <= 0 ||
      upper[second] <= 0 ||
      Math.min(x[first], x[second]) <= slack ||
      x[first] * x[second] <= worst
    )
      continue;
    worst = x[first] * x[second];
    ways = (x[first] <= x[second] ? [first, second] : [second, first]).map((variable) => ({
      variable,
      lower: 0,
      upper: 0,
    }));
  }
  return ways;
}
