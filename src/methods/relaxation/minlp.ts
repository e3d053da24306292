import { isSolved } from '../../engines/nlp/nlp.ts';
import { searchTree, type Expansion, type TreeNode } from '../../engines/tree-search.ts';
import { compile } from '../../model/derivatives/compile.ts';
import { constant, scaled, sum, variable } from '../../model/expression.ts';
import { slackForm } from '../../model/forms/slack.ts';
import { objectiveWeights } from '../../model/pieces.ts';
import { lowerBounds, senseFactor, upperBounds, type Problem } from '../../model/problem.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context, Steps } from '../method.ts';
import { Incumbent } from '../shared/incumbent.ts';
import { nlp, NLP_ENDINGS } from '../shared/nlp.ts';
import { startStep } from '../shared/start.ts';
import type { NodeMark } from '../steps.ts';

interface Branch {
  readonly lower: Vector;
  readonly upper: Vector;
  readonly start: Vector;
}

/** (21): x1 <= M y and x2 <= M (1 - y), with one y for each pair after the slack form's variables. */
function bigMProgram(problem: Problem, M: number): NonlinearProgram {
  const { variables, constraints, pairs } = slackForm(problem);
  const switches = pairs.flatMap(({ first, second }, k) => {
    const y = variable(variables.length + k);
    return [sum([variable(first), y], [1, -M]), sum([variable(second), y], [1, M], -M)];
  });
  const objective = {
    body: scaled(senseFactor(problem), problem.objective?.body ?? constant(0)),
    lower: -Infinity,
    upper: Infinity,
  };
  const rows = [objective, ...constraints, ...switches.map((body) => ({ body, lower: -Infinity, upper: 0 }))];
  const columns = [...variables, ...pairs.map(() => ({ lower: 0, upper: 1 }))];
  return {
    functions: compile(
      rows.map(({ body }) => body),
      columns.length,
    ),
    weights: objectiveWeights(rows.length),
    lower: lowerBounds(columns),
    upper: upperBounds(columns),
    rowLower: lowerBounds(rows),
    rowUpper: upperBounds(rows),
  };
}

/** Nonlinear branch and bound on the big-M form. M is the user's guess and the NLPs are local, so it proves nothing. */
export function* solveMinlp(problem: Problem, { M, nodes }: { M: number; nodes: number }, context: Context): Steps {
  const form = slackForm(problem);
  const program = bigMProgram(problem, M);
  const best = new Incumbent(problem);
  const firstY = form.variables.length;

  /** Judged by the pair itself: y = 1e-7 passes for 0, yet lets its member reach 1e-7 M. */
  function farthestFromDecided(x: Vector, { lower, upper }: Branch): number | undefined {
    const gaps = [
      ...form.variables.map((v, j) => (v.integer ? Math.abs(x[j] - Math.round(x[j])) : 0)),
      ...form.pairs.map(({ first, second }) => Math.min(x[first], x[second])),
    ].map((gap, j) => (lower[j] < upper[j] ? gap : 0));
    const j = gaps.reduce((worst, gap, k) => (gap > gaps[worst] ? k : worst), 0);
    return gaps[j] > 1e-7 ? j : undefined;
  }

  function* expand({ id, parent, state }: TreeNode<Branch>): Steps<Expansion<Branch>> {
    const { lower, upper } = state;
    const result = yield* nlp({ ...program, lower, upper }, { x: state.start }, context);
    context.count('iterations');
    const x = form.restore(result.x);
    const f = senseFactor(problem) * result.objective;
    const report = (fate: NodeMark['fate'], say: string) => ({
      kind: 'node' as const,
      say: `Node {id}: ${say}`,
      values: { id, ...(isSolved(result) && { f }) },
      node: { id, parent, fate, value: isSolved(result) ? f : undefined },
      x: fate === 'incumbent' ? x : undefined,
      trial: isSolved(result) ? { x, accepted: fate === 'incumbent' } : undefined,
      bounds: { incumbent: best.objective },
    });
    if (!isSolved(result)) {
      const empty = result.status === 'locally-infeasible';
      yield report(empty ? 'infeasible' : 'unsettled', `the NLP ${NLP_ENDINGS[result.status]}.`);
      return { fate: empty ? 'closed' : 'unsettled' };
    }
    const j = farthestFromDecided(result.x, state);
    if (result.objective >= best.cutoff || j === undefined) {
      const better = j === undefined && best.offer(x);
      yield report(
        better ? 'incumbent' : 'dominated',
        better ? 'a feasible point with objective {f}.' : '{f} is no better than the best point.',
      );
      return { fate: 'closed' };
    }
    const pair = form.pairs[j - firstY];
    const floor = pair ? 0 : Math.floor(result.x[j]);
    const down = { lower, upper: upper.with(j, floor), start: result.x };
    const up = { lower: lower.with(j, floor + 1), upper, start: result.x };
    const downFirst = pair ? result.x[pair.first] < result.x[pair.second] : result.x[j] - floor < 0.5;
    yield report(
      'branched',
      `the relaxation gives {f}, with ${pair ? 'both sides of a pair positive' : 'a fractional integer'}; branch.`,
    );
    return { fate: 'branched', children: downFirst ? [down, up] : [up, down], bound: result.objective };
  }

  yield startStep(context);
  const start = Float64Array.of(...form.lift(context.start), ...form.pairs.map(() => 0.5));
  const root = { lower: program.lower, upper: program.upper, start };
  const tree = yield* searchTree({
    root,
    order: 'dive',
    expand,
    cutoff: () => best.cutoff,
    nodeLimit: nodes,
    clock: context.clock,
  });
  context.count('nodes', tree.nodes);
  return {
    stop: tree.end === 'time-limit' ? tree.end : tree.end === 'node-limit' ? 'iteration-limit' : 'converged',
    x: best.x,
    infeasible: !best.x && tree.end === 'exhausted' ? 'locally' : undefined,
    message: `Only points with both sides of every pair at most M = ${M} were searched.`,
  };
}
