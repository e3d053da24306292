import { sideText } from '../../../analysis/plane/names.ts';
import { BiactiveError } from '../../../model/errors.ts';
import { measure, rowLayout } from '../../../model/evaluate.ts';
import type { Problem } from '../../../model/problem.ts';
import { lcpOf, type LcpForm } from '../../../model/questions/recognise-lcp.ts';
import { range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { LcpTableau } from '../../shared/lcp-tableau.ts';
import { lemke } from '../../shared/lemke.ts';
import { NOT_AN_LCP, type LemkeOptions } from './method.ts';

export function* run(problem: Problem, options: LemkeOptions, context: Context): Steps {
  const lcp = lcpOf(problem);
  if (!lcp) throw new BiactiveError('unsupported', NOT_AN_LCP);
  const { pointAt } = lcp;
  const random = seededRandom(options.seed);
  const rates = lcp.q.map(() => (options.covering === 'ones' ? 1 : random.uniform(0.1, 1)));
  if (problem.pairs.length > 0) {
    const values = { pair: problem.pairs[0].name, side: sideText(problem, 0, lcp.swapped[0] ? 'H' : 'G') };
    const say =
      'Each pair is written 0 ≤ z ⊥ w ≥ 0: z1 stands for {side} and w1 for the other side of {pair}, and so on.';
    yield { kind: 'parameter', phase: 'Lemke', say, values };
  }
  let x: Vector | undefined;
  for (const basis of firstBases(problem, lcp, options, context.start)) {
    const basic = basis.length > 0 ? `${basis.map((i) => `z${i + 1}`).join(', ')} and the other w` : 'every w';
    yield { kind: 'parameter', phase: 'Lemke', say: 'The first basis holds {basic}.', values: { basic } };
    const covering = coveringFor(lcp, basis, rates);
    const { end, z, pivots, tableau } = yield* lemke(
      lcp,
      { basis, covering, pivotLimit: options.pivots, pointAt },
      context,
    );
    tableau.dispose();
    context.count('iterations', pivots);
    if (end === 'singular') {
      yield { kind: 'parameter', phase: 'Lemke', say: 'Those columns are dependent, so they form no basis.' };
      continue;
    }
    x = pointAt(z);
    if (end === 'solution' && pivots === 0)
      yield { kind: 'iterate', say: 'This basis is feasible, so it is a solution.', x };
    if (end === 'solution') return { stop: 'converged', x };
    if (context.clock.expired()) return { stop: 'time-limit', x };
    if (end === 'limit') return { stop: 'iteration-limit', x };
  }
  if (hasNoFeasiblePoint(lcp, context))
    return {
      stop: 'converged',
      infeasible: 'proved',
      message: 'The path ends on a ray, and an LP shows that no z ≥ 0 has Mz + q ≥ 0.',
    };
  return {
    stop: 'stalled',
    x,
    message: 'The path ends on a ray. That proves nothing here: there may still be a solution.',
  };
}

function firstBases(problem: Problem, { swapped }: LcpForm, { basis }: LemkeOptions, start: Vector): number[][] {
  const all = range(swapped.length);
  if (basis === 'trivial') return [[]];
  if (basis === 'each') return [[], ...all.map((i) => [i])];
  const [{ values }, at] = [measure(problem, start), rowLayout(problem)];
  const z = (i: number) => (swapped[i] ? values[at.H + i] : values[at.G + i] - problem.pairs[i].lower);
  const own = all.filter((i) => z(i) > TOLERANCE.activity);
  return own.length > 0 ? [own, []] : [[]];
}

/** B times `rates`, for the basis matrix B: z0 then has these coefficients in the first tableau. */
function coveringFor({ M }: LcpForm, basis: readonly number[], rates: Vector): Vector {
  return vectorFrom(M.length, (i) => basis.reduce((d, j) => d - M[i][j] * rates[j], basis.includes(i) ? 0 : rates[i]));
}

function hasNoFeasiblePoint(lcp: LcpForm, { clock, count }: Context): boolean {
  const tableau = new LcpTableau(lcp);
  count('lps');
  const status = tableau.solve({ clock });
  tableau.dispose();
  return status === 'infeasible';
}
