import type { Basis } from '../../../engines/tableau/basis.ts';
import type { LpStatus } from '../../../engines/tableau/tableau.ts';
import { searchTree, type Expansion, type TreeNode } from '../../../engines/tree-search.ts';
import { measure } from '../../../model/evaluate.ts';
import type { Problem } from '../../../model/problem.ts';
import { lcpOf, type LcpForm } from '../../../model/questions/recognise-lcp.ts';
import { argmin } from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { LcpTableau } from '../../shared/lcp-tableau.ts';
import type { NodeMark, Step } from '../../steps.ts';
import { recognised } from '../shared/recognised.ts';
import { certifyEmpty, type Split } from './certificate.ts';
import { TabuPivoting } from './heuristic.ts';
import type { TabuOptions } from './method.ts';
import { moveToStart, START_NAMES, type Start } from './starts.ts';

/** The variables that are held at 0, the newest last, and what the parent ended with. */
interface Branch {
  readonly fixed: readonly number[];
  readonly inherited?: { readonly basis: Basis; readonly penalties: Vector };
  readonly split: Split;
}

const SOLVED = 'The basis is feasible and complementary: a solution.';
const AT_ORIGIN = { noCompl: 0, noFeasib: 0 };

export function* runTabu(problem: Problem, options: TabuOptions, context: Context): Steps {
  const lcp = recognised(lcpOf(problem));
  const tableau = new LcpTableau(lcp);
  const pivoting = new TabuPivoting(tableau, options.tenure, lcp.pointAt, context);
  const root: Branch = { fixed: [], split: {} };
  function* provedEmpty(): Steps {
    const certificate =
      context.certify || problem.question ? yield* certifyEmpty(problem, root.split, context.clock) : undefined;
    return { stop: 'converged', infeasible: 'proved', certificate };
  }
  try {
    const starts = options.start === 'all' ? (Object.keys(START_NAMES) as Start[]) : [options.start];
    for (const start of starts) {
      const status = yield* moveToStart(start, lcp, tableau, context);
      if (status === 'infeasible') {
        yield { kind: 'bound', phase: 'start', say: 'No z ≥ 0 has Mz + q ≥ 0, so there is no solution.' };
        return yield* provedEmpty();
      }
      if (status !== 'optimal') return { stop: context.clock.expired() ? 'time-limit' : 'failed' };
      pivoting.penalties.fill(0);
      pivoting.survey();
      const say = `${START_NAMES[start]} gives a vertex ${pivoting.isSolved ? 'that is already a solution' : 'at which {violating} of the pairs violate complementarity'}.`;
      yield { kind: 'iterate', phase: 'start', say, values: { violating: pivoting.noCompl }, x: pivoting.point };
      const atStart = pivoting.isSolved;
      // The tree's root continues from the last start.
      if (!options.tree || start !== starts.at(-1)) yield* pivoting.run(options.rootPivots);
      if (!solves(problem, pivoting)) continue;
      if (!atStart) yield { kind: 'iterate', phase: 'tabu', say: SOLVED, values: AT_ORIGIN, x: pivoting.point };
      return { stop: 'converged', x: pivoting.point };
    }
    if (!options.tree) return { stop: context.clock.expired() ? 'time-limit' : 'iteration-limit', x: pivoting.point };

    const expand = expansionBy(problem, lcp, pivoting, options, context);
    const { end } = yield* searchTree({ root, order: 'depth', expand, nodeLimit: options.nodes, clock: context.clock });
    if (end === 'exhausted') return yield* provedEmpty();
    const stops = {
      answered: 'converged',
      unsettled: 'failed',
      'node-limit': 'iteration-limit',
      'time-limit': 'time-limit',
    } as const;
    return { stop: stops[end], x: pivoting.point };
  } finally {
    tableau.dispose();
  }
}

/** The tableau's word is checked on the model as written. */
const solves = (problem: Problem, pivoting: TabuPivoting): boolean =>
  pivoting.isSolved && measure(problem, pivoting.point).violation <= TOLERANCE.feasibility;

