import type { LpSession } from '../../../engines/engines.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { joined, type Vector } from '../../../numerics/vector.ts';
import type { Context } from '../../method.ts';
import type { LpccForm } from '../../shared/lpcc-form.ts';
import type { Step } from '../../steps.ts';
import { costWith, violationOf, ZERO, type Decomposition, type Iterate, type Point } from './decomposition.ts';
import { LISTED } from './narration.ts';

const EPSILON = 1e-8;

/** 1 if a is the smaller, 0 if b is, and 1/2 on a tie. */
const weightOfSmaller = (a: number, b: number, tie: number) => (a < b - tie ? 1 : a > b + tie ? 0 : 0.5);

/** PL and PL*: phi = Σ min(y, w). Each LP charges the smaller member of every pair. */
export function piecewise(
  form: LpccForm,
  session: LpSession,
  starred: boolean,
  { clock, count }: Context,
): Decomposition {
  let a: Vector = new Float64Array(form.pairs.length);
  let xi = new Map<number, number>();

  /** The multipliers are only as accurate as the penalty is small, so an LP without it has the last word. */
  function isStationary({ x, y, w }: Point, kind: 'weakly' | 'strongly'): boolean {
    const { program, pairs, lower } = form;
    const upper = joined(program.upper, program.rowUpper);
    pairs.forEach((pair, i) => {
      const held = Math.max(y[i], w[i]) > ZERO ? [pair[y[i] < w[i] ? 0 : 1]] : kind === 'weakly' ? pair : [];
      for (const v of held) upper[v] = lower[v];
    });
    count('lps');
    const result = session.solve({ upper: upper.slice(0, x.length), rowUpper: upper.slice(x.length) }, clock);
    const value = form.value(x);
    return result.status === 'optimal' && form.value(result.x) >= value - EPSILON * (1 + Math.abs(value));
  }

  function test(at: Iterate, rho: number) {
    const biactive = range(a.length).filter((i) => Math.max(at.y[i], at.w[i]) <= ZERO);
    const mu = biactive.map((i) => [at.ry[i] - rho * a[i], at.rw[i] - rho * (1 - a[i])]);
    const signed = mu.flat().every((multiplier) => multiplier >= -EPSILON);
    const step = (say: string, rows: (string | number)[][]): Step => ({
      kind: 'parameter',
      phase: 'Multiplier test',
      say,
      table:
        rows.length > 0
          ? {
              columns: ['biactive pair', 'multiplier of G', 'multiplier of H', 'next charge on G'],
              rows: rows.slice(0, LISTED),
            }
          : undefined,
    });
    // The side that wants to grow goes free.
    const chosen = mu.map(([muY, muW]) => weightOfSmaller(muW, muY, EPSILON));
    const rows = biactive.map((i, k) => [form.problem.pairs[i].name, ...mu[k], chosen[k]]);
    if (signed && violationOf(at) <= EPSILON && isStationary(at, 'strongly'))
      return {
        step: step('No biactive pair has a negative multiplier: the point is strongly stationary.', rows),
        escapes: false,
      };
    if (biactive.length === 0) return undefined;
    const escapes = biactive.some((i, k) => chosen[k] !== a[i]);
    if (escapes) xi = new Map(biactive.map((i, k) => [i, chosen[k]]));
    const say = escapes
      ? 'The multipliers do not show strong stationarity. In each biactive pair, the side with the larger one is charged next.'
      : 'The multipliers do not show strong stationarity, and suggest no other sides to charge.';
    return { step: step(say, rows), escapes };
  }

  return {
    phi: 'min',
    minimise({ y, w }, rho) {
      a = y.map((own, i) => xi.get(i) ?? weightOfSmaller(own, w[i], ZERO));
      xi.clear();
      count('lps');
      return session.solve({ cost: costWith(form, (i) => [rho * a[i], rho * (1 - a[i])]) }, clock);
    },
    model() {
      const none = a.map(() => 0);
      return { term: { G: a, H: a.map((weight) => 1 - weight), own: none, cross: none }, constant: 0, shift: 0 };
    },
    roles: ['G charged', 'H charged', 'half each'],
    roleOf: (i) => [1, 0, 0.5].indexOf(a[i]),
    confirms: (at) => isStationary(at, 'weakly'),
    test: starred ? test : undefined,
  };
}
