import type { LpSession, Optimum } from '../../../engines/engines.ts';
import { literally } from '../../../engines/literal.ts';
import type { Problem } from '../../../model/problem.ts';
import { formatNumber } from '../../../numerics/format.ts';
import type { Context, Outcome, Steps, Stop } from '../../method.ts';
import { lpccForm, type LpccForm } from '../../shared/lpcc-form.ts';
import { bilinear } from './bilinear.ts';
import { pointAt, violationOf, type Decomposition, type Iterate, type Point } from './decomposition.ts';
import type { DcaOptions } from './method.ts';
import { History, penalised, subproblemStep } from './narration.ts';
import { piecewise } from './piecewise.ts';

const LEAST_FALL = 1e-8;
const COMPLEMENTARY = 1e-8;
const LARGEST_PENALTY = 1e9;
const EMPTY: Outcome = {
  stop: 'converged',
  infeasible: 'proved',
  message: 'The rows are inconsistent even without the pairs.',
};

const NEWS = {
  first:
    'The pairs become a penalty of weight {penalty}. At the least point of a convex model, the penalised cost F is {F}.',
  fall: 'The least point of the next convex model lowers F to {F}.',
  rest: 'The next convex model leaves F at {F}.',
  escape: 'Charging those sides lowers F to {F}.',
};

export function* run(problem: Problem, options: DcaOptions, given: Context): Steps {
  const context = { ...given, engines: literally(given.engines) };
  const form = lpccForm(problem);
  const session = context.engines.openLp(form.program);
  try {
    const split =
      options.decomposition === 'pl'
        ? piecewise(form, session, options.enhanced, context)
        : bilinear(form, options, context);
    const start = yield* firstPoint(form, session, options, context);
    return yield* new Descent(form, split, start, options, context).raisePenalty();
  } finally {
    session.dispose();
  }
}

function* firstPoint(form: LpccForm, session: LpSession, { start }: DcaOptions, context: Context): Steps<Point> {
  const given = pointAt(form, form.lift(context.start));
  if (start === 'given') {
    yield { kind: 'iterate', say: 'The start.', x: context.start };
    return given;
  }
  if (start === 'relaxation') {
    context.count('lps');
    const relaxed = session.solve({}, context.clock);
    if (relaxed.status === 'optimal') {
      yield { kind: 'iterate', say: 'The start solves the LP without the pairs.', x: form.restore(relaxed.x) };
      return pointAt(form, relaxed.x);
    }
    yield { kind: 'parameter', say: 'The LP without the pairs gave no start.' };
  }
  const x = given.x.slice();
  for (const v of form.pairs.flat()) if (v < x.length) x[v] = form.lower[v] + 1;
  yield { kind: 'parameter', say: 'The first model is built at G = H = 1, which favours neither side of any pair.' };
  return { x, y: given.y.fill(1), w: given.w.fill(1) };
}

class Descent {
  /** The last subproblem's solution. The start need not be in the relaxation. */
  private last?: Iterate;
  private iterations = 0;
  private readonly history = new History();

  constructor(
    private readonly form: LpccForm,
    private readonly split: Decomposition,
    private readonly start: Point,
    private readonly options: DcaOptions,
    private readonly context: Context,
  ) {}

  /** Algorithm 3. */
  *raisePenalty(): Steps {
    for (let rho = this.options.penalty; ; rho *= 10) {
      const end = yield* this.minimise(rho);
      const V = this.last ? violationOf(this.last) : Infinity;
      if (end === 'infeasible')
        return this.relaxationIsEmpty() ? EMPTY : this.outcome('failed', 'A subproblem could not be solved.');
      if (end === 'failed') return this.outcome(end, 'A subproblem could not be solved.');
      if (end === 'time-limit' || end === 'iteration-limit') return this.outcome(end);
      const { curves } = this.history;
      if (end === 'settled' && this.last && V <= COMPLEMENTARY) {
        yield { kind: 'parameter', phase: 'End', say: 'F falls no further and the pairs hold.', curves };
        if (this.split.confirms?.(this.last) ?? true) return this.outcome('converged');
        return this.outcome('stalled', 'Beside this penalty, the objective was lost in rounding errors.');
      }
      const trouble = end === 'unbounded' ? 'The penalty problem is unbounded' : 'The pairs do not hold';
      if (10 * rho >= LARGEST_PENALTY) {
        const say = `${trouble} even at the largest penalty, which proves nothing about the model.`;
        yield { kind: 'parameter', phase: 'End', say };
        return this.outcome('stalled', say);
      }
      yield {
        kind: 'parameter',
        phase: 'Penalty',
        say: `${end === 'settled' ? 'F falls no further. ' : ''}${trouble}, so the penalty rises to {penalty}.`,
        values: { penalty: 10 * rho },
        curves,
      };
    }
  }

  /** Algorithms 1 and 2, for one penalty. */
  private *minimise(
    rho: number,
  ): Steps<'settled' | 'unbounded' | 'infeasible' | 'failed' | 'time-limit' | 'iteration-limit'> {
    const { form, split, context } = this;
    for (let escaping = false; ;) {
      if (context.clock.expired()) return 'time-limit';
      if (this.iterations++ >= this.options.iterations) return 'iteration-limit';
      context.count('iterations');
      const [from, first] = [this.last ?? this.start, !this.last];
      const result = split.minimise(from, rho);
      if (result.status !== 'optimal')
        return result.status !== 'limit' ? result.status : context.clock.expired() ? 'time-limit' : 'failed';
      const to = this.iterateOf(result);
      const [before, after] = [first ? Infinity : penalised(form, split, from, rho), penalised(form, split, to, rho)];
      const fell = before - after > LEAST_FALL;
      if (escaping && !fell) {
        yield {
          kind: 'iterate',
          phase: 'Escape',
          say: 'Charging those sides does not lower F.',
          trial: { x: form.restore(to.x), accepted: false },
        };
        return 'settled';
      }
      this.last = to;
      this.history.add(rho, before, after);
      const news = NEWS[escaping ? 'escape' : first ? 'first' : fell ? 'fall' : 'rest'];
      const pairs = violationOf(to) > COMPLEMENTARY ? 'The pairs are violated by {V}.' : 'The pairs hold.';
      yield subproblemStep(form, split, { from, to, rho, first }, `${news} ${pairs}`);
      const revision = split.revise?.(to, rho);
      yield revision?.step;
      escaping = false;
      if (fell || revision?.released) continue;
      const test = split.test?.(to, rho);
      yield test?.step;
      if (!test?.escapes) return 'settled';
      escaping = true;
    }
  }

  private iterateOf({ x, reducedCosts, rowDuals }: Optimum): Iterate {
    const duals = (k: number) =>
      Float64Array.from(this.form.pairs, ({ [k]: v }) => (v < x.length ? reducedCosts[v] : rowDuals[v - x.length]));
    return { ...pointAt(this.form, x), ry: duals(0), rw: duals(1) };
  }

  private relaxationIsEmpty(): boolean {
    const { program } = this.form;
    this.context.count('lps');
    return (
      this.context.engines.solveLp({ ...program, cost: program.cost.map(() => 0) }, this.context.clock).status ===
      'infeasible'
    );
  }

  private outcome(stop: Stop, why?: string): Outcome {
    const { last, form } = this;
    const V = last && `The largest min(G, H) is ${formatNumber(violationOf(last), 3)}.`;
    return { stop, x: last && form.restore(last.x), message: [why, V].filter(Boolean).join(' ') };
  }
}
