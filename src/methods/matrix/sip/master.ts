import { Tableau, type LpStatus } from '../../../engines/tableau/tableau.ts';
import type { CopositiveProgram } from '../../../model/questions/question.ts';
import type { Clock } from '../../../numerics/clock.ts';
import { quadraticForm, range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { distanceInf, filled, normInf, type Vector } from '../../../numerics/vector.ts';
import { linearProgram } from '../../shared/rows.ts';

/** Rounds that a row may stay slack before it is dropped. */
const PATIENCE = 30;

/** max b'y subject to u'S(y)u >= 0 for each known point u, and |y_i| <= radius. */
export class Master {
  points: Vector[] = [];
  radius = Infinity;
  private idle: number[] = [];
  private readonly tableau: Tableau;

  constructor(private readonly program: CopositiveProgram) {
    const m = program.b.length;
    this.tableau = new Tableau(
      linearProgram(
        program.b.map((entry) => 0 - entry),
        [],
        filled(m, -Infinity),
        filled(m, Infinity),
      ),
    );
  }

  /** The half-plane of u, with its right side last. */
  rowOf(u: Vector): Vector {
    return Float64Array.from([...this.program.A, this.program.C], (X) => quadraticForm(X, u));
  }

  /** False if the point is known already. */
  add(u: Vector): boolean {
    if (this.points.some((known) => distanceInf(known, u) < 1e-13)) return false;
    const row = this.rowOf(u);
    this.tableau.addRow(row.slice(0, -1), -Infinity, row[row.length - 1]);
    this.points.push(u);
    this.idle.push(0);
    return true;
  }

  solve(radius: number, clock: Clock): LpStatus {
    if (radius !== this.radius) for (const i of range(this.tableau.columns)) this.tableau.setBounds(i, -radius, radius);
    this.radius = radius;
    return this.tableau.solve({ clock });
  }

  get y(): Vector {
    return this.tableau.point();
  }

  /** Whether the value would rise with the radius. */
  get isBoxed(): boolean {
    return (
      normInf(this.tableau.duals().subarray(0, this.tableau.columns)) * this.radius >
      1e-9 * (1 + Math.abs(this.tableau.objective))
    );
  }

  /** X is the sum of weight * uu' over the points. */
  get weights(): Vector {
    const duals = this.tableau.duals();
    return vectorFrom(this.points.length, (k) => Math.max(0, -duals[this.tableau.columns + k]));
  }

  /** Drops the rows that have long been slack, but never the first `kept`. */
  tidy(kept: number): void {
    const { tableau } = this;
    this.idle = this.idle.map((rounds, k) => (k >= kept && tableau.isBasic(tableau.columns + k) ? rounds + 1 : 0));
    const stays = (_: unknown, k: number) => this.idle[k] <= PATIENCE;
    tableau.removeRows(range(this.idle.length).flatMap((k) => (stays(k, k) ? [] : [tableau.columns + k])));
    [this.points, this.idle] = [this.points.filter(stays), this.idle.filter(stays)];
  }

  dispose(): void {
    this.tableau.dispose();
  }
}
