import { ontoSimplex } from '../../../model/questions/simplex.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { addScaled, dot, filled, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { LcpTableau } from '../../shared/lcp-tableau.ts';
import { fischerBurmeister, newton, type Equations } from '../shared/newton.ts';
import {
  fix,
  leastProducts,
  searchPairs,
  type Fixing,
  type NodeResult,
  type Relaxed,
  type Verdict,
} from '../shared/pair-tree.ts';
import { descendOnSimplex } from '../shared/simplex-descent.ts';
import type { StqpOptions } from './method.ts';
import { RltRelaxation } from './rlt.ts';

/** Is there a stationary point with y'My <= 1? M is strictly copositive, and y'My >= 1 / s on the simplex. */
export interface Round {
  readonly M: Matrix;
  readonly s: number;
  inModel(y: Vector): Vector;
}

/** Such a point; `none`, which is the certificate; or `open`. */
export type Reply = Vector | 'none' | 'open';

const names = (i: number) => [`x${i + 1}`, `v${i + 1}`] as const;

/** Phase 1 (Algorithm 3), on the nonconvex QP min x'v. */
export function* phaseOne(round: Round, options: StqpOptions, context: Context): Steps<Reply> {
  const n = round.M.length;
  const tableau = new LcpTableau({ M: round.M, q: filled(n, -1) }, names);
  tableau.addRow(filled(n, 1), 1, Infinity);
  const relax = (fixings: readonly Fixing[]) => (fix(tableau, fixings), leastProducts(tableau, context));
  const tree = {
    phase: 'Phase 1',
    relax,
    nodeLimit: options.phaseOne + 1,
    whyEmpty: 'The linear rows of this node cannot be met.',
  };
  const reply = yield* searchRound(round, tree, options.newton, context);
  tableau.dispose();
  return reply;
}

/** Phase 2 (Algorithm 4), on the convex relaxation. */
export function* phaseTwo(round: Round, options: StqpOptions, context: Context): Steps<Reply> {
  const relaxation = new RltRelaxation(round.M, round.s, options, context);
  const relax = (fixings: readonly Fixing[]) => relaxation.relax(fixings);
  const tree = {
    phase: 'Phase 2',
    relax,
    nodeLimit: options.phaseTwo + 1,
    whyEmpty: 'The relaxation shows that this node holds no complementary point.',
  };
  const reply = yield* searchRound(round, tree, false, context);
  relaxation.dispose();
  return reply;
}

function* searchRound(
  { M, inModel }: Round,
  tree: { phase: string; relax(fixings: readonly Fixing[]): NodeResult; nodeLimit: number; whyEmpty: string },
  accelerate: boolean,
  context: Context,
): Steps<Reply> {
  let found: Vector | undefined;
  /** A nearly complementary x is only nearly stationary, so it must prove itself after polishing. */
  function accepts(x: Vector): boolean {
    const y = descendOnSimplex(M, ontoSimplex(x));
    if (dense.quadraticForm(M, y) <= 1 + 1e-10) found = y;
    return found !== undefined;
  }
  function* settle({ z: x, w: v }: Relaxed, theta: number): Steps<Verdict | undefined> {
    const products = dot(x, v);
    if ((products <= 1e-4 || theta <= 1e-6) && accepts(x))
      return { fate: 'solved', say: 'This node is complementary: a new stationary point.' };
    if (!accelerate || theta > 1e-3) return undefined;
    const start = Float64Array.from([...v, dense.total(x) - 1, ...x, 0]);
    const solution = yield* newton(generalisedLcp(M), start, { tolerance: 1e-6 }, context);
    const isNew = solution && accepts(solution.slice(x.length + 1, -1));
    return isNew
      ? { fate: 'solved', say: "Newton's method has made this node complementary: a new stationary point." }
      : undefined;
  }
  const end = yield* searchPairs({ ...tree, names, settle, pointAt: (x) => inModel(ontoSimplex(x)) }, context);
  return found ?? (end === 'exhausted' ? 'none' : 'open');
}

/** The LCP with one more pair, whose slack is e'x - 1 - x_(n+1), in the unknowns v and then x. */
function generalisedLcp(M: Matrix): Equations {
  const size = M.length + 1;
  const bordered = dense.matrixFrom(size, size, (i, j) => (i < M.length ? (M[i][j] ?? 0) : j < M.length ? 1 : -1));
  return {
    residual(point) {
      const [v, x] = [point.subarray(0, size), point.subarray(size)];
      const rows = addScaled(dense.times(bordered, x), -1, v).map((entry) => entry - 1);
      return Float64Array.from([...rows, ...x.map((entry, i) => fischerBurmeister(entry, v[i]).value)]);
    },
    jacobian: (point) => [
      ...bordered.map((row, i) => Float64Array.from([...dense.padded([-1], [i], size), ...row])),
      ...dense.range(size).map((i) => {
        const { inA, inB } = fischerBurmeister(point[size + i], point[i]);
        return dense.padded([inB, inA], [i, size + i], 2 * size);
      }),
    ],
  };
}
