import { COPOSITIVE_TOLERANCE } from '../../../analysis/questions/judge-copositivity.ts';
import { signWitness, unitDiagonal } from '../../../analysis/questions/unit-diagonal.ts';
import { largestEntry, mapEntries, padded, range } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { LcpTableau } from '../../shared/lcp-tableau.ts';
import { atLeast, atMost, linearProgram, termsFrom } from '../../shared/rows.ts';
import {
  completed,
  fix,
  leastProducts,
  searchPairs,
  type Fixing,
  type Relaxed,
  type Verdict,
} from '../shared/pair-tree.ts';
import { kktLcp, type Ladder } from './ladder.ts';
import { testSigns } from './quick-tests.ts';

/** M with entries of at most 1 in size, on which the tolerances mean what they say. Nothing if its signs settle it. */
function* normalised(ladder: Ladder): Steps<ReturnType<typeof unitDiagonal> | undefined> {
  const { M } = ladder;
  if (signWitness(M) || (!ladder.touches && M.some((row, i) => row[i] === 0))) yield* testSigns(ladder);
  if (signWitness(M)) return undefined;
  const { N, restore } = unitDiagonal(M);
  const size = largestEntry(N);
  if (N.length === 0) ladder.proved = 'weakly';
  return N.length > 0 ? { N: mapEntries(N, (entry) => entry / size), restore } : undefined;
}

/** Procedure 1. A solution scales to one with e'x = 1, so eta is held at 0 throughout. */
export function* testByTree(ladder: Ladder, nodeLimit: number, context: Context): Steps<void> {
  const unit = yield* normalised(ladder);
  if (!unit) return;
  const n = unit.N.length;
  const lcp = kktLcp(unit.N);
  const tableau = new LcpTableau(lcp, lcp.names);
  const onSimplex = (fixings: readonly Fixing[]) => fix(tableau, [...fixings, { pair: n, member: 1 }]);
  const pointAt = (z: Vector) => unit.restore(z.slice(0, n));

  function largestMu(fixings: readonly Fixing[]): number {
    onSimplex(fixings);
    tableau.setCost(padded([-1], [n], n + 1));
    context.count('lps');
    const status = tableau.solve({ clock: context.clock });
    return status === 'optimal' ? tableau.level(n) : status === 'infeasible' ? -Infinity : Infinity;
  }

  function* settle(point: Relaxed, theta: number, fixings: readonly Fixing[]): Steps<Verdict | undefined> {
    const mu =
      point.value <= 1e-4 || theta <= 1e-6 ? largestMu(completed([...fixings, { pair: n, member: 1 }], point)) : NaN;
    const found = Number.isFinite(mu) ? ladder.offer(pointAt(tableau.levels().z)) : undefined;
    if (found && found.sign < 0)
      return {
        fate: 'solved',
        say: "One LP confirms a solution with μ > 0: x'Mx = {value}.",
        values: { mu, value: found.value },
      };
    ladder.touches ||= found !== undefined;
    if (found && !reportedZero)
      yield ladder.rung('Tree', 'A solution with μ = 0: M is not strictly copositive. The search goes on for μ > 0.');
    reportedZero ||= found !== undefined;
    const hopeless = ladder.touches && largestMu(fixings) <= COPOSITIVE_TOLERANCE;
    return hopeless
      ? {
          fate: 'dominated',
          reason: 'μ cannot be positive',
          say: 'An LP shows that μ cannot be positive in this node.',
        }
      : undefined;
  }

  let reportedZero = false;
  const relax = (fixings: readonly Fixing[]) => (onSimplex(fixings), leastProducts(tableau, context));
  const whyEmpty = 'The linear rows of this node cannot be met.';
  const end = yield* searchPairs(
    { phase: 'Tree', names: lcp.names, relax, settle, pointAt, valuesAt: (z) => ({ mu: z[n] }), nodeLimit, whyEmpty },
    context,
  );
  tableau.dispose();
  if (end === 'exhausted') ladder.proved = ladder.touches ? 'weakly' : 'strictly';
  const exhausted = ladder.touches
    ? 'The tree is exhausted, and no solution has μ > 0.'
    : 'The tree is exhausted, and the LCP has no solution.';
  yield ladder.rung(
    'Tree',
    end === 'exhausted'
      ? exhausted
      : end === 'answered'
        ? 'The tree has found a solution with μ > 0.'
        : 'The tree was not finished.',
  );
}

/** Any solution of the LCP scales into the MIP with alpha of 1/2 or more, so a smaller alpha is solver noise. */
const LEAST_ALPHA = 0.25;

/** Procedure 3, in the variables y = alpha (x, mu), the binaries, and alpha. */
export function* testByMips(ladder: Ladder, nodeLimit: number, { engines, clock, count }: Context): Steps<void> {
  const unit = yield* normalised(ladder);
  if (!unit) return;
  const { M: Q, q: p } = kktLcp(unit.N);
  const size = p.length;
  const [mu, alpha] = [size - 1, 2 * size];
  const rows = Q.flatMap((row, i) => {
    const slack = [...termsFrom(0, row), [alpha, p[i]] as const];
    return [
      atLeast(slack, 0),
      atMost([...slack, [size + i, -1]], 0),
      atMost(
        [
          [i, 1],
          [size + i, 1],
        ],
        1,
      ),
    ];
  });
  function maximise(variable: number, leastAlpha: number, enough: number) {
    const program = linearProgram(
      padded([-1], [variable], alpha + 1),
      rows,
      padded([leastAlpha], [alpha], alpha + 1),
      filled(alpha + 1, 1),
    );
    const milp = engines.solveMilp(
      { ...program, integers: range(size).map((i) => size + i) },
      { clock, nodeLimit, target: -enough },
    );
    count('milps');
    count('nodes', milp.nodes);
    const solves = 'x' in milp && milp.x[alpha] >= LEAST_ALPHA * (1 - 1e-6);
    if (solves) ladder.offer(unit?.restore(milp.x.slice(0, mu)) ?? milp.x);
    return { solves, optimum: milp.status === 'optimal' ? -milp.objective : NaN };
  }

  const first = maximise(alpha, 0, LEAST_ALPHA);
  ladder.touches ||= first.solves;
  if (first.optimum < LEAST_ALPHA) ladder.proved = 'strictly';
  const unfinished = 'The MIP was not finished.';
  const found = `The MIP finds a solution of the LCP with μ ${ladder.refuted ? '>' : '='} 0.`;
  yield ladder.rung(
    'MIP 1',
    first.solves ? found : first.optimum < LEAST_ALPHA ? 'The largest α is 0: the LCP has no solution.' : unfinished,
  );
  if (!first.solves || ladder.refuted) return;

  const second = maximise(mu, LEAST_ALPHA, 1e-4);
  if (second.optimum <= COPOSITIVE_TOLERANCE / 2) ladder.proved = 'weakly';
  yield ladder.rung(
    'MIP 2',
    ladder.refuted
      ? 'The second MIP finds a solution with μ > 0.'
      : ladder.proved
        ? 'The largest μ of any solution is 0.'
        : unfinished,
  );
}
