import { addScaled, type Vector } from '../../numerics/vector.ts';
import { classOf, hasIntegers } from '../classify.ts';
import { asScaledVariable, splitLinear } from '../derivatives/linear-part.ts';
import type { Expression } from '../expression.ts';
import { oncePerProblem, type Problem } from '../problem.ts';
import type { Lcp } from './question.ts';

/** A larger model is left to the sparse methods. */
export const LARGEST_DENSE_ORDER = 2000;

export interface LcpForm extends Pick<Lcp, 'M' | 'q'> {
  /** The model's variables at z. Pair i of the LCP is pair i of the model. */
  pointAt(z: Vector): Vector;
  /** Whether z_i is the H of its pair rather than the G. */
  readonly swapped: readonly boolean[];
}

/**
 * The model as 0 <= z perp Mz + q >= 0, if it is that: every pair has a variable of its own on one side, and on the
 * other an affine function of those, or a variable that one equation defines by them.
 */
export const lcpOf = oncePerProblem((problem): LcpForm | undefined => {
  const { question, pairs, variables, constraints } = problem;
  if (question?.class === 'LCP') return { ...question, pointAt: (z) => z, swapped: pairs.map(() => false) };
  const square = variables.length === pairs.length + constraints.length && pairs.length <= LARGEST_DENSE_ORDER;
  if (!square || classOf(problem) !== 'LCP' || hasIntegers(problem)) return undefined;
  if (pairs.some(({ lower, upper }) => !Number.isFinite(lower) || upper < Infinity)) return undefined;
  if (constraints.some(({ lower, upper }) => lower !== upper)) return undefined;
  return inCoordinates(problem, 'G') ?? inCoordinates(problem, 'H');
});

function inCoordinates({ pairs, variables, constraints }: Problem, preferred: 'G' | 'H'): LcpForm | undefined {
  const n = pairs.length;
  // Each variable as an affine function of z, with the constant last.
  const inZ = new Map<number, Vector>();
  const implied = variables.map(() => ({ lower: -Infinity, upper: Infinity }));
  const swapped: boolean[] = [];
  for (const [i, pair] of pairs.entries()) {
    const bare = (['G', 'H'] as const).flatMap((side) => {
      const own = asScaledVariable(pair[side]);
      return own ? [{ ...own, side, zero: ((side === 'G' ? pair.lower : 0) - own.offset) / own.factor }] : [];
    });
    for (const { index, factor, zero } of bare) implied[index][factor > 0 ? 'lower' : 'upper'] = zero;
    const unused = bare.filter(({ index }) => !inZ.has(index));
    const own = unused.find(({ side }) => side === preferred) ?? unused.at(0);
    if (!own) return undefined;
    inZ.set(own.index, new Float64Array(n + 1).fill(1 / own.factor, i, i + 1).fill(own.zero, n));
    swapped.push(own.side === 'H');
  }
  if (variables.some((v, j) => v.lower > implied[j].lower || v.upper < implied[j].upper)) return undefined;

  /** body - value in terms of z, and the weights of the variables that are not yet known. */
  function substituted(body: Expression, value: number) {
    const { offset, indices, values } = splitLinear(body);
    const row = new Float64Array(n + 1).fill(offset - value, n);
    const unknown = new Map<number, number>();
    indices.forEach((j, k) => {
      const known = inZ.get(j);
      if (known) addScaled(row, values[k], known, row);
      else unknown.set(j, (unknown.get(j) ?? 0) + values[k]);
    });
    return { row, unknown: [...unknown].filter(([, weight]) => weight !== 0) };
  }
  for (const { body, lower } of constraints) {
    const { row, unknown } = substituted(body, lower);
    if (unknown.length !== 1) return undefined;
    const [j, weight] = unknown[0];
    inZ.set(
      j,
      row.map((entry) => -entry / weight),
    );
  }
  const rows = pairs.map(({ G, H, lower }, i) => (swapped[i] ? substituted(G, lower) : substituted(H, 0)).row);
  const valueAt = (z: Vector, row?: Vector) =>
    row ? z.reduce((value, entry, k) => value + entry * row[k], row[n]) : 0;
  return {
    M: rows.map((row) => row.slice(0, n)),
    q: Float64Array.from(rows, (row) => row[n]),
    pointAt: (z) => Float64Array.from(variables, (_, j) => valueAt(z, inZ.get(j))),
    swapped,
  };
}
