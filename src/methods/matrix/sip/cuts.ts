import { simplexMinimum } from '../../../analysis/questions/simplex-minimum.ts';
import { Tableau } from '../../../engines/tableau/tableau.ts';
import { ontoSimplex } from '../../../model/questions/simplex.ts';
import { finish, type Work } from '../../../numerics/clock.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import type { Random } from '../../../numerics/random.ts';
import { dot, filled, type Vector } from '../../../numerics/vector.ts';
import { atMost, equalTo, linearProgram, termsFrom } from '../../shared/rows.ts';
import { boundedForm } from '../qp/bounded-qp.ts';
import { FASTEST } from '../qp/method.ts';
import { minimiseBounded, simplexQp } from '../qp/qp-milp.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import type { LpTools } from '../shared/standard-form.ts';
import type { SipOptions } from './method.ts';

const LARGEST_BY_FACES = 14;

/** The point u of the simplex with the least u'Su, and a bound that is safely below that. Nothing if time runs out. */
export function* separate(
  S: Matrix,
  how: SipOptions['separation'],
  tools: LpTools,
): Work<{ u: Vector; value: number; bound: number } | undefined> {
  tools.count('standardQps');
  const size = dense.largestEntry(S);
  if (how === 'faces' || (how === 'automatic' && S.length <= LARGEST_BY_FACES)) {
    const { x, value, complete } = yield* simplexMinimum(S, { clock: tools.clock });
    return complete ? { u: x, value, bound: value - 1e-13 * size } : undefined;
  }
  const qp = yield* boundedForm(simplexQp(S), tools);
  const found = 'obstacle' in qp ? undefined : finish(minimiseBounded(qp, FASTEST, tools));
  if (!found?.x || found.stop !== 'converged') return undefined;
  const u = descendOnSimplex(S, ontoSimplex(found.x));
  const value = dense.quadraticForm(S, u);
  return { u, value, bound: Math.min(value, found.bound ?? value) - 1e-7 * size };
}

/** The lowest points of segments between known points, where those are negative: a few, drawn at random. */
export function combinationCuts(S: Matrix, points: Matrix, eps: number, random: Random): Vector[] {
  const images = points.map((u) => dense.times(S, u));
  const own = points.map((u, k) => Math.max(0, dot(u, images[k])));
  const found: { i: number; j: number; t: number }[] = [];
  points.forEach((u, i) => {
    for (let j = 0; j < i; j++) {
      const mixed = dot(u, images[j]);
      const bend = own[i] - 2 * mixed + own[j];
      if (mixed < 0 && (own[i] * own[j] - mixed ** 2) / bend < -eps) found.push({ i, j, t: (own[j] - mixed) / bend });
    }
  });
  const drawn = random.shuffled(found).slice(0, S.length);
  return drawn.map(({ i, j, t }) => points[i].map((entry, k) => t * entry + (1 - t) * points[j][k]));
}

/** A w on this support with Sw < 0 there, so that w'Sw < 0 too. */
export function lpCut(
  S: Matrix,
  support: readonly number[],
  eps: number,
  { clock, count }: LpTools,
): Vector | undefined {
  const k = support.length;
  const rows = [
    ...dense.principal(S, support).map((row) => atMost([...termsFrom(0, row), [k, -1]], 0)),
    equalTo(termsFrom(0, filled(k, 1)), 1),
  ];
  const tableau = new Tableau(
    linearProgram(dense.unitVector(k + 1, k), rows, filled(k + 1, 0).with(k, -Infinity), filled(k + 1, Infinity)),
  );
  count('lps');
  const w =
    tableau.solve({ clock }) === 'optimal' && tableau.objective < -eps
      ? ontoSimplex(dense.padded(tableau.point(), support, S.length))
      : undefined;
  tableau.dispose();
  return w && dense.quadraticForm(S, w) < -eps ? w : undefined;
}

/** The points of the simplex with this denominator and no smaller one. */
export function* gridPoints(order: number, denominator: number): Generator<Vector> {
  const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));
  function* shares(left: number, places: number): Generator<number[]> {
    if (places === 1) yield [left];
    else
      for (let first = left; first >= 0; first--)
        for (const rest of shares(left - first, places - 1)) yield [first, ...rest];
  }
  for (const parts of shares(denominator, order))
    if (parts.reduce(gcd) === 1) yield Float64Array.from(parts, (part) => part / denominator);
}
