import { leastCurvature } from '../../../analysis/questions/cone-curvature.ts';
import { sum, variable } from '../../../model/expression.ts';
import type { Problem, Sense } from '../../../model/problem.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { filled, normInf, type Vector } from '../../../numerics/vector.ts';
import { solveGlobally } from '../../branching/global/global.ts';
import type { Context, Outcome, Steps } from '../../method.ts';
import { retold } from '../../shared/quietly.ts';
import { equalTo, termsFrom, type Row, type Term } from '../../shared/rows.ts';
import type { Step } from '../../steps.ts';
import type { OpenQp } from './bounded-qp.ts';

/** A curvature or a slope this small beside the data is rounding. */
const FLAT = 1e-12;
/** Entries of H further apart than this could hide a negative curvature below `FLAT`. */
const WIDEST_RANGE = 1e9;
const MOST_FACES = 100_000;

/**
 * A QP on an unbounded polyhedron, after Hu, Mitchell and Pang 2012. Unless the objective bends or slopes down along
 * some ray (Eaves 1971), it has a minimum, which is the best KKT point.
 */
export function* minimiseUnbounded(qp: OpenQp, vertex: Vector, sense: number, context: Context): Steps {
  const { clock } = context;
  const phase = 'rays';
  function* falling(from: Vector, along: Vector, how: string): Steps {
    const x = qp.restore(from);
    yield { kind: 'iterate', phase, say: `From this point the objective ${how} along a ray of the feasible set.`, x };
    return { stop: 'converged', x, ray: qp.directionOf(along) };
  }
  const towards = sense > 0 ? 'down' : 'up';

  const { bound, direction } = yield* curvatureOnRays(qp, context);
  if (direction) return yield* falling(vertex, direction, `bends ${towards}`);
  let hasMinimum = bound >= -FLAT;
  if (hasMinimum && bound <= 1e3 * FLAT) {
    yield {
      kind: 'bound',
      phase,
      say: `No ray bends ${towards}, but some may be straight. An LPCC compares their slopes.`,
    };
    const slopes = slopeLpcc(qp);
    const { stop, x, infeasible, bound: least = -Infinity } = yield* solveLpcc(slopes, context, () => undefined);
    const slope = x && slopes.cost.reduce((total, [j, weight]) => total + weight * x[j], 0);
    if (x && slope !== undefined && slope < -FLAT * (1 + normInf(x)))
      return yield* falling(x.slice(0, qp.size), x.slice(qp.size, 2 * qp.size), `slopes ${towards}`);
    hasMinimum = infeasible === 'proved' || (stop === 'converged' && least >= -TOLERANCE.gap);
  }
  yield {
    kind: 'bound',
    phase,
    say: hasMinimum
      ? 'No ray improves the objective without end, so the best KKT point is optimal.'
      : 'A ray that improves the objective without end was neither found nor ruled out.',
  };

  const inModel = (point: Vector) => qp.restore(point.slice(0, qp.size));
  const kkt = yield* solveLpcc(kktLpcc(qp, sense), context, ({ kind, say, values, x, node, bounds }) => ({
    ...{ kind, say, values, phase: 'KKT points', x: x && inModel(x), node: node && { ...node, branch: undefined } },
    bounds: hasMinimum ? bounds : { incumbent: bounds?.incumbent },
  }));
  const x = inModel(kkt.x ?? vertex);
  if (hasMinimum && kkt.x) return { stop: kkt.stop, x, bound: kkt.bound };
  const message = hasMinimum ? undefined : 'The objective was not shown to be bounded on the feasible set.';
  return { stop: clock.expired() ? 'time-limit' : 'stalled', x, message };
}

/** The copositivity test on the recession cone: a bound relative to H, and a direction if that is negative. */
function* curvatureOnRays({ A, H, U, size }: OpenQp, { clock }: Context): Steps<{ bound: number; direction?: Vector }> {
  const moving = dense.range(size).filter((j) => U[j] === Infinity);
  const part = dense.principal(H, moving);
  const unit = dense.largestEntry(part) || 1;
  const cone = { equal: A.map((row) => dense.picked(row, moving)), nonnegative: dense.identity(moving.length) };
  const scaled = dense.mapEntries(part, (entry) => entry / unit);
  const { bound, least } = yield* leastCurvature(scaled, cone, { clock, nodeLimit: MOST_FACES, enough: -FLAT });
  if (least && least.value < -FLAT) {
    const cleaned = least.direction.map((entry) => (entry < FLAT ? 0 : entry));
    return { bound, direction: dense.padded(cleaned, moving, size) };
  }
  const isEven = scaled.every((row) => row.every((entry) => entry === 0 || Math.abs(entry) * WIDEST_RANGE >= 1));
  return { bound: isEven || bound > 1e3 * FLAT ? bound : -Infinity };
}

