import { compile } from '../../../model/derivatives/compile.ts';
import { splitLinear } from '../../../model/derivatives/linear-part.ts';
import { constant, scaled, shifted, sum, variable, type Expression } from '../../../model/expression.ts';
import { slackForm } from '../../../model/forms/slack.ts';
import { lowerBounds, senseFactor, upperBounds, type Problem } from '../../../model/problem.ts';
import type { Polyhedron } from '../../../model/questions/recognise-qp.ts';
import { range } from '../../../numerics/dense/matrix.ts';
import { filled, type Vector } from '../../../numerics/vector.ts';
import { coordinatesIn, restored, standardForm, type Orthant } from '../shared/standard-form.ts';
import { affine, degreeOf, expand, multiplied, type Polynomial } from './polynomial.ts';

export interface PolynomialRow {
  readonly name: string;
  readonly h: Polynomial;
  /** Whether its form alone shows that h keeps one sign for s >= 0. */
  readonly oneSigned: boolean;
  /** For a pair, the two entries of s that it joins. */
  readonly members?: readonly number[];
}

/** inf q(s) over As = b, s >= 0 and h(s) = 0 for each row, all of at most this even degree. */
export interface OrthantProgram extends Orthant {
  readonly degree: number;
  readonly q: Polynomial;
  readonly rows: readonly PolynomialRow[];
  /** What each entry of s measures. */
  readonly names: readonly string[];
  /** The model's point at s, and its direction along s. */
  pointAt(s: Vector): Vector;
  directionOf(s: Vector): Vector;
  /** The reverse of `pointAt`, with the slacks that suit x. */
  coordinatesOf(x: Vector): Vector;
}

/** `tighten` may add bounds that the linear rows imply. */
export function orthantProgram(problem: Problem, tighten = (polyhedron: Polyhedron) => polyhedron): OrthantProgram {
  const slacked = slackForm(problem);
  const { variables: own, constraints, pairs } = slacked;
  const inequalities: Expression[] = [];
  const variables = [...own];
  const curved = constraints
    .filter(({ body, lower, upper }) => body.degree > 1 && (lower > -Infinity || upper < Infinity))
    .map(({ name, body, lower, upper }) => {
      if (lower === upper) return { name, zero: shifted(body, -lower) };
      inequalities.push(body);
      variables.push({ name, lower, upper, start: 0, integer: false });
      return { name, zero: sum([body, variable(variables.length - 1)], [1, -1]) };
    });
  const linear = constraints
    .filter(({ body }) => body.degree <= 1)
    .map(({ body, lower, upper }) => {
      const { indices, values, offset } = splitLinear(body);
      const a = filled(variables.length, 0);
      indices.forEach((j, k) => (a[j] += values[k]));
      return { a, lower: lower - offset, upper: upper - offset };
    });
  const polyhedron = tighten({ lower: lowerBounds(variables), upper: upperBounds(variables), rows: linear });
  const form = standardForm(polyhedron);
  const inS = form.map.map((row, j) => affine(row, form.origin[j]));

  const hasOneSign = (h: Polynomial) =>
    [1, -1].some((sign) => [...h.values()].every((coefficient) => sign * coefficient > 0));
  const rows: PolynomialRow[] = [
    ...curved.map(({ name, zero }) => {
      const h = expand(zero, inS);
      return { name, h, oneSigned: hasOneSign(h) || signOf(zero, polyhedron.lower) !== undefined };
    }),
    ...pairs.map(({ first, second, pair }) => {
      const h = multiplied(inS[first], inS[second]);
      const members = range(form.sources.length).filter((k) => [first, second].includes(form.sources[k].variable));
      return { name: problem.pairs[pair].name, h, oneSigned: hasOneSign(h), members };
    }),
  ];
  const q = expand(scaled(senseFactor(problem), problem.objective?.body ?? constant(0)), inS);
  const highest = Math.max(2, degreeOf(q), ...rows.map(({ h }) => degreeOf(h)));
  const names = range(form.size).map((k) => {
    if (k >= form.sources.length) return `slack ${k - form.sources.length + 1}`;
    const { variable: j, sign } = form.sources[k];
    const [name, from] = [variables[j].name, form.origin[j]];
    if (form.sources.filter((source) => source.variable === j).length > 1) return `${name}${sign > 0 ? '⁺' : '⁻'}`;
    return sign < 0 ? `${from} − ${name}` : from === 0 ? name : `${name} ${from > 0 ? '−' : '+'} ${Math.abs(from)}`;
  });
  const n = problem.variables.length;
  return {
    A: form.A,
    b: form.b,
    size: form.size,
    degree: highest + (highest % 2),
    q,
    rows,
    names,
    coordinatesOf(x) {
      const lifted = slacked.lift(x);
      return coordinatesIn(form, Float64Array.from([...lifted, ...compile(inequalities, own.length).values(lifted)]));
    },
    pointAt: (s) => restored(form, s).slice(0, n),
    directionOf: (s) => restored({ ...form, origin: filled(variables.length, 0) }, s).slice(0, n),
  };
}

/** 1 or -1 if even powers, products and sums of one sign show that the expression never has the other. */
function signOf(node: Expression, lower: Vector, depth = 0): number | undefined {
  if (depth > 20) return undefined;
  const of = (k: number) => signOf(node.args[k], lower, depth + 1);
  if (node.op === 'constant') return node.value >= 0 ? 1 : -1;
  if (node.op === 'variable') return lower[node.index] >= 0 ? 1 : undefined;
  if (node.op === 'power') return node.args[1].op === 'constant' && node.args[1].value % 2 === 0 ? 1 : of(0);
  if (node.op === 'product') return node.args[0] === node.args[1] ? 1 : (of(0) ?? NaN) * (of(1) ?? NaN) || undefined;
  if (node.op !== 'sum') return undefined;
  const terms = [node.offset, ...node.weights.map((weight, k) => weight * (of(k) ?? NaN))];
  return [1, -1].find((sign) => terms.every((term) => sign * term >= 0));
}
