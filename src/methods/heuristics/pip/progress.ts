import { measure } from '../../../model/evaluate.ts';
import { nearestPiece } from '../../../model/pieces.ts';
import type { Piece, Problem } from '../../../model/problem.ts';
import { countdown, type Clock, type Work } from '../../../numerics/clock.ts';
import { TOLERANCE } from '../../../numerics/tolerances.ts';
import type { Vector } from '../../../numerics/vector.ts';
import type { Context, Steps } from '../../method.ts';
import { lpccForm, type LpccForm } from '../../shared/lpcc-form.ts';
import { pieceSolver } from '../../shared/piece-solver.ts';
import type { Step } from '../../steps.ts';
import { fixings, freePairs } from './fixings.ts';
import type { PipOptions } from './method.ts';
import { picturesOf } from './pictures.ts';
import type { Answer, Subproblems } from './reduced.ts';

export const isLower = (value: number, than: number): boolean => value < than - TOLERANCE.gap * (1 + Math.abs(value));

/** The feasible point of a run, and what its subproblems have shown. */
export class Progress {
  x?: Vector;
  ray?: Vector;
  /** Whether x is optimal for the subproblem that was built at x. */
  locallyOptimal = false;
  /** The answer to an exact subproblem that had no fixed pair. */
  whole?: Answer;
  /** Hears of each better minimised value. */
  found?: (value: number) => void;
  private readonly solvePiece;

  constructor(
    readonly form: LpccForm,
    private readonly subproblems: Subproblems,
    private readonly model: Problem,
    private readonly context: Context,
  ) {
    this.solvePiece = pieceSolver(form.problem, context);
  }

  get value(): number {
    return this.x ? this.form.value(this.x) : Infinity;
  }

  /** In the model's own variables. */
  shown(x: Vector): Vector {
    return x.slice(0, this.model.variables.length);
  }

  /** Whether the pairs are the model's, and not those of its KKT conditions. */
  private get isModel(): boolean {
    return this.model.pairs.length > 0 && lpccForm(this.model).keepsPairs;
  }

  get finished(): boolean {
    return Boolean(this.ray ?? this.whole?.complete ?? false) || (this.x !== undefined && !this.form.problem.objective);
  }

  /** Takes the best point on the piece nearest to x, which has exact zeros, if that is a gain. On a tie the old one stays. */
  *offer(x: Vector, polish = true): Work<boolean> {
    const { problem } = this.form;
    const result = polish ? yield* this.solvePiece(nearestPiece(problem, x)) : undefined;
    if (result?.status === 'unbounded') return this.escape(result);
    const point = [result && 'x' in result ? result.x : x, x].find(
      (own) => measure(problem, own).violation <= TOLERANCE.feasibility,
    );
    if (!point || !isLower(this.form.value(point), this.value)) return false;
    this.x = point;
    this.found?.(this.value);
    return true;
  }

  /** Algorithm 1, with p in hundredths. Until there is a feasible point, `guide` chooses the fixings. */
  *improve(guide: Vector, options: PipOptions): Steps<void> {
    const { context } = this;
    const [first, free, decrease] = [options.firstFixed, options.mostFree, options.decrease].map((share) =>
      Math.round(100 * share),
    );
    for (let p = first, r = 1; !this.finished && !context.clock.expired();) {
      const clock = countdown(Math.min(options.seconds, context.clock.remaining() / 2), context.clock);
      const improved = yield* this.solve(fixings(this.form.sides(this.x ?? guide), p), clock, { p: p / 100, r });
      const last = this.x ? p - decrease < 100 - free : p === 0;
      // The last level goes on until it gains nothing: only then is the point optimal for its own fixings.
      if (improved && (last || r < options.repeats)) r++;
      else if (last || this.finished) return;
      else {
        [p, r] = [Math.max(0, p - decrease), 1];
        const why = improved
          ? 'This share has been used {r} times'
          : this.x
            ? 'The value did not fall'
            : 'There is no feasible point yet';
        yield {
          kind: 'parameter',
          phase: 'Share',
          say: `${why}, so the share of positive sides that are fixed falls to {p}.`,
          values: { p: p / 100, r: options.repeats },
        };
      }
    }
  }

  /** One subproblem. Returns whether it gave a better point. */
  *solve(piece: Piece, clock: Clock, level: Step['values'] = {}): Steps<boolean> {
    const { form, subproblems, context, x: before } = this;
    const began = performance.now();
    context.count('iterations');
    const answer = yield* subproblems.solve(piece, before, clock, this.found);
    const { x, ray } = answer;
    const improved = x !== undefined && (ray ? this.escape({ x, ray }) : yield* this.offer(x));
    const binaries = freePairs(piece).length;
    this.locallyOptimal =
      subproblems.exact && answer.complete && !improved && x !== undefined && !isLower(form.value(x), this.value);
    if (subproblems.exact && binaries === piece.length) this.whole = answer;

    const objective = this.x && form.objective(this.x);
    const news = this.ray
      ? 'It is unbounded.'
      : improved
        ? 'Its best point improves the value to {objective}.'
        : this.x
          ? 'It does not improve on {objective}.'
          : 'It gives no point.';
    const values = {
      ...level,
      binaries,
      pairs: piece.length,
      nodes: answer.nodes,
      seconds: (performance.now() - began) / 1000,
    };
    yield {
      kind: 'piece',
      phase: 'Subproblem',
      say: `The subproblem frees {binaries} of {pairs} pairs${answer.complete ? '' : ', and is cut short'}. ${news}`,
      values: {
        ...values,
        ...(before && { before: form.objective(before) }),
        ...(objective !== undefined && { objective }),
      },
      x: improved && this.x ? this.shown(this.x) : undefined,
      bounds: objective === undefined ? undefined : { incumbent: objective },
      ...(before && this.x && picturesOf(form, piece, before, this.x, this.isModel)),
    };
    return improved;
  }

  private escape({ x, ray }: { x: Vector; ray: Vector }): true {
    [this.x, this.ray] = [x, ray];
    return true;
  }
}
