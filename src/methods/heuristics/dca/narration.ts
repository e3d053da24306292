import { range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import { formatNumber } from '../../../numerics/format.ts';
import { addScaled, norm2 } from '../../../numerics/vector.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Curves, Step, Surface } from '../../steps.ts';
import { violationOf, type Decomposition, type Model, type Point } from './decomposition.ts';

export const LISTED = 40;
const SAMPLES = 41;

const phiAt = (split: Decomposition, { y, w }: Point): number =>
  y.reduce((sum, own, i) => sum + (split.phi === 'min' ? Math.min(own, w[i]) : own * w[i]), 0);

/** F. */
export const penalised = (form: LpccForm, split: Decomposition, at: Point, rho: number): number =>
  form.value(at.x) + rho * phiAt(split, at);

function modelAt({ term: { G, H, own, cross }, constant, shift }: Model, from: Point, at: Point): number {
  return at.y.reduce(
    (sum, y, i) => {
      const w = at.w[i];
      return sum + G[i] * y + H[i] * w + (own[i] * (y * y + w * w)) / 2 + cross[i] * y * w;
    },
    constant + (shift / 2) * norm2(addScaled(at.x, -1, from.x)) ** 2,
  );
}

export interface Move {
  readonly from: Point;
  readonly to: Point;
  readonly rho: number;
  /** Whether it began at the start, which need not be in the relaxation. */
  readonly first: boolean;
}

export function subproblemStep(form: LpccForm, split: Decomposition, move: Move, say: string): Step {
  const { to, rho, first } = move;
  const { pairs } = form.problem;
  const F = penalised(form, split, to, rho);
  const states = Uint8Array.from(pairs, (_, i) => split.roleOf(i));
  const step: Step = {
    kind: 'iterate',
    phase: 'Subproblem',
    say,
    values: { penalty: rho, objective: form.objective(to.x), phi: phiAt(split, to), F, V: violationOf(to) },
    watch: ['V'],
    x: form.restore(to.x),
    productPenalty: split.phi === 'min' ? undefined : rho,
    roles: form.keepsPairs ? { legend: split.roles, states } : undefined,
  };
  if (pairs.length === 0 || pairs.length > LISTED) return step;
  const model = split.model(move.from);
  const rows = range(pairs.length).map((i) => [pairs[i].name, to.y[i], to.w[i], split.roles[states[i]]]);
  return {
    ...step,
    table: { columns: ['pair', 'G', 'H', 'in this subproblem'], rows },
    curves: first ? undefined : alongStep(form, split, model, move),
    exhibits: [{ kind: 'bars', title: 'The sides of each pair', series: { y: to.y, w: to.w } }],
    surfaces: form.keepsPairs ? surfacesOf(split, model, move) : undefined,
  };
}

const surfacesOf = ({ phi }: Decomposition, { term, constant, shift }: Model, { from, rho }: Move): Surface[] => [
  { label: 'the penalised cost F', weight: rho, term: phi },
  {
    label: 'its convex model',
    weight: rho,
    term,
    constant: rho * constant,
    proximal: shift > 0 ? { center: from.x, weight: rho * shift } : undefined,
  },
];

/** F beside the convex model that touches it from above, on the segment of the step. */
function alongStep(form: LpccForm, split: Decomposition, model: Model, { from, to, rho }: Move): Curves | undefined {
  if (from.x.every((value, j) => value === to.x[j])) return undefined;
  const t = vectorFrom(SAMPLES, (k) => k / (SAMPLES - 1));
  const points = Array.from(t, (share) => {
    const between = (key: keyof Point) => from[key].map((value, j) => value + share * (to[key][j] - value));
    return { x: between('x'), y: between('y'), w: between('w') };
  });
  const F = Float64Array.from(points, (at) => penalised(form, split, at, rho));
  const above = Float64Array.from(points, (at) => form.value(at.x) + rho * modelAt(model, from, at));
  return {
    xLabel: 'share of the step',
    x: t,
    series: [
      { label: 'F', y: F },
      { label: 'convex model', y: above },
    ],
    marked: 1,
  };
}

/** F by subproblem, a line for each penalty: it falls along a line, and jumps up from one to the next. */
export class History {
  private readonly lines = new Map<number, number[]>();
  private length = 0;

  /** `before` is F where the subproblem began. */
  add(rho: number, before: number, after: number): void {
    const line = this.lines.get(rho) ?? [];
    [line[this.length], line[++this.length]] = [before, after];
    this.lines.set(rho, line);
  }

  get curves(): Curves | undefined {
    const along = (valueAt: (k: number) => number) => vectorFrom(this.length, (k) => valueAt(k + 1));
    const series = [...this.lines].map(([rho, line]) => ({
      label: `F with the penalty ${formatNumber(rho, 3)}`,
      y: along((k) => line[k] ?? NaN),
    }));
    return this.length > 1 ? { xLabel: 'subproblem', x: along((k) => k), series } : undefined;
  }
}