function expansionBy(
  problem: Problem,
  { swapped }: LcpForm,
  pivoting: TabuPivoting,
  options: TabuOptions,
  context: Context,
) {
  const { tableau } = pivoting;
  const sideOf = (variable: number) => (variable < tableau.order !== swapped[tableau.pairOf(variable)] ? 'G' : 'H');

  /** A feasible basis of the node, with no fixed variable in it that a later pivot could move. */
  function byLp(): LpStatus {
    context.count('lps');
    tableau.setCost(filled(0, 0));
    const status = tableau.solve({ clock: context.clock });
    for (const leaving of status === 'optimal' ? [...tableau.basic].filter((v) => tableau.isFixed(v)) : []) {
      const sizes = pivoting
        .ratesOf(leaving)
        .map((rate, j) => (tableau.isFixed(tableau.nonbasic[j]) ? 0 : -Math.abs(rate)));
      const j = argmin(sizes);
      if (sizes[j] < 0) tableau.pivot(leaving, tableau.nonbasic[j]);
    }
    pivoting.survey();
    return status;
  }

  function* enter({ fixed, inherited }: Branch): Steps<LpStatus> {
    if (!inherited) return 'optimal';
    const newest = fixed[fixed.length - 1];
    tableau.fixOnly(fixed.slice(0, -1));
    tableau.setBasis(inherited.basis);
    pivoting.penalties = inherited.penalties;
    pivoting.survey();
    const move = tableau.isBasic(newest) ? pivoting.towardsComplementarity([newest]) : undefined;
    if (move) yield* pivoting.make(move);
    tableau.fixOnly(fixed);
    if (move) return 'optimal';
    pivoting.penalties = filled(tableau.variables, 0);
    return byLp();
  }

  function* explore(branch: Branch): Steps<LpStatus> {
    const entered = yield* enter(branch);
    if (entered !== 'optimal') return entered;
    const { stuck, sawFeasible } = yield* pivoting.run(branch.inherited ? options.childPivots : options.rootPivots);
    if (pivoting.isSolved || (sawFeasible && !stuck && pivoting.noCompl > 0)) return 'optimal';
    const own = !stuck && pivoting.noCompl > 0 ? tableau.basis() : undefined;
    const status = byLp();
    if (status !== 'optimal') return status;
    yield { kind: 'bound', phase: 'LP test', say: "An LP shows that this node's linear constraints can be met." };
    if (own && !pivoting.isSolved) tableau.setBasis(own);
    pivoting.survey();
    return status;
  }

  return function* ({ id, parent, state: branch }: TreeNode<Branch>): Steps<Expansion<Branch>> {
    const newest = branch.fixed.at(-1);
    const mark =
      newest === undefined
        ? {}
        : ({
            label: `${tableau.nameOf(newest)} = 0`,
            branch: { pair: tableau.pairOf(newest), side: sideOf(newest) },
          } as const);
    const step = (fate: NodeMark['fate'], say: string, values?: Step['values']): Step => ({
      kind: 'node',
      phase: 'tree',
      say,
      values,
      node: { id, parent, fate, ...mark },
    });
    if (newest !== undefined) context.count('nodes');
    const status = yield* explore(branch);
    if (status === 'infeasible') {
      yield step('infeasible', "This node's linear constraints cannot be met: some negative row can never rise.");
      return { fate: 'closed' };
    }
    if (status === 'optimal' && solves(problem, pivoting)) {
      yield { ...step('solved', SOLVED, AT_ORIGIN), x: pivoting.point };
      return { fate: 'answered' };
    }
    const open = pivoting.violating.filter((v) => !tableau.isFixed(v) && !tableau.isFixed(tableau.complement(v)));
    const chosen = pivoting.towardsComplementarity(open)?.leaving ?? open.at(0);
    if (status !== 'optimal' || chosen === undefined) {
      yield step('unsettled', 'Rounding errors leave this node undecided.');
      return { fate: 'unsettled' };
    }
    const members = [chosen, tableau.complement(chosen)];
    yield step('branched', 'The heuristic has had its turn. Either {first} or {second} is 0.', {
      first: tableau.nameOf(members[0]),
      second: tableau.nameOf(members[1]),
    });
    const inherited = { basis: tableau.basis(), penalties: pivoting.penalties };
    const sides = { G: {}, H: {} };
    branch.split.on = { pair: tableau.pairOf(chosen), sides };
    return {
      fate: 'branched',
      children: members.map((v) => ({ fixed: [...branch.fixed, v], inherited, split: sides[sideOf(v)] })),
    };
  };
}
