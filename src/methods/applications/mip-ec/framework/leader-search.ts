import { linearForm, type LinearForm, type Restriction } from '../../../../engines/tableau/linear-form.ts';
import { QuadraticTableau } from '../../../../engines/tableau/quadratic-tableau.ts';
import { Tableau, type LpStatus } from '../../../../engines/tableau/tableau.ts';
import { objectiveDegree } from '../../../../model/classify.ts';
import { objectiveHessian } from '../../../../model/pieces.ts';
import { senseFactor, type Piece, type Problem } from '../../../../model/problem.ts';
import type { Vector } from '../../../../numerics/vector.ts';
import type { Context } from '../../../method.ts';
import { Incumbent } from '../../../shared/incumbent.ts';

/** `value` bounds the minimised objective. There is a point only with the status `optimal`. */
export interface Relaxed {
  readonly status: LpStatus;
  readonly value: number;
  readonly x?: Vector;
}

/** What the main tree and the inner trees share: one warm tableau for the model without its pairs, and the incumbent. */
export class LeaderSearch {
  readonly incumbent: Incumbent;
  escape?: { readonly x: Vector; readonly ray: Vector };
  private readonly form: LinearForm;
  private readonly tableau: Tableau | QuadraticTableau;
  private held = new Map<number, Restriction>();

  constructor(
    readonly problem: Problem,
    readonly context: Context,
  ) {
    this.incumbent = new Incumbent(problem);
    this.form = linearForm(problem);
    const { program } = this.form;
    const hessian = objectiveDegree(problem) === 2 ? objectiveHessian(problem) : undefined;
    this.tableau = hessian ? new QuadraticTableau({ ...program, hessian }) : new Tableau(program);
  }

  relax(leader: readonly Restriction[], piece: Piece = ''): Relaxed {
    const { form, tableau, context } = this;
    const held = new Map<number, Restriction>();
    for (const { variable, lower, upper } of [
      ...leader,
      ...[...piece].flatMap((side, i) => form.restrictions(i, side)),
    ]) {
      const before = held.get(variable) ?? form.boundsOf(variable);
      held.set(variable, { variable, lower: Math.max(lower, before.lower), upper: Math.min(upper, before.upper) });
    }
    const released = [...this.held.keys()].filter((v) => !held.has(v)).map((v) => form.boundsOf(v));
    for (const { variable, lower, upper } of [...released, ...held.values()]) tableau.setBounds(variable, lower, upper);
    this.held = held;
    context.count(tableau instanceof Tableau ? 'lps' : 'qps');
    const status = tableau.solve({ clock: context.clock });
    if (status === 'optimal') return { status, value: tableau.objective + form.offset, x: tableau.point() };
    return { status, value: status === 'infeasible' ? Infinity : -Infinity };
  }

  /** A minimised value in the model's own sense, if it is finite. */
  shown(value: number): number | undefined {
    return Number.isFinite(value) ? senseFactor(this.problem) * value + 0 : undefined;
  }

  dispose(): void {
    this.tableau.dispose();
  }
}
