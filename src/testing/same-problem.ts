import { identifier } from '../formats/export/names.ts';
import { compile } from '../model/derivatives/compile.ts';
import { constant, shifted, type Expression } from '../model/expression.ts';
import type { Bounded, Problem } from '../model/problem.ts';
import { seededRandom } from '../numerics/random.ts';
import { forEachEntry, type SparseMatrix } from '../numerics/sparse.ts';

type Facts = Map<string, number>;

/** A variable's bounds, tightened by those that a pair puts on it: a format may state them in either place. */
function boundsOf({ variables, pairs }: Problem): Bounded[] {
  const bounds = variables.map(({ lower, upper }) => ({ lower, upper }));
  function tighten(side: Expression, lower: number, upper: number): void {
    if (side.op !== 'variable') return;
    const own = bounds[side.index];
    bounds[side.index] = { lower: Math.max(own.lower, lower), upper: Math.min(own.upper, upper) };
  }
  for (const { G, H, lower, upper } of pairs) {
    tighten(G, lower, upper);
    if (lower === 0 && upper === Infinity) tighten(H, 0, Infinity);
  }
  return bounds;
}

/** All that can be said of a problem at one point, under names that do not depend on order or spelling. */
function factsAt(problem: Problem, drawn: (name: string) => number): Facts {
  const { variables, objective, constraints, pairs } = problem;
  const facts: Facts = new Map([['sense', objective?.sense === 'max' ? -1 : 1]]);
  const functions: [name: string, body: Expression][] = [['objective', objective?.body ?? constant(0)]];
  const names = variables.map(({ name }) => identifier(name));
  const bounds = boundsOf(problem);
  const note = (name: string, fields: object) =>
    Object.entries(fields).forEach(([field, value]) => facts.set(`${field} of ${name}`, Number(value)));
  variables.forEach(({ start, integer }, j) =>
    note(`variable ${names[j]}`, { ...bounds[j], start, integer, count: 1 }),
  );
  for (const { name, body, lower, upper } of constraints) {
    const origin = [lower, upper, 0].find(Number.isFinite) ?? 0;
    note(`row ${identifier(name)}`, { lower: lower - origin, upper: upper - origin, count: 1 });
    if (lower > -Infinity || upper < Infinity) functions.push([identifier(name), shifted(body, -origin)]);
  }
  for (const { name, G, H, lower, upper } of pairs) {
    note(`pair ${identifier(name)}`, { lower, upper, count: 1 });
    functions.push([`${identifier(name)}.G`, G], [`${identifier(name)}.H`, H]);
  }
  const compiled = compile(
    functions.map(([, body]) => body),
    variables.length,
  );
  const x = Float64Array.from(names, drawn);
  const values = compiled.values(x);
  const entries = (matrix: SparseMatrix, label: (i: number, j: number) => string | false) =>
    forEachEntry(matrix, (i, j, value) => {
      const key = label(i, j);
      if (key) facts.set(key, value);
    });
  values.forEach((value, i) => facts.set(`value of ${functions[i][0]}`, value));
  entries(compiled.jacobian(x), (i, j) => Number.isFinite(values[i]) && `slope of ${functions[i][0]} in ${names[j]}`);
  const weights = values.map((value, i) => (Number.isFinite(value) ? drawn(`weight ${functions[i][0]}`) : 0));
  entries(compiled.hessian(x, weights), (i, j) => `curvature in ${[names[i], names[j]].sort()}`);
  return facts;
}

/** How two problems differ in bounds, pairs, values or derivatives at random points. Empty if they are the same. */
export function differences(first: Problem, second: Problem, { points = 2, starts = true } = {}): string[] {
  const random = seededRandom(1);
  const found: string[] = [];
  for (let k = 0; k < points; k++) {
    const point = new Map<string, number>();
    const drawn = (name: string) =>
      point.get(name) ?? Number(point.set(name, random.uniform(k % 2 === 0 ? 0.1 : -2, 2)).get(name));
    const [ours, theirs] = [factsAt(first, drawn), factsAt(second, drawn)];
    for (const key of new Set([...ours.keys(), ...theirs.keys()])) {
      const [a, b] = [ours.get(key) ?? 0, theirs.get(key) ?? 0];
      const isClose = Object.is(a, b) || Math.abs(a - b) <= 1e-9 * (1 + Math.min(Math.abs(a), Math.abs(b)));
      if (!isClose && (starts || !key.startsWith('start'))) found.push(`${key}: ${a} and ${b}`);
    }
  }
  return found;
}
