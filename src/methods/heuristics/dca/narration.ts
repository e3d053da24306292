import { range, vectorFrom } from '../../../numerics/dense/matrix.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Step } from '../../steps.ts';
import { violationOf, type Decomposition, type Point } from './decomposition.ts';

const LISTED = 40;
const SAMPLES = 41;

export const phiAt = (split: Decomposition, { y, w }: Point): number =>
  y.reduce((sum, own, i) => sum + split.phi(own, w[i]), 0);

/** F. */
export const penalised = (form: LpccForm, split: Decomposition, at: Point, rho: number): number =>
  form.value(at.x) + rho * phiAt(split, at);

/** `from` is absent if the subproblem began at a point that need not be in the relaxation. */
export function subproblemStep(
  form: LpccForm,
  split: Decomposition,
  from: Point | undefined,
  to: Point,
  rho: number,
  say: string,
): Step {
  const { pairs } = form.problem;
  const small = pairs.length > 0 && pairs.length <= LISTED;
  const F = penalised(form, split, to, rho);
  const rows = () => range(pairs.length).map((i) => [pairs[i].name, to.y[i], to.w[i], split.treatment(i)]);
  return {
    kind: 'iterate',
    phase: 'Subproblem',
    say,
    values: { penalty: rho, objective: form.objective(to.x), phi: phiAt(split, to), F, V: violationOf(to) },
    watch: ['V'],
    x: form.restore(to.x),
    productPenalty: split.phi === Math.min ? undefined : rho,
    table: small ? { columns: ['pair', 'y', 'w', 'in this subproblem'], rows: rows() } : undefined,
    curves: small && from ? alongStep(form, split, from, to, rho) : undefined,
    exhibits: small ? [{ kind: 'bars', title: 'The sides of each pair', series: { y: to.y, w: to.w } }] : undefined,
  };
}

/** F beside the convex model that touches it from above, on the segment of the step. */
function alongStep(form: LpccForm, split: Decomposition, from: Point, to: Point, rho: number): Step['curves'] {
  const t = vectorFrom(SAMPLES, (k) => k / (SAMPLES - 1));
  const points = Array.from(t, (share) => {
    const between = (key: keyof Point) => from[key].map((value, j) => value + share * (to[key][j] - value));
    return { x: between('x'), y: between('y'), w: between('w') };
  });
  const F = Float64Array.from(points, (at) => penalised(form, split, at, rho));
  const model = Float64Array.from(points, (at) => form.value(at.x) + rho * split.model(from, at));
  return {
    xLabel: 'share of the step',
    x: t,
    series: [
      { label: 'F', y: F },
      { label: 'convex model', y: model },
    ],
    marked: SAMPLES - 1,
  };
}
