import { scaled, sum, variable, type Expression } from '../../../model/expression.ts';
import type { Constraint, Pair, Problem, Variable } from '../../../model/problem.ts';
import type { DenseRow, QpForm } from '../../../model/questions/recognise-qp.ts';
import { range, unitVector } from '../../../numerics/dense/matrix.ts';
import { allFinite, type Vector } from '../../../numerics/vector.ts';
import { nonnegative, usualPair } from '../../shared/lpcc-form.ts';
import { multiplierBounds } from './multiplier-bounds.ts';

/** A slack below this is taken for 0 when a point of the QP is lifted. */
const NEARLY_ACTIVE = 1e-5;

export interface Kkt {
  /** (5). Its first variables are the QP's, and each pair is a slack G and its multiplier H. */
  readonly lpcc: Problem;
  /** Whether the QP is known to have a least value, if it has a point. */
  readonly bounded: boolean;
  /** Not a KKT point, but nearest to the piece of the rows that are active at x. */
  lift(x: Vector): Vector;
}

const linear = (a: Vector, offset: number): Expression => {
  const used = range(a.length).filter((j) => a[j] !== 0);
  return sum(
    used.map(variable),
    used.map((j) => a[j]),
    offset,
  );
};

/** The KKT conditions of a QP, with a linear objective that equals the quadratic one wherever they hold. */
export function kktOf(problem: Problem, qp: QpForm): Kkt {
  const n = qp.f.length;
  const { most: limits, impliesUpper = false } = multiplierBounds(problem, qp) ?? {};
  const variables: Variable[] = problem.variables.map((own) => ({ ...own, lower: -Infinity, upper: Infinity }));
  const [constraints, pairs]: [Constraint[], Pair[]] = [[], []];
  const multipliers: { a: Vector; b: number }[] = [];

  function addSide(name: string, a: Vector, b: number, most: number): void {
    multipliers.push({ a, b });
    pairs.push(usualPair(name, linear(a, -b), variable(variables.push(nonnegative(`λ(${name})`, most)) - 1)));
  }
  function addRow(name: string, { a, lower, upper }: DenseRow, most = Infinity): void {
    if (lower === upper) {
      multipliers.push({ a, b: lower });
      variables.push({ ...nonnegative(`λ(${name})`), lower: -Infinity });
      return void constraints.push({ name, body: linear(a, 0), lower, upper });
    }
    if (lower > -Infinity) addSide(`${name} ≥ ${lower}`, a, lower, most);
    if (upper < Infinity)
      addSide(
        `${name} ≤ ${upper}`,
        a.map((entry) => -entry),
        -upper,
        most,
      );
  }
  for (const [j, { name }] of problem.variables.entries())
    addRow(
      name,
      { a: unitVector(n, j), lower: qp.lower[j], upper: impliesUpper ? Infinity : qp.upper[j] },
      limits?.[j],
    );
  qp.rows.forEach((row, i) => addRow(`row ${i + 1}`, row));
  for (const [j, { name }] of problem.variables.entries()) {
    const body = linear(Float64Array.from([...qp.H[j], ...multipliers.map(({ a }) => -a[j])]), qp.f[j]);
    constraints.push({ name: `stationary in ${name}`, body, lower: 0, upper: 0 });
  }
  const value = linear(
    Float64Array.from([...qp.f, ...multipliers.map(({ b }) => b)], (c) => c / 2),
    qp.constant,
  );
  const sense = problem.objective?.sense ?? 'min';
  const objective = { name: 'value', sense, body: sense === 'max' ? scaled(-1, value) : value };
  return {
    lpcc: { variables, objective, constraints, pairs },
    bounded: impliesUpper || (allFinite(qp.lower) && allFinite(qp.upper)),
    lift: (x) => new Float64Array(variables.length).fill(NEARLY_ACTIVE).map((guess, j) => x[j] ?? guess),
  };
}

/**
 * (17): the KKT conditions of the QP in which the rows with a positive multiplier are equations. Every direction of
 * no slope stays on that face, so a point that is optimal there is a local minimiser of the QP.
 */
export function onFace({ variables, objective, constraints, pairs }: Problem, positive: readonly boolean[]): Problem {
  const held = pairs.filter((_, i) => positive[i]);
  const freed = new Set(held.map(({ H }) => (H.op === 'variable' ? H.index : -1)));
  return {
    // The bounds on the multipliers were proved for the whole QP, not for a face.
    variables: variables.map((own, j) => ({ ...own, lower: freed.has(j) ? -Infinity : own.lower, upper: Infinity })),
    objective,
    constraints: [...constraints, ...held.map(({ name, G }) => ({ name, body: G, lower: 0, upper: 0 }))],
    pairs: pairs.filter((_, i) => !positive[i]),
  };
}
