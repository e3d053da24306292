import { senseFactor } from '../../../model/problem.ts';
import { countdown } from '../../../numerics/clock.ts';
import { padded, picked, principal, range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { fromDense, toDense, type SparseMatrix } from '../../../numerics/sparse.ts';
import { dot, normInf, type Vector } from '../../../numerics/vector.ts';
import { exhibitsIf } from '../../matrix/exhibits.ts';
import type { Steps } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { MOST_BARS } from '../core/narration.ts';
import type { Convex } from '../core/oracle.ts';
import { wOf, yOf } from '../core/pairs.ts';
import type { Run } from '../core/run.ts';
import type { QpOptions } from '../options.ts';
import { combined, largestPenalty } from './semidefinite.ts';

export type Quadratic = Convex & { readonly hessian: SparseMatrix };

/** A Newton step is cubic in the order of the matrix. */
const LARGEST_ORDER = 400;

/** Section 4: the objective plus y'Dw, which is the same on every piece and higher between them. `sizes` solve the relaxation. */
export function* penalised(
  run: Run,
  plain: Quadratic,
  weighting: QpOptions['penalty'],
  sizes?: Vector,
): Steps<(Quadratic & { readonly D: Vector }) | undefined> {
  const { problem, pairs, context } = run;
  const terms = pairs.all
    .map((pair) => ({ pair, y: pairs.affine(yOf(pair)), w: pairs.affine(wOf(pair)) }))
    .filter(({ pair }) => problem.pairs[pair].upper === Infinity)
    .filter(({ y, w }) => normInf(y.coefficients) > 0 && normInf(w.coefficients) > 0);
  const products = terms.map(({ y, w }) => ({ a: y.coefficients, b: w.coefficients }));
  const n = problem.variables.length;
  if (terms.length === 0 || Math.max(n, terms.length) > LARGEST_ORDER) return undefined;
  const Q = toDense(plain.hessian).map((row, i, lower) => row.map((entry, j) => (j > i ? lower[j][i] : entry)));
  const used = range(n).filter((j) => Q[j][j] !== 0 || products.some(({ a, b }) => a[j] !== 0 || b[j] !== 0));
  const weights = vectorFrom(terms.length, (k) => {
    if (weighting === 'trace') return -2 * dot(products[k].a, products[k].b);
    return weighting === 'products' && sizes ? sizes[yOf(terms[k].pair)] * sizes[wOf(terms[k].pair)] : 1;
  });
  const D = yield* largestPenalty(
    principal(Q, used),
    products.map(({ a, b }) => ({ a: picked(a, used), b: picked(b, used) })),
    weights,
    countdown(context.clock.remaining() / 4, context.clock),
  );
  if (!D) {
    yield {
      kind: 'parameter',
      phase: 'penalty',
      say: 'No penalty on the products of the sides was found that keeps the relaxation strictly convex.',
    };
    return undefined;
  }

  const cost = plain.program.cost.slice();
  let { offset } = plain;
  terms.forEach(({ y, w }, k) => {
    for (let j = 0; j < n; j++) cost[j] += D[k] * (y.constant * w.coefficients[j] + w.constant * y.coefficients[j]);
    offset += D[k] * y.constant * w.constant;
  });
  const byPair = padded(
    D,
    terms.map(({ pair }) => pair),
    problem.pairs.length,
  );
  // On a plane the contours can be watched as they flatten.
  for (const share of n === 2 ? [1 / 3, 2 / 3, 1] : [1]) yield penaltyStep(run, byPair, share);
  const hessian = fromDense(combined(Q, products, D).map((row, i) => row.fill(0, i + 1)));
  return { program: { ...plain.program, cost }, offset, hessian, D: byPair };
}

function penaltyStep({ problem }: Run, whole: Vector, share: number): Step {
  const D = whole.map((multiple) => share * multiple);
  const none = D.map(() => 0);
  const names = problem.pairs.map(({ name }) => name);
  const subject =
    names.length === 1
      ? 'The product of the sides, times {largest}, is'
      : 'The products of the sides, times up to {largest}, are';
  const [verb, shape] = senseFactor(problem) > 0 ? ['added to', 'convex'] : ['taken from', 'concave'];
  const step: Step = {
    kind: 'parameter',
    phase: 'penalty',
    say: `${subject} ${verb} the objective. ${share < 1 ? 'That term is 0 at every feasible point.' : `It stays ${shape}.`}`,
    values: { largest: normInf(D) },
    productPenalty: names.length === 1 && problem.pairs[0].lower === 0 ? D[0] : undefined,
    exhibits: exhibitsIf(names.length, () => [{ kind: 'bars', title: 'The multiples', labels: names, series: { D } }]),
  };
  if (names.length > MOST_BARS) return step;
  return {
    ...step,
    surfaces: [{ label: 'the objective with the penalty', weight: 1, term: { G: none, H: none, cross: D } }],
    bars:
      names.length > 1
        ? { title: 'The multiple of each product', names, series: [{ label: 'D', values: D }] }
        : undefined,
  };
}
