import { norm2, normInf } from '../../../numerics/vector.ts';
import type { Step } from '../../steps.ts';
import { hasTarget, type PgunOptions } from './method.ts';
import type { Move } from './moves.ts';
import type { Point, System } from './system.ts';

export function stepAt(system: System, at: Point, options: PgunOptions): Omit<Step, 'say'> {
  const { form } = system;
  const values = {
    residual: at.residual,
    equations: norm2(at.F.subarray(0, form.equations)),
    product: normInf(at.F.subarray(form.equations)),
    gradient: norm2(system.projectedGradient(at)),
  };
  const residual = hasTarget(options) ? { target: options.target } : {};
  return { kind: 'iterate', x: form.restore(at.z), values, watch: ['residual', 'gradient'], residual };
}

export function moveStep(system: System, { kind, to, reason, ...figures }: Move, options: PgunOptions): Step {
  const step = stepAt(system, to, options);
  const share = figures.length < 1 ? 'The share {length} of the' : 'The whole';
  const taken = {
    Newton: `${share} shortest step that solves the linearised equations`,
    'Levenberg-Marquardt': `${share} damped least-squares step, cut off at the bounds,`,
    gradient: `${reason}. Instead, a projected gradient step`,
  }[kind];
  return {
    ...step,
    phase: `${kind} step`,
    fallback: kind === 'gradient',
    say: `${taken} takes the residual to {residual}.`,
    values: { ...step.values, ...figures },
  };
}
