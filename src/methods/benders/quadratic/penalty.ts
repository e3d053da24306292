import { countdown } from '../../../numerics/clock.ts';
import { padded, picked, principal, range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { fromDense, toDense, type SparseMatrix } from '../../../numerics/sparse.ts';
import { dot, normInf, type Vector } from '../../../numerics/vector.ts';
import { exhibitsIf } from '../../matrix/exhibits.ts';
import type { Steps } from '../../method.ts';
import { termsOf } from '../../shared/proof.ts';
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
): Steps<Quadratic | undefined> {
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
  const phase = 'penalty';
  if (!D) {
    yield {
      kind: 'parameter',
      phase,
      say: 'No multiples of the products were found that leave the objective strictly convex.',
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
  if (run.proof) run.proof.penalties = termsOf(byPair);
  const labels = problem.pairs.map(({ name }) => name);
  yield {
    kind: 'parameter',
    phase,
    say: 'Multiples of the products, up to {largest}, are added to the objective, which stays convex.',
    values: { largest: normInf(D) },
    productPenalty: labels.length === 1 && problem.pairs[0].lower === 0 ? D[0] : undefined,
    exhibits: exhibitsIf(labels.length, () => [
      { kind: 'bars', title: 'The multiples', labels, series: { D: byPair } },
    ]),
  };
  const hessian = fromDense(combined(Q, products, D).map((row, i) => row.fill(0, i + 1)));
  return { program: { ...plain.program, cost }, offset, hessian };
}
