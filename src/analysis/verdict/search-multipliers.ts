import { searchTree, type Expansion, type TreeNode } from '../../engines/tree-search.ts';
import type { Work } from '../../numerics/clock.ts';
import type { Balance, ConeProgram, Escape } from './cone-program.ts';
import { distanceToRegion, nearestFirst, REGIONS } from './regions.ts';
import { undecided, type Limits, type Undecided } from './search.ts';
import type { MultiplierClass, Region } from './verdict.ts';

type Regions = readonly Region[];

interface Choice {
  readonly regions: Regions;
  /** The pair that was decided last. */
  readonly chosen?: number;
}

/** These classes matter less than B, so a large block gets fewer nodes for them: about a second's worth. */
const EFFORT = { nodes: 50, nodesTimesRows: 150_000 };

export interface Refutation extends Escape {
  readonly regions: Regions;
}

export type MultiplierOutcome =
  | { readonly holds: true; readonly balance: Balance }
  | { readonly holds: false; readonly refutations: readonly Refutation[] }
  | Undecided;

/** Looks for one vector of multipliers of a class, with the undecided pairs free. */
export function* searchMultipliers(
  program: ConeProgram,
  name: MultiplierClass,
  limits: Limits,
): Work<MultiplierOutcome> {
  const { corners } = program.cone;
  const allowed = REGIONS[name];
  const refutations: Refutation[] = [];
  let balance: Balance | undefined;
  /** When each pair last ended a dive. Trying the latest first spares the search the choices that did not matter. */
  const lastFailure = corners.map(() => 0);

  /** Sends all the pairs that miss to their nearest regions at once, which often spares a long dive. */
  function guess(regions: Regions): Balance | undefined {
    const answer = program.solve(regions);
    return answer.kind === 'multipliers' ? answer : undefined;
  }

  function expand({ state: { regions, chosen }, depth }: TreeNode<Choice>): Expansion<Choice> {
    const answer = program.solve(regions);
    if (answer.kind === 'unknown') return { fate: 'unsettled' };
    if (answer.kind === 'direction') {
      refutations.push({ ...answer, regions });
      if (chosen !== undefined) lastFailure[chosen] = refutations.length;
      return { fate: 'closed' };
    }
    const y = answer.multipliers;
    const choices = corners.map((row) => nearestFirst(allowed, y[row], y[row + 1]));
    const nearest = choices.map(([first]) => first);
    const misses = corners.map((row, k) => distanceToRegion(nearest[k], y[row], y[row + 1]));
    const missing = [...misses.keys()].filter((k) => misses[k] > 0);
    balance = missing.length === 0 ? answer : program.rounded(y, nearest);
    if (!balance && depth % 8 === 0 && missing.length > 2) balance = guess(nearest);
    if (balance) return { fate: 'answered' };
    const k = missing.reduce((a, b) => ((lastFailure[b] - lastFailure[a] || misses[b] - misses[a]) > 0 ? b : a));
    return {
      fate: 'branched',
      children: choices[k].map((region) => ({ regions: regions.with(k, region), chosen: k })),
    };
  }

  const root: Choice = { regions: corners.map(() => (allowed.length === 1 ? allowed[0] : '**')) };
  const nodeLimit = Math.min(
    limits.nodeLimit,
    Math.max(EFFORT.nodes, EFFORT.nodesTimesRows / program.cone.matrix.rows),
  );
  const { end } = yield* searchTree<Choice>({ root, order: 'depth', expand, ...limits, nodeLimit });
  if (balance) return { holds: true, balance };
  return end === 'exhausted' ? { holds: false, refutations } : undecided(end);
}