/** Blocks of nonnegative variables, each with one for every variable of the QP, and then a free one for every row. */
interface Lpcc {
  readonly blocks: readonly string[];
  readonly qp: OpenQp;
  readonly cost: readonly Term[];
  readonly offset: number;
  readonly sense: Sense;
  readonly rows: readonly Row[];
}

/** H v + f + A'mu = the last block, where v begins at `first`. */
function gradientRows({ H, A, size }: OpenQp, first: number, f: Vector, unit: number): Row[] {
  const [slack, mu] = [first + size, first + 2 * size];
  return H.map((row, j) =>
    equalTo(
      [...termsFrom(first, row, 1 / unit), ...A.map((a, i): Term => [mu + i, a[j]]), [slack + j, -1]],
      -f[j] / unit,
    ),
  );
}

const primalRows = ({ A, b }: OpenQp) => A.map((a, i) => equalTo(termsFrom(0, a), b[i]));

/** (2.5) of Xia 2019, with the multipliers in units of the data. */
function kktLpcc(qp: OpenQp, sense: number): Lpcc {
  const { H, f, b, size, constant } = qp;
  const unit = 2 ** Math.round(Math.log2(Math.max(dense.largestEntry(H), normInf(f)) || 1));
  const cost = [...termsFrom(0, f, sense / 2), ...termsFrom(2 * size, b, (-sense * unit) / 2)];
  const rows = [...primalRows(qp), ...gradientRows(qp, 0, f, unit)];
  return { blocks: ['s', 'λ'], qp, cost, offset: sense * constant, sense: sense > 0 ? 'min' : 'max', rows };
}

/** The least slope (Hs + f)'d from a point s along a ray d with d'Hd = 0. There it is linear: f'd - b'mu. */
function slopeLpcc(qp: OpenQp): Lpcc {
  const { A, H, f, b, U, size } = qp;
  const moving = U.map((most) => Number(most === Infinity));
  const unit = dense.largestEntry(H) || 1;
  const weights = [f.map((entry, j) => moving[j] * entry), b.map((entry) => -unit * entry)];
  const scale = 1 / (Math.max(...weights.map(normInf)) || 1);
  const rows = [
    ...primalRows(qp),
    ...A.map((a) => equalTo(termsFrom(size, a), 0)),
    equalTo(termsFrom(size, moving), 1),
    ...gradientRows(qp, size, filled(size, 0), unit),
  ];
  const cost = [...termsFrom(size, weights[0], scale), ...termsFrom(3 * size, weights[1], scale)];
  return { blocks: ['s', 'd', 'σ'], qp, cost, offset: 0, sense: 'min', rows };
}

/** The last block is complementary to the sum of the others. `view` turns a step into one of the model. */
function* solveLpcc(lpcc: Lpcc, context: Context, view: (step: Step) => Step | undefined): Steps<Outcome> {
  const { blocks, qp, cost, offset, sense, rows } = lpcc;
  const { size } = qp;
  const declared = (name: string, lower: number) => ({ name, lower, upper: Infinity, start: 0, integer: false });
  const linear = (columns: ArrayLike<number>, weights?: ArrayLike<number>, constant = 0) =>
    sum(Array.from(columns, variable), weights, constant);
  const last = blocks.length - 1;
  const problem: Problem = {
    variables: [
      ...blocks.flatMap((block) => dense.range(size).map((j) => declared(`${block}${j + 1}`, 0))),
      ...qp.A.map((_, i) => declared(`μ${i + 1}`, -Infinity)),
    ],
    objective: {
      name: 'value',
      sense,
      body: linear(
        cost.map(([j]) => j),
        cost.map(([, weight]) => weight),
        offset,
      ),
    },
    constraints: rows.map(({ indices, values, lower, upper }, i) => ({
      name: `row${i + 1}`,
      body: linear(indices, values),
      lower,
      upper,
    })),
    pairs: dense.range(size).map((j) => ({
      ...{ name: `pair${j + 1}`, lower: 0, upper: Infinity },
      G: linear(dense.range(last).map((k) => k * size + j)),
      H: variable(last * size + j),
    })),
  };
  const run = solveGlobally(problem, { ...context, start: filled(problem.variables.length, 0), certify: false });
  return yield* retold(run, view);
}
