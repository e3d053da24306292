import { leastCurvature } from '../../../analysis/questions/cone-curvature.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import { normInf, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import type { OpenQp } from './bounded-qp.ts';
import { kktLpcc, slopeLpcc, solveLpcc } from './lpccs.ts';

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
    kind,
    say,
    values,
    phase: 'KKT points',
    x: x && inModel(x),
    node: node && { ...node, branch: undefined },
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
