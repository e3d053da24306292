import type { CopositiveProgram } from '../../../model/questions/question.ts';
import { slackMatrix } from '../../../model/questions/state.ts';
import * as dense from '../../../numerics/dense/matrix.ts';
import type { Matrix } from '../../../numerics/dense/matrix.ts';
import { seededRandom } from '../../../numerics/random.ts';
import { dot, type Vector } from '../../../numerics/vector.ts';
import type { Context, Steps, Stop } from '../../method.ts';
import type { Step } from '../../steps.ts';
import { listed, LONGEST_LISTED, type Exhibit } from '../exhibits.ts';
import { combinationCuts, gridPoints, lpCut, separate } from './cuts.ts';
import { Master } from './master.ts';
import type { SipOptions } from './method.ts';

export interface SipEnd {
  readonly stop: Stop;
  readonly infeasible?: boolean;
  /** No y within the bound on it is feasible, though a larger one may be. */
  readonly cramped?: boolean;
  /** From the last master: y, its value, whether the bound on y was holding it back, and the factors of X. */
  readonly last?: {
    readonly y: Vector;
    readonly value: number;
    readonly boxed: boolean;
    readonly points: Matrix;
    readonly weights: Vector;
  };
  /** Proposition 6: no completely positive X with entries that sum to at most tau does better. */
  readonly lower: number;
  /** The last point that separation gave. */
  readonly newest?: Vector;
}

export interface SipView {
  readonly tau: number;
  /** What a round shows in the model's own terms. */
  show(y: Vector, value: number | undefined, lower: number): Pick<Step, 'x' | 'bounds'>;
}

const WIDENINGS = 2;
const MOST_POINTS = 5000;

/** Algorithm 2. */
export function* cuttingPlanes(
  program: CopositiveProgram,
  view: SipView,
  options: SipOptions,
  context: Context,
): Steps<SipEnd> {
  const { clock, count } = context;
  const { tolerance: eps, cuts } = options;
  const n = program.C.length;
  const master = new Master(program);
  const random = seededRandom(1);
  const isListed = n <= LONGEST_LISTED;
  const baseline = options.start === 'grid-only';
  const addGrid = (denominator: number) => {
    for (const u of gridPoints(n, denominator)) if (master.add(u) && master.points.length > MOST_POINTS) return false;
    return true;
  };
  dense.range(options.start === 'vertices' ? 1 : baseline ? 2 : options.grid + 2).every((k) => addGrid(k + 1));
  const sizes = program.A.map(dense.largestEntry).filter((size) => size > 0);
  let radius = options.radius || 100 * Math.max(1, dense.largestEntry(program.C) / Math.min(1, ...sizes));
  let [widenings, settled] = [options.radius > 0 ? WIDENINGS : 0, -Infinity];
  let end: Omit<SipEnd, 'stop'> = { lower: -Infinity };

  try {
    for (let round = 0; round < options.rounds; round++) {
      count('iterations');
      let status = master.solve(radius, clock);
      if (status === 'infeasible' && master.solve(Infinity, clock) === 'infeasible') {
        const say = "No y, however large, has u'S(y)u ≥ 0 even at the {points} points that are known.";
        yield { kind: 'bound', phase: 'master', say, values: { points: master.points.length } };
        return { ...end, stop: 'converged', infeasible: true };
      }
      while (status === 'infeasible' && options.radius === 0 && radius < 1e12)
        status = master.solve((radius *= 10), clock);
      if (status === 'infeasible') return { lower: end.lower, stop: 'stalled', cramped: true };
      if (status !== 'optimal') return { ...end, stop: clock.expired() ? 'time-limit' : 'failed' };
      const { y, isBoxed: boxed, weights } = master;
      const [value, S] = [dot(program.b, y), slackMatrix(program, y)];
      end = { ...end, last: { y, value, boxed, weights, points: [...master.points] } };

      const cheap =
        (cuts === 'lp' || cuts === 'hybrid') &&
        !baseline &&
        end.newest &&
        lpCut(S, dense.supportOf(end.newest), eps, context);
      const found = cheap
        ? { u: cheap, value: dense.quadraticForm(S, cheap), bound: -Infinity }
        : yield* separate(S, options.separation, context);
      if (!found) return { ...end, stop: clock.expired() ? 'time-limit' : 'failed' };
      if (!cheap)
        end = {
          ...end,
          newest: found.u,
          lower: Math.max(end.lower, found.bound >= 0 ? value : value + found.bound * view.tau),
        };
      const done = found.value > -eps;
      yield {
        kind: 'cut',
        phase: cheap ? 'LP cut' : 'separation',
        watch: ['violation'],
        exhibits: exhibitsOf(master, S, found.u),
        say: `The master reaches {value}${boxed ? ', held back by the bound on y' : ''}. ${done ? 'S(y) is copositive to within ε.' : `At ${isListed ? 'u = {u}' : 'a new point'}, u'S(y)u = −{violation}.`}`,
        values: {
          value,
          violation: Math.max(0, -found.value),
          ...(isListed && { u: listed(found.u) }),
          radius,
          points: master.points.length,
          ...(end.lower > -Infinity && { lower: end.lower }),
        },
        ...view.show(y, boxed ? undefined : value, end.lower),
      };

      if (done) {
        if (!boxed || widenings++ >= WIDENINGS || value - settled <= 1e-4 * (1 + Math.abs(value)))
          return { ...end, stop: 'converged' };
        [settled, radius] = [value, 10 * radius];
        yield {
          kind: 'parameter',
          phase: 'box',
          say: 'The bound on y is active. Widen it to {radius}, and see whether the value moves.',
          values: { radius },
        };
      } else if (baseline) {
        if (round >= options.grid || !addGrid(round + 3)) break;
      } else {
        const combined =
          cuts === 'comb' || cuts === 'hybrid' ? combinationCuts(S, master.points.slice(-300), eps, random) : [];
        master.tidy(n);
        if (!master.add(found.u)) return { ...end, stop: 'stalled' };
        const added = combined.filter((u) => master.add(u)).length;
        count('cuts', 1 + added);
        const say = 'The form is negative between known points too. Cuts taken from those segments: {added}.';
        if (added > 0) yield { kind: 'parameter', phase: 'combination', say, values: { added } };
      }
      if (clock.expired()) return { ...end, stop: 'time-limit' };
    }
    return { ...end, stop: 'iteration-limit' };
  } finally {
    master.dispose();
  }
}

function exhibitsOf(master: Master, S: Matrix, newest: Vector): Exhibit[] {
  const points = master.points.slice(-200);
  return [
    ...(S.length === 3 ? [{ kind: 'form', S, points, newest } as const] : []),
    ...(master.y.length === 2 ? [{ kind: 'polygon', rows: points.map((u) => master.rowOf(u)) } as const] : []),
    ...(S.length <= 14
      ? [{ kind: 'matrices', title: 'The matrix that is to be copositive', matrices: { S } } as const]
      : []),
  ];
}
