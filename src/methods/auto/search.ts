import { isSolved, type NlpOptions, type NlpResult, type NlpStart } from '../../engines/nlp/nlp.ts';
import { measure, OBJECTIVE_ROW } from '../../model/evaluate.ts';
import { liftedForm, type LiftedForm } from '../../model/forms/lifted.ts';
import { nearestPiece } from '../../model/pieces.ts';
import { presolved } from '../../model/presolve.ts';
import { senseFactor, type Piece, type Problem } from '../../model/problem.ts';
import type { NonlinearProgram } from '../../model/programs.ts';
import type { Work } from '../../numerics/clock.ts';
import { TOLERANCE } from '../../numerics/tolerances.ts';
import type { Vector } from '../../numerics/vector.ts';
import type { Context } from '../method.ts';
import { nlp } from '../shared/nlp.ts';
import { findRay } from '../shared/ray.ts';
import type { Step } from '../steps.ts';
import { scalesAt, type Scales } from './scales.ts';

/** Inactive bounds keep multipliers of this over their gaps, and a thousand of them must not add up to a slope. */
const CLEAR_GAPS = 1e-13;

/** For each pair of the lifted form, 1 if its first member is held at 0 and 0 if its second is. */
export type Zeros = Uint8Array;

/** A feasible point of the model. */
export interface Candidate {
  readonly x: Vector;
  /** The minimised objective. */
  readonly value: number;
  readonly zeros: Zeros;
  /** The same point in the lifted form, with multipliers if it solves its piece. */
  readonly lifted: NlpStart | NlpResult;
  readonly certified?: boolean;
}

/** What the phases of `auto` share: the lifted model, the best point, and the count of the work done. */
export class Search {
  readonly form: LiftedForm;
  readonly scales: Scales;
  best?: Candidate;
  /** The least violated point seen, for a run that finds no feasible one. */
  closest: { x: Vector; violation: number };
  /** Infeasible points at which the violation is stationary, the least violated first. */
  readonly deadEnds: { x: Vector; violation: number }[] = [];
  escape?: { x: Vector; ray: Vector };
  /** Interior-point iterations so far. Budgets count these and not seconds, so that a run can be repeated. */
  private effort = 0;
  /** The effort at which the present phase must end. */
  private budget = Infinity;
  private allowance = 0;

  constructor(
    readonly problem: Problem,
    readonly context: Context,
  ) {
    this.form = liftedForm(presolved(problem));
    this.scales = scalesAt(problem, context.start);
    this.closest = { x: context.start, violation: measure(problem, context.start).violation };
  }

  get isOver(): boolean {
    return this.escape !== undefined || this.effort >= this.budget || this.context.clock.expired();
  }

  /** Gives the next phase its budget: the larger the model, the fewer iterations. */
  allow({ work, iterations }: { work: number; iterations: number }): void {
    const { variableCount, jacobianPattern, hessianPattern } = this.form.functions;
    const size = variableCount + jacobianPattern.indices.length + hessianPattern.indices.length;
    this.allowance = Math.min(iterations, work / size);
    this.budget = this.effort + this.allowance;
  }

  /** Adds as much again, for a phase that still promises a better point. */
  extend(): void {
    this.budget += this.allowance;
  }

  scaled(program: NonlinearProgram): NonlinearProgram {
    return { ...program, objectiveUnit: this.scales.objectiveUnit };
  }

  *solve(program: NonlinearProgram, start: NlpStart, options: NlpOptions): Work<NlpResult> {
    const result = yield* nlp(this.scaled(program), start, this.context, options);
    this.effort += result.iterations + 1;
    return result;
  }

  /** The piece nearest to a lifted point. */
  zerosAt(lifted: Vector): Zeros {
    return Uint8Array.from(this.form.slack.pairs, ({ first, second }) => Number(lifted[first] <= lifted[second]));
  }

  /** A piece of the model as written, without the pairs that presolving has settled. */
  zerosOf(piece: Piece): Zeros {
    const sides = new Map(this.problem.pairs.map((pair, i) => [pair, piece[i]]));
    return this.form.slack.zerosOf(
      presolved(this.problem)
        .pairs.map((pair) => sides.get(pair))
        .join(''),
    );
  }

  /** The reverse of `zerosOf`, for a point x on the piece. */
  pieceOf(zeros: Zeros, x: Vector): Piece {
    const own = this.form.slack.pieceOf(zeros);
    const sides = new Map(presolved(this.problem).pairs.map((pair, i) => [pair, own[i]]));
    const nearest = nearestPiece(this.problem, x);
    return this.problem.pairs.map((pair, i) => sides.get(pair) ?? nearest[i]).join('');
  }

  /** The point as a candidate, if it is feasible in the model as written. */
  candidate(lifted: NlpStart, zeros = this.zerosAt(lifted.x)): Candidate | undefined {
    const x = this.form.restore(lifted.x);
    const { violation, values } = measure(this.problem, x);
    if (violation < this.closest.violation) this.closest = { x, violation };
    return violation <= TOLERANCE.feasibility ? { x, value: values[OBJECTIVE_ROW], zeros, lifted } : undefined;
  }

  noteDeadEnd(lifted: Vector): void {
    const x = this.form.restore(lifted);
    this.deadEnds.push({ x, violation: measure(this.problem, x).violation });
    this.deadEnds.sort((a, b) => a.violation - b.violation);
  }

  /** One piece, with the integer variables held at their nearest values. */
  pieceProgram(zeros: Zeros, lifted: Vector): NonlinearProgram {
    const program = this.form.branch(zeros);
    this.problem.variables.forEach(({ integer }, j) => {
      if (integer) program.lower[j] = program.upper[j] = Math.round(lifted[j]);
    });
    return program;
  }

  *minimiseOn(
    zeros: Zeros,
    start: NlpStart,
    options: NlpOptions,
    program = this.pieceProgram(zeros, start.x),
  ): Work<Candidate | undefined> {
    const result = yield* this.solve(program, start, { complementarity: CLEAR_GAPS, ...options });
    if (!isSolved(result) && result.status !== 'locally-infeasible' && result.objective < -1e6) {
      this.escape ??= findRay(this.problem, this.pieceOf(zeros, this.form.restore(result.x)), this.context);
    }
    return this.candidate(isSolved(result) ? result : { x: result.x }, zeros);
  }

  /** A minimised value at or above this is no real gain on the best point. */
  get cutoff(): number {
    return this.best?.certified ? this.best.value - TOLERANCE.gap * (1 + Math.abs(this.best.value)) : Infinity;
  }

  /** Keeps the better point. A certificate is worth more than any gain without one. */
  offer(candidate: Candidate): void {
    const { best } = this;
    if (
      !best ||
      (candidate.certified ? candidate.value < this.cutoff : !best.certified && candidate.value < best.value)
    )
      this.best = candidate;
  }

  /** The step that moves to a candidate. `say` may name its `{objective}`. */
  stepTo({ x, zeros, value }: Candidate, phase: string, say: string): Step {
    this.context.count('iterations');
    return {
      kind: 'piece',
      phase,
      say,
      values: { objective: senseFactor(this.problem) * value + 0 },
      x,
      piece: this.pieceOf(zeros, x),
    };
  }
}
